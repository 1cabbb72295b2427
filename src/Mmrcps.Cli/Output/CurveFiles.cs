using Mmrcps.Cli.Views;
using Mmrcps.Reports.Curves;
using Mmrcps.V1;

namespace Mmrcps.Cli.Output;

internal static class CurveFiles
{
    public static readonly string[] Extensions = [".svg", ".csv"];

    /// <returns>The exit code.</returns>
    public static int Write(IEnumerable<string> paths, Project project, string title, List<TradeoffResponse> points) =>
        OutputFlag.Write(paths, (extension, stream) =>
        {
            if (extension == ".svg")
            {
                new TradeoffChart(project, points) { Title = $"{title}: the cost of time" }.WriteSvg(stream);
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
}
