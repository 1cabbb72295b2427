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
            worstRise = above.Select((later, i) => later - above[..(i + 1)].Min()).Append(worstRise).Max();

            var (isOpen, proof) =
                (project.Resources.IsEmpty, Array.FindLast(runs, r => r.Status == SolveStatus.Optimal));
            var target = isOpen ? 0.001 : 0.002;
            bench.Table.Add(
                $"`{name}`, {project.Activities.Length:N0} activities", $"{string.Join(", ", limits)} s; no limit",
                $"Within {Percent(target)} of the best known at 1 s and with no limit",
                $"{string.Join(", ", above.Select(Percent))}; {Percent(Above(unlimited.Schedule))} in " +
                $"{unlimited.Elapsed.TotalSeconds:0.0} s" +
                (proof is null ? "" : $". Proven in {proof.Elapsed.TotalSeconds:0.0} s"),
                isOpen ? Highs(bench, project, Above) : "",
                Math.Max(above[1], Above(unlimited.Schedule)) <= target);
        }

        bench.Table.Add(
            "Every network", "the same", "No run over 0.05% dearer than a shorter one", $"At most {Percent(worstRise)}",
            isMet: worstRise <= 0.0005);
    }

    public static void Curve(Bench bench)
    {
        var (name, project, _) = bench.Data.Networks().Single(network => network.Name == "mine-open");
        var clock = Stopwatch.StartNew();
        var points = new TradeoffCurve(new(CpSat.Solve)).Trace(project, new(), 50, CancellationToken.None).ToList();
        bench.Table.Add(
            $"The trade-off curve of `{name}`", "no limit", "",
            $"{points.Count} points in {clock.Elapsed.TotalSeconds:0.0} s, " +
            $"on average {Percent(points.Average(point => point.Result.Gap!.Value))} above their bounds");
    }

    private static string Highs(Bench bench, Project project, Func<Schedule?, double> above)
    {
        var clock = Stopwatch.StartNew();
        var (schedule, isProven) = PlainMip.Solve(project, bench.RivalSeconds);
        return $"HiGHS: {(isProven ? "proven" : Percent(above(schedule)))} in {clock.Elapsed.TotalSeconds:0.0} s";
    }
}
