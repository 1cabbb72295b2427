using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Reports.Curves;

/// <summary>What the charts and the terminal alike pick out among a curve's points, which all have schedules.</summary>
internal static class CurvePoints
{
    /// <summary>Whether a later finish costs more, so that the total cost can have a lowest point.</summary>
    public static bool PricesTime(Project project) => project.OverheadCost > 0 || project.Due?.LatenessCost > 0;

    public static bool IsCutShort(IEnumerable<TradeoffResponse> points) => points.Any(point => point.CutShort);

    /// <summary>The point of lowest total cost. It is null if time has no price, or if points are missing.</summary>
    public static TradeoffResponse? Lowest(Project project, IReadOnlyList<TradeoffResponse> points) =>
        PricesTime(project) && !IsCutShort(points) ? points.MinBy(point => point.Result.Schedule.TotalCost) : null;

    /// <summary>The last point within the resource's own limit. It is null if the resource has no limit.</summary>
    public static TradeoffResponse? WithinLimit(Resource resource, IEnumerable<TradeoffResponse> points)
    {
        var limit = TradeoffPlan.LimitOf(resource);
        return limit == int.MaxValue ? null : points.LastOrDefault(point => point.Limit <= limit);
    }
}
