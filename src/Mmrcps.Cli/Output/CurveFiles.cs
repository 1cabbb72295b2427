using Mmrcps.Cli.Views;
using Mmrcps.Planning.Results;
using Mmrcps.Reports.Curves;
using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Cli.Output;

internal static class CurveFiles
{
    public static readonly string[] Extensions = [".svg", ".csv"];

    /// <returns>The exit code.</returns>
    public static int Write(IEnumerable<string> paths, Project project, string title, List<TradeoffResponse> points) =>
        OutputFlag.Write(paths, (extension, stream) =>
        {
            var resource = project.Resources.FirstOrDefault(one => one.Id == points[0].ResourceId);
            if (extension == ".svg")
            {
                Chart chart = resource is null
                    ? new TradeoffChart(project, points) { Title = $"{title}: the cost of time" }
                    : new LimitChart(project, points) { Title = $"{title}: cost against {Captions.Name(resource)}" };
                chart.WriteSvg(stream);
            }
            else if (resource is null)
            {
                WriteCsv(points, stream);
            }
            else
            {
                WriteCsv(resource, points, stream);
            }
        });

    private static void WriteCsv(Resource resource, List<TradeoffResponse> points, Stream stream)
    {
        using var csv = new StreamWriter(stream, leaveOpen: true);
        csv.WriteLine("Limit,Cost,A step down costs,Status,Finish,Finish date");
        foreach (var point in points)
        {
            var (plan, status) = (point.Result.Schedule, Figures.Status(point.Result.Status));
            var (limit, step) =
                (point.Limit / Captions.UnitSize(resource), point.HasStepCost ? $"{point.StepCost:F2}" : "");
            csv.WriteLine($"{limit},{plan.TotalCost:F2},{step},{status},{plan.Finish},{plan.FinishDate}");
        }
    }

    // These cells are figures, dates and statuses, so none needs quoting.
    private static void WriteCsv(List<TradeoffResponse> points, Stream stream)
    {
        // If time has no price, the direct cost equals the cost and the finish does not matter.
        var pricesTime = points.Exists(point => !Cents.IsZero(point.Result.Schedule.TotalCost - point.DirectCost));
        using var csv = new StreamWriter(stream, leaveOpen: true);
        csv.WriteLine($"Deadline,Deadline date,Cost,Status{(pricesTime ? ",Finish,Finish date,Direct cost" : "")}");
        foreach (var point in points)
        {
            var (plan, status) = (point.Result.Schedule, Figures.Status(point.Result.Status));
            var further = pricesTime ? $",{plan.Finish},{plan.FinishDate},{point.DirectCost:F2}" : "";
            csv.WriteLine($"{point.Deadline},{point.DeadlineDate},{plan.TotalCost:F2},{status}{further}");
        }
    }
}
