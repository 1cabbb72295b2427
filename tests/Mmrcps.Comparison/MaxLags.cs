using System.Globalization;
using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using static Mmrcps.Comparison.Table;

namespace Mmrcps.Comparison;

/// <summary>The UBO sets, for makespan. The peer's figures are those that come with the set.</summary>
internal static class MaxLags
{
    public static void Known(Bench bench)
    {
        var (ours, theirs, impossible) = (new List<double>(), new List<double>(), new List<SolveStatus>());
        var known = bench.Data.MaxLags().Where(one => one.BestKnown != "");
        foreach (var (name, project, bestKnown, peer) in bench.Cases(known))
        {
            var result = Solve(project, seconds: 1);
            if (!double.TryParse(bestKnown, CultureInfo.InvariantCulture, out var best))
            {
                impossible.Add(result.Status);
                continue;
            }

            ours.Add((Bench.ValueOf(project, Objective.Makespan, result.Schedule) / best) - 1);
            theirs.AddRange(peer == "" ? [] : [(double.Parse(peer, CultureInfo.InvariantCulture) / best) - 1]);
            if (ours[^1] > 0.02)
            {
                bench.Table.Lost(name, $"{Percent(ours[^1])} above the best known");
            }
        }

        var proven = impossible.Count(one => one == SolveStatus.Infeasible);
        bench.Table.Add(
            $"{ours.Count} UBO projects with a known schedule", "1 s, and 10 s for the peer", Sum(ours), Sum(theirs));
        bench.Table.Add($"{impossible.Count} that have none", "1 s", $"{proven} proven");

        static string Sum(List<double> above) => $"{above.Count(double.IsFinite)} schedules, " +
            $"{Percent(above.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average())} above the best known";
    }

    public static void Large(Bench bench)
    {
        foreach (var (name, project, _, peer) in bench.Cases(bench.Data.MaxLags().Where(one => one.BestKnown == "")))
        {
            var result = Solve(project, bench.RivalSeconds);
            bench.Table.Add(
                $"`{name}`",
                $"{bench.RivalSeconds} s",
                result.Schedule is null
                    ? result.Status == SolveStatus.Infeasible ? "proven to have no schedule" : "no schedule"
                    : $"{Bench.ValueOf(project, Objective.Makespan, result.Schedule):N0}, " +
                        $"with a bound of {result.LowerBound:N0}",
                peer == "" ? "no schedule" : peer);
        }
    }

    private static SolveResult Solve(Project project, double seconds) =>
        Bench.Solve(project, Bench.For(seconds) with { Objective = Objective.Makespan });
}
