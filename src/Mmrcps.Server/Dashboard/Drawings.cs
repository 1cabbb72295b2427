using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Reports;
using Mmrcps.Reports.Curves;
using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Checks requests for charts, and draws them.</summary>
internal static class Drawings
{
    private const int MostActivities = 20_000;
    private const int MostLinks = 50_000;
    private const int MostContests = 200;
    private const int MostSeries = 16;
    private const int MostPoints = 10_000;
    private const int MostOfARisk = 1_000;
    private const double LargestValue = 1e30;
    private const int LeastPixels = 240;
    private const int MostPixels = 8_000;

    public static DrawPlanResponse Plan(DrawPlanRequest request, CancellationToken cancel)
    {
        var faults = new FaultList();
        var width = Pixels(faults, "width", request.Width, Chart.DefaultWidth);
        Check(request.Risk, "risk", faults);
        faults.ThrowIfAny();

        // Improvements and stages come without resource use, groups and floats, so they are worked out here.
        var whole = Verify(request.Project, request.Schedule, cancel).Schedule;
        var plan = new PlanLayout(
            request.Project, whole ?? request.Schedule, request.Cause, width, request.Baseline, request.ShowIds,
            cancel);
        var (folded, risk) = (request.FoldedGroupIds.ToHashSet(), whole is null ? null : request.Risk);
        var rows = plan.Rows.Folded(group => folded.Contains(group.Id));
        var used = whole?.Resources.Where(use => use.Peak > 0).ToList();
        var bids = whole is null ? [] : Bids.Of(plan).Take(MostContests).ToList();
        return new DrawPlanResponse
        {
            GanttSvg = new GanttChart(plan) { Rows = rows, MostLinks = MostLinks }.ToBareSvg(cancel),
            ResourcesSvg = used is [_, ..] ? new ResourceChart(plan, used).ToBareSvg(cancel) : "",
            SpendingSvg = whole is { TotalCost: not 0 } ? new SpendingChart(plan).ToBareSvg(cancel) : "",
            FinishesSvg = risk is { Finishes.Count: > 0 } ? new FinishChart(plan, risk).ToBareSvg(cancel) : "",
            ConfidenceSvg = risk?.Safety is null ? "" : new ConfidenceChart(plan, risk).ToBareSvg(cancel),
            Changes = { whole is null ? [] : Changes.Of(plan) },
            Bids = { bids },
            OtherWorkCost = (whole?.StaticCost ?? 0) - bids.Sum(contest => contest.Bids[0].Price),
        };
    }

    public static DrawTradeoffResponse Tradeoff(DrawTradeoffRequest request, CancellationToken cancel)
    {
        var faults = new FaultList();
        var width = Pixels(faults, "width", request.Width, Chart.DefaultWidth);
        faults.Whole(new("points"), request.Points.Count, 1, Limits.TradeoffPoints);
        faults.ThrowIfAny();
        foreach (var (i, point) in request.Points.Index())
        {
            var (place, schedule) = (new Place("points[{0}]", i), point.Result?.Schedule);
            if (schedule is null || !IsDrawable(schedule.TotalCost) || !IsDrawable(point.DirectCost))
            {
                faults.Add(place, "It needs a schedule, and costs that are finite and at most 1e30 in size.");
            }

            faults.Period(place["deadline"], point.Deadline);
            faults.Period(place["result.schedule.finish"], schedule?.Finish ?? 0);
        }

        faults.ThrowIfAny();
        Verify(request.Project, null, cancel);
        Chart chart = request.Points[0].HasLimit
            ? new LimitChart(request.Project, request.Points) { Width = width }
            : new TradeoffChart(request.Project, request.Points) { Width = width };
        return new() { Svg = chart.ToBareSvg(cancel) };
    }

    public static DrawStepsResponse Steps(DrawStepsRequest request, CancellationToken cancel)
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
        return new DrawStepsResponse { Svg = chart.ToBareSvg(cancel) };
    }

    /// <summary>Checks a project that is to be drawn, and its schedule if it has one.</summary>
    /// <exception cref="InvalidRequestException">The project is malformed or too large.</exception>
    public static VerifyResponse Verify(Project? project, Schedule? schedule, CancellationToken cancel)
    {
        var faults = new FaultList();
        var count = project?.Activities.Count ?? 0;
        faults.Count(new("project.activities"), count, MostActivities, "activities to draw or export");
        faults.ThrowIfAny();
        return Verification.Run(new VerifyRequest { Project = project, Schedule = schedule ?? new() }, cancel);
    }

    /// <summary>Checks a risk that is to be drawn.</summary>
    public static void Check(Risk? risk, string path, FaultList faults)
    {
        var curve = risk?.Safety?.Curve ?? [];
        int[] counts =
            risk is null ? [0] : [risk.Finishes.Count, risk.Percentiles.Count, risk.Drivers.Count, curve.Count];
        faults.Count(new(path), counts.Max(), MostOfARisk, "entries in one list");
        if (!curve.All(point => IsDrawable(point.TotalCost)))
        {
            faults.Add(new(path, Field: "safety.curve"), "Costs must be finite and at most 1e30 in size.");
        }

        var times = (risk?.Finishes ?? []).Select(point => point.Finish).Append(risk?.Target ?? 0);
        if (times.Any(time => time is < 0 or > Engine.Project.Never))
        {
            faults.Add(new(path), $"Its target and finishes must be from 0 to {Engine.Project.Never:N0}.");
        }
    }

    private static bool IsDrawable(double value) => Math.Abs(value) <= LargestValue;

    private static Series Read(ChartSeries series, int index, FaultList faults)
    {
        faults.Text(new("series[{0}].name", index), series.Name, Limits.NameLength);
        foreach (var (i, point) in series.Points.Index())
        {
            if (!IsDrawable(point.X) || !IsDrawable(point.Y))
            {
                faults.Add(new("series[{0}].points[{1}]", index, i), "Must be finite and at most 1e30 in size.");
            }
        }

        return new Series(series.Name, [.. series.Points.Select(point => (point.X, point.Y))]);
    }

    private static int Pixels(FaultList faults, string field, int pixels, int unset) =>
        pixels == 0 ? unset : faults.Whole(new(field), pixels, LeastPixels, MostPixels);
}
