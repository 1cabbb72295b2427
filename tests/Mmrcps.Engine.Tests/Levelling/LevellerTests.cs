using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Levelling;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tests.Search;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Levelling;

public sealed class LevellerTests
{
    private static readonly SolveOptions Brief = new() { Method = Method.Search, Effort = 0.1, SkipsRules = true };

    private static readonly ContractorPlan SitePlan =
        new(400, Seed: 4) { CrewShare = 0.3, OtherLinks = 0.2, Shape = NetworkShape.Tangled };

    private static readonly Project Site = SitePlan.Build() with { Deadline = null };

    [Fact]
    public void What_it_takes_for_valid_passes_the_checker_at_that_value_and_is_mostly_the_optimum()
    {
        var (solvable, reached) = (0, 0);
        Oracle.ForSeeds(1_500, (truth, objective) =>
        {
            if (Begin(truth.Project, objective) is not var (leveller, instance))
            {
                return;
            }

            var isWhole = objective == Objective.Makespan || instance.Allows(Shortcuts.EarlyStarts);
            var optimum = objective == Objective.Cost ? truth.Cost : truth.Makespan;
            for (var i = 0; i < 40; i++)
            {
                leveller.Step();
            }

            solvable += isWhole && optimum is not null ? 1 : 0;
            if (leveller.Value is { } value && Slot.ToSchedule(instance, leveller.Best()) is var schedule)
            {
                Assert.Empty(Checker.Check(truth.Project, schedule));
                Assert.True(!isWhole || Math.Abs(objective.ValueOf(truth.Project, schedule) - value) < 1e-9);
                reached += isWhole && value <= optimum * (1 + 1e-9) ? 1 : 0;
            }
        });

        Assert.InRange(reached, Math.Max(500, 0.85 * solvable), solvable);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Under_every_kind_of_constraint_each_better_schedule_is_valid(int seed)
    {
        var project = ConstrainedProject.Around(new(300, seed) { Shape = (NetworkShape)(seed - 1), Budgets = 2 });
        var known = Solve(project, Brief with { Effort = 0.02 }).Schedule!;
        var instance = new Instance(project);
        var leveller = new Leveller(instance, Objective.Makespan, seed: 1);
        leveller.Consider(Slot.AllOf(instance, known)!);

        for (var i = 0; i < 100; i++)
        {
            var before = leveller.Value;
            leveller.Step();
            Assert.True(
                leveller.Value == before || Checker.Check(project, Slot.ToSchedule(instance, leveller.Best())) is []);
        }

        Assert.InRange(leveller.Value!.Value, 0, known.Finish(project));
    }

    [Fact]
    public void A_deadline_just_after_the_shortest_finish_is_met_with_little_rushing()
    {
        var shortest = Solve(Site, Brief with { Objective = Objective.Makespan }).Value!.Value;

        var result = Solve(Site with { Deadline = (int)(1.03 * shortest) }, Brief);

        Assert.InRange(result.Gap!.Value, 0, 0.04);
    }

    [Fact]
    public void Where_all_the_work_queues_for_the_same_crews_a_step_takes_work_in_proportion()
    {
        static long WorkFor(int activities)
        {
            var project = new RandomProject(activities) { Shape = NetworkShape.Wide }.Build();
            var (leveller, instance) = Begin(project, Objective.Makespan)!.Value;
            leveller.Step();
            Assert.Empty(Checker.Check(project, Slot.ToSchedule(instance, leveller.Best())));
            return leveller.Work.Done;
        }

        Assert.InRange(WorkFor(12_000), 1, 4 * WorkFor(3_000));
    }

    [Fact]
    public void Two_threads_give_the_same_schedule_each_time()
    {
        var (project, options) = (Site with { Overhead = 20_000 }, Brief with { Threads = 2, Effort = 0.03 });

        Assert.Equal(Solve(project, options).Schedule!.Assignments, Solve(project, options).Schedule!.Assignments);
    }

    private static SolveResult Solve(Project project, SolveOptions options) =>
        new Solver((_, _) => null).Solve(project, options, SolveObserver.None, CancellationToken.None);

    /// <summary>Null if there is plainly no schedule, or the first modes break a limit.</summary>
    private static (Leveller Leveller, Instance Instance)? Begin(Project project, Objective objective)
    {
        var whole = objective == Objective.Cost ? new Instance(project) : new Instance(project).WithoutTimeCosts();
        if (Reduction.Of(whole, objective) is not { Cause: null, Instance: var instance } ||
            !instance.Allows(Shortcuts.Levelling))
        {
            return null;
        }

        var leveller = new Leveller(instance, objective, seed: 1);
        leveller.Consider(
            [.. Enumerable.Range(0, instance.Count).Select(j => new Slot(instance.Modes.First(j), j, j))]);
        return leveller.HasBegun ? (leveller, instance) : null;
    }
}
