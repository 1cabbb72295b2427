using System.Diagnostics;
using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tradeoff;
using Mmrcps.Exact;
using static Mmrcps.Comparison.Table;

namespace Mmrcps.Comparison;

/// <summary>Contractors' networks and large generated ones, with crews and without.</summary>
internal static class Networks
{
    private static readonly double[] Limits = [0.3, 1, 3, 10];

    public static void Cost(Bench bench)
    {
        var limits = bench.IsQuick ? Limits[..2] : Limits;
        var worstRise = 0.0;
        foreach (var (name, project, bestKnown) in bench.Cases(bench.Data.Networks()))
        {
            double Above(Schedule? schedule) => (Bench.ValueOf(project, Objective.Cost, schedule) / bestKnown) - 1;
            var runs = Array.ConvertAll(limits, limit => Bench.Solve(project, Bench.For(limit)));
            var above = Array.ConvertAll(runs, run => Above(run.Schedule));
            var unlimited = Bench.Solve(project, new());
            worstRise = new[] { worstRise, Bench.WorstRise(above) }.Max();

            var (isOpen, proof) =
                (project.Resources.IsEmpty, Array.FindLast(runs, r => r.Status == SolveStatus.Optimal));
            bench.Table.Add(
                $"`{name}`, {project.Activities.Length:N0} activities",
                $"{string.Join(", ", limits)} s; no limit",
                $"{string.Join(", ", above.Select(Percent))}; {Percent(Above(unlimited.Schedule))} in " +
                $"{unlimited.Elapsed.TotalSeconds:0.0} s" +
                (proof is null ? "" : $". Proven in {proof.Elapsed.TotalSeconds:0.0} s"),
                isOpen ? Highs(bench, project, Above) : "");
        }

        bench.Table.Add(
            "Every network", "the same", $"No run is over {Percent(worstRise)} dearer than a shorter one");
    }

    /// <summary>The same networks under a real contract, in days and in minutes.</summary>
    public static void Contract(Bench bench)
    {
        foreach (var (name, network) in bench.Cases(bench.Data.NetworkMessages()))
        {
            var days = SiteContract.Of(network);
            var longest = SiteContract.Solve(days, bench.IsQuick ? 3 : 60);
            var above = (SiteContract.Solve(days, 1).Schedule?.TotalCost / longest.Schedule.TotalCost) - 1;
            var (inDays, inMinutes) =
                (SiteContract.Solve(days, null), SiteContract.Solve(SiteContract.InMinutes(days), null));
            bench.Table.Add(
                $"`{name}` with overhead, calendars and progress",
                "1 s; no limit",
                $"{Percent(above ?? double.NaN)} above the long run, whose gap is {Percent(longest.Gap)}; " +
                $"{inDays.ElapsedSeconds:0.0} s in days and {inMinutes.ElapsedSeconds:0.0} s in minutes");
        }
    }

    public static void Curve(Bench bench)
    {
        var (name, project, _) = bench.Data.Networks().Single(network => network.Name == "mine-open");
        var clock = Stopwatch.StartNew();
        var points = new TradeoffCurve(new(CpSat.Solve)).Trace(project, new(), 50, CancellationToken.None).ToList();
        bench.Table.Add(
            $"The trade-off curve of `{name}`",
            "no limit",
            $"{points.Count} points in {clock.Elapsed.TotalSeconds:0.0} s, " +
            $"on average {Percent(points.Average(point => point.Result.Gap!.Value))} above their bounds");
    }

    private static string Highs(Bench bench, Project project, Func<Schedule?, double> above)
    {
        var clock = Stopwatch.StartNew();
        var (schedule, isProven) = PlainMip.Solve(project, bench.RivalSeconds);
        var outcome = isProven ? "proven" : schedule is null ? "not proven" : Percent(above(schedule));
        return $"HiGHS: {outcome} in {clock.Elapsed.TotalSeconds:0.0} s";
    }
}
