using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Reports;
using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Checks requests for charts, and draws them.</summary>
internal static class Drawings
{
    private const int MostActivities = 20_000;
    private const int MostLinks = 50_000;
    private const int MostSeries = 16;
    private const int MostPoints = 10_000;
    private const double LargestValue = 1e30;
    private const int LeastPixels = 240;
    private const int MostPixels = 8_000;

    public static DrawPlanResponse Plan(DrawPlanRequest request)
    {
        var faults = new FaultList();
        var width = Pixels(faults, "width", request.Width, Chart.DefaultWidth);
        faults.ThrowIfAny();

        // Improvements and stages come without resource use, so it is worked out here.
        var whole = Verify(request.Project, request.Schedule).Schedule;
        var plan = new PlanLayout(request.Project, whole ?? request.Schedule, request.Cause, width);
        var resources = whole is { Resources.Count: > 0 } ? new ResourceChart(plan, whole.Resources) : null;
        return new DrawPlanResponse
        {
            GanttSvg = new GanttChart(plan) { MostLinks = MostLinks }.ToBareSvg(),
            ResourcesSvg = resources?.ToBareSvg() ?? "",
        };
    }

    public static DrawStepsResponse Steps(DrawStepsRequest request)
    {
        var faults = new FaultList();
        faults.Count(new("series"), request.Series.Count, MostSeries, "series");
        faults.Count(new("series"), request.Series.Sum(series => series.Points.Count), MostPoints, "points");
        faults.ThrowIfAny();
        faults.Text(new("x_label"), request.XLabel, Limits.NameLength);
        faults.Text(new("y_label"), request.YLabel, Limits.NameLength);
        var chart = new LineChart
        {
            Series = [.. request.Series.Select((series, i) => Read(series, i, faults))],
            XLabel = request.XLabel,
            YLabel = request.YLabel,
            LogX = request.LogX,
            Steps = true,
            Width = Pixels(faults, "width", request.Width, Chart.DefaultWidth),
            Height = Pixels(faults, "height", request.Height, LeastPixels),
        };
        faults.ThrowIfAny();
        return new DrawStepsResponse { Svg = chart.ToBareSvg() };
    }

    /// <summary>Checks a project that is to be drawn, and its schedule if it has one.</summary>
    /// <exception cref="InvalidRequestException">The project is malformed or too large.</exception>
    public static VerifyResponse Verify(Project? project, Schedule? schedule)
    {
        var faults = new FaultList();
        var count = project?.Activities.Count ?? 0;
        faults.Count(new("project.activities"), count, MostActivities, "activities to draw or export");
        faults.ThrowIfAny();
        return Verification.Run(new VerifyRequest { Project = project, Schedule = schedule ?? new() });
    }

    private static Series Read(ChartSeries series, int index, FaultList faults)
    {
        faults.Text(new("series[{0}].name", index), series.Name, Limits.NameLength);
        foreach (var (i, point) in series.Points.Index())
        {
            if (!(Math.Abs(point.X) <= LargestValue && Math.Abs(point.Y) <= LargestValue))
            {
                faults.Add(new("series[{0}].points[{1}]", index, i), "Must be finite and at most 1e30 in size.");
            }
        }

        return new Series(series.Name, [.. series.Points.Select(point => (point.X, point.Y))]);
    }

    private static int Pixels(FaultList faults, string field, int pixels, int unset) =>
        pixels == 0 ? unset : faults.Whole(new(field), pixels, LeastPixels, MostPixels);
}
