namespace Mmrcps.Engine.Solving;

/// <summary>
/// The search's inner loops are compiled for the processor in hand when they first run. That takes about a tenth of a
/// second, which should not come out of the first solve's time limit.
/// </summary>
internal static class WarmUp
{
    /// <summary>Searches a small project briefly, on another thread.</summary>
    public static Task StartAsync(Solver solver) => Task.Run(() =>
    {
        var activities = Enumerable.Range(0, TimeSlices.ProvableSize + 4).Select(j => new Activity(
            $"{j}",
            [new("quick", 5 + (j % 4), 30 + j, [new(0, 3), new(1, 2)]), new("slow", 12, 20, [new(0, 2), new(1, 3)])],
            j < 4 ? [] : [new(j - 4), new(j / 4)]));
        var project = new Project(
            [new("crew", ResourceKind.Renewable, 7), new("budget", ResourceKind.Nonrenewable, 168)], [.. activities])
        {
            HoldingRate = 0.01,
        };
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var options = new SolveOptions { Method = Method.Search, Objective = objective, Effort = 0.003 };
            solver.Solve(project, options, SolveObserver.None, CancellationToken.None);
        }

        var early = project with { HoldingRate = 0, Overhead = 20 };
        solver.Solve(
            early, new() { Method = Method.Search, Effort = 0.003 }, SolveObserver.None, CancellationToken.None);

        var unlimited = project with
        {
            Resources = [],
            Activities =
                [.. activities.Select(a => a with { Modes = [.. a.Modes.Select(m => m with { Demands = [] })] })],
            Deadline = 150,
        };
        solver.Solve(unlimited, new() { Effort = 0.003 }, SolveObserver.None, CancellationToken.None);
    });
}
