using Mmrcps.Comparison;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Solving;
using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Planning.Tests;

/// <summary>Optima and bounds against published figures. MMRCPS_ALL=1 takes every file instead of a sample.</summary>
public sealed class PublicDataTests
{
    /// <summary>The published costs have four decimals.</summary>
    private const double Rounding = 1e-4;

    private static PublicData Data => new(Path.GetDirectoryName(Repository.Shared("benchmarks"))!);

    [Fact]
    public void The_papers_projects_end_optimal_by_default() => Assert.All(Sample(Data.PaperStudy(), every: 5), study =>
    {
        var result = new Solver(CpSat.Solve)
            .Solve(study.Project, new(), SolveObserver.None, TestContext.Current.CancellationToken);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(study.Optimum, result.Value!.Value, Rounding);
    });

    [Fact]
    public void No_cost_bound_exceeds_a_known_cost()
    {
        Assert.All(Data.PaperStudy(), study =>
            Assert.InRange(Bound(study.Project, Objective.Cost), 1, study.Optimum + Rounding));
        Assert.All(Data.CostProjects(), known =>
            Assert.InRange(Bound(known.Project, Objective.Cost), 1, known.BestKnown + Rounding));
    }

    [Fact]
    public void No_makespan_bound_exceeds_a_published_makespan() => Assert.All(Data.Makespans(), known =>
        Assert.InRange(Bound(Data.Network(known.File), Objective.Makespan), 1, known.BestKnown));

    [Fact]
    public void No_bound_of_the_exact_model_exceeds_a_published_makespan() =>
        Assert.All(Sample(Data.Makespans(), every: 200), known =>
        {
            var reduction = Reduction.Of(new(Data.Network(known.File)), Objective.Makespan);
            var best = new Incumbent(reduction.Instance, new() { Objective = Objective.Makespan });
            CpSat.Solve(new(reduction, best) { WorkLimit = 0.01 }, TestContext.Current.CancellationToken);
            Assert.InRange(best.Bound, 0, known.BestKnown);
        });

    [Fact]
    public void With_a_loose_deadline_every_network_streams_stages_that_place_all_of_its_activities() =>
        Assert.All(Data.NetworkMessages(), network =>
        {
            var (project, placed) = (network.Project, new HashSet<string>());
            project.Deadline *= 10;

            SolvePlan.From(new() { Project = project, Options = new() { TargetGap = 1 } }).Run(
                response => placed.UnionWith(response.Stage?.Choices.Select(choice => choice.ActivityId) ?? []),
                RunLimits.None,
                TestContext.Current.CancellationToken);

            Assert.Equal(project.Activities.Count, placed.Count);
        });

    private static IEnumerable<T> Sample<T>(IEnumerable<T> all, int every) =>
        all.Where((_, i) => i % every == 0 || Environment.GetEnvironmentVariable("MMRCPS_ALL") == "1");

    private static double Bound(Project project, Objective objective)
    {
        var reduction = Reduction.Of(new(project), objective);
        Assert.Null(reduction.Cause);
        return LowerBound.Of(reduction);
    }
}
