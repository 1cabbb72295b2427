using System.Diagnostics;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Search;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Testing;

namespace Mmrcps.Benchmarks;

/// <summary>
/// How many schedules the search evaluates a second with each resource profile. All of them make the same moves.
/// </summary>
internal static class SearchRate
{
    public static void Report(long work)
    {
        Console.WriteLine(
            "| Activities | By period, vectors | By step, vectors | By step, scalar | Gain from vectors |");
        Console.WriteLine("|--:|--:|--:|--:|--:|");
        foreach (var activities in (int[])[50, 1_000, 10_000])
        {
            var reduction = Reduction.Of(new(new RandomProject(activities).Build()), Objective.Cost);
            var instances = new SearchInstances(reduction.Instance, Objective.Cost);
            var (periods, steps) = (Rate(ProfileKind.Bytes), Rate(ProfileKind.Steps));
            var scalar = Rate(ProfileKind.ScalarSteps);
            Console.WriteLine(
                $"| {activities:N0} | {periods:N0} | {steps:N0} | {scalar:N0} | {periods / scalar:F1} times |");

            double Rate(ProfileKind profile) => Enumerable.Range(0, 3).Max(_ =>
            {
                var searcher = new Searcher(instances, seed: 1, []) { Profile = profile };
                var clock = Stopwatch.StartNew();
                searcher.Run(new(searcher.Work, work), goal: 0);
                return searcher.Evaluations / clock.Elapsed.TotalSeconds;
            });
        }
    }
}
