using Mmrcps.Cli.Views;
using Mmrcps.Reports;
using Mmrcps.V1;

namespace Mmrcps.Cli.Output;

internal static class CurveFiles
{
    public static readonly string[] Extensions = [".svg", ".csv"];

    /// <returns>The exit code.</returns>
    public static int Write(IEnumerable<string> paths, string title, List<TradeoffResponse> points) =>
        OutputFlag.Write(paths, (extension, stream) =>
        {
            if (extension == ".svg")
            {
                Chart(title, points).WriteSvg(stream);
            }
            else
            {
                WriteCsv(points, stream);
            }
        });

    // These cells are figures, dates and statuses, so none needs quoting.
    private static void WriteCsv(List<TradeoffResponse> points, Stream stream)
    {
        using var csv = new StreamWriter(stream, leaveOpen: true);
        csv.WriteLine("Deadline,Deadline date,Cost,Status");
        foreach (var point in points)
        {
            var (cost, status) = (point.Result.Schedule.TotalCost, Figures.Status(point.Result.Status));
            csv.WriteLine($"{point.Deadline},{point.DeadlineDate},{cost:F2},{status}");
        }
    }

    private static LineChart Chart(string title, List<TradeoffResponse> points) => new()
    {
        Title = $"{title}: the cost of time",
        XLabel = points[0].DeadlineDate.Length > 0 ? "Deadline, in working days" : "Deadline",
        YLabel = "Cost",
        Steps = true,
        Series = [new("Cheapest found", [.. points.Select(p => ((double)p.Deadline, p.Result.Schedule.TotalCost))])],
    };
}
