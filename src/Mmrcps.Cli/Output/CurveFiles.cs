using Mmrcps.Cli.Views;
using Mmrcps.Reports;
using Mmrcps.V1;

namespace Mmrcps.Cli.Output;

internal static class CurveFiles
{
    public static readonly string[] Extensions = [".svg", ".csv"];

    /// <returns>The exit code.</returns>
    public static int Write(IEnumerable<string> paths, string title, List<TradeoffResponse> points) => OutputFlag.Write(paths, (extension, stream) =>
    {
        if (extension == ".svg")
        {
            Chart(title, points).WriteSvg(stream);
            return;
        }

        // These cells are figures, dates and statuses, so none needs quoting.
        using var csv = new StreamWriter(stream, leaveOpen: true);
        csv.WriteLine("Deadline,Deadline date,Cost,Status");
        points.ForEach(point => csv.WriteLine(
            $"{point.Deadline},{point.DeadlineDate},{point.Result.Schedule.TotalCost:F2},{Figures.Status(point.Result.Status)}"));
    });

    private static LineChart Chart(string title, List<TradeoffResponse> points) => new()
    {
        Title = $"{title}: the cost of time",
        XLabel = points[0].DeadlineDate.Length > 0 ? "Deadline, in working days" : "Deadline",
        YLabel = "Cost",
        Steps = true,
        Series = [new("Cheapest found", [.. points.Select(point => ((double)point.Deadline, point.Result.Schedule.TotalCost))])],
    };
}
