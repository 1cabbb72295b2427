using Mmrcps.Comparison;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Search;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Benchmarks.Fitting;

/// <summary>
/// Fits the search's constants, from their present values, and prints them to be copied into <see cref="Tuning"/>.
/// Runs are bounded by work, so the result is the same on any machine.
/// </summary>
internal static class Fit
{
    private const int ProjectsPerKind = 200, Steps = 1_500;

    /// <summary>A run's work over the square of its activities: about a third of a second at 100.</summary>
    private const double Work = 800;

    /// <summary>A difference of about this share counts in full, so that no one run moves the constants far.</summary>
    private const double ClearDifference = 0.01;

    /// <param name="data">The public projects.</param>
    /// <param name="effort">The share of the usual steps to take.</param>
    public static void Report(PublicData data, double effort)
    {
        var tuning = new Tuning();
        (Training Kind, Objective Objective, IEnumerable<Project> Projects)[] kinds =
        [
            (Training.SingleMode, Objective.Makespan, TrainingProjects.SingleMode()),
            (Training.MultiMode, Objective.Makespan, TrainingProjects.MultiMode(data)),
            (Training.Costed, Objective.Cost, TrainingProjects.ForCost(data)),
        ];

        // Cost goes last, so that it has the last word on the constants that it shares with makespan.
        foreach (var (kind, objective, projects) in kinds)
        {
            Console.Error.WriteLine($"Fitting on {kind} projects");
            var steps = (int)Math.Ceiling(Steps * effort);
            var reductions = projects.Take(Math.Min(steps, ProjectsPerKind))
                .Select(project => Reduction.Of(new(project), objective)).ToList();
            tuning = Spsa.Fit(tuning, Constant.For(kind), steps, (step, one, other) =>
            {
                var reduction = reductions[step % reductions.Count];
                var ratio = Value(reduction, one, (ulong)step) / Value(reduction, other, (ulong)step);
                return double.IsNaN(ratio) ? 0 : Math.Tanh(Math.Log(ratio) / ClearDifference);
            });
        }

        Console.WriteLine("| Constant | Range | Now | Fitted |");
        Console.WriteLine("|---|---|--:|--:|");
        foreach (var constant in Constant.For(Training.Annealing | Training.SingleMode))
        {
            Console.WriteLine(
                $"| `{constant.Property.Name}` | {constant.Range.Least} to {constant.Range.Most} | " +
                $"{constant.ValueIn(new())} | {constant.ValueIn(tuning):G2} |");
        }
    }

    /// <summary>Infinite if the search finds no schedule.</summary>
    private static double Value(Reduction reduction, Tuning tuning, ulong seed)
    {
        var searcher = new Searcher(new(reduction.Instance, reduction.Objective) { Tuning = tuning }, seed, []);
        searcher.Run(new(searcher.Work, (long)(Work * Math.Pow(reduction.Instance.Count, 2))), goal: 0);
        return searcher.History.Value;
    }
}
