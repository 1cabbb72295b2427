using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Rules;

public sealed class RulesMethodTests
{
    private static readonly SolveOptions Mt23 =
        new() { Rule = new(ActivityRule.ImmediatePredecessors, ModeRule.Compromise) };

    // Static costs: dig 60 or 30, pour 100 or 50, and fence 20.
    private static readonly Project Wall = new(
        [new("crew", ResourceKind.Renewable, 3)],
        [
            new("dig", [new("fast", 1, 60, [new(0, 3)]), new("slow", 3, 30, [new(0, 1)])], []),
            new("pour", [new("fast", 2, 100, [new(0, 3)]), new("slow", 4, 50, [new(0, 2)])], [new(0)]),
            new("fence", [new("only", 5, 20, [new(0, 1)])], []),
        ])
    { Deadline = 10, HoldingRate = 0.1 };

    private readonly List<Stage> stages = [];

    [Fact]
    public void Stages_tell_each_choice_and_why_it_won()
    {
        var result = Solve(Wall, Mt23);

        Assert.Equal([(1, 10, 3, 2), (2, 6, 2, 3)], stages.Select(
            stage => (stage.Number, stage.Time, stage.Free[0], stage.ScheduledCount)));
        var (pour, fence, dig) = (stages[0].Choices[0], stages[0].Choices[1], stages[1].Choices[0]);
        Assert.Equal([new(1, 75 + 45), new(2, 20)], pour.Candidates.ToArray());
        Assert.Equal([new(0, 100), new(1, 50 + (0.1 * 2 * 45))], pour.Modes.ToArray());
        Assert.Equal((2, 1, 1, new Interval(6, 10)), (pour.EligibleCount, pour.Activity, pour.Mode, pour.Interval));
        Assert.Equal((1, 2, new Interval(5, 10)), (fence.Free[0], fence.Activity, fence.Interval));
        Assert.Equal([new(1, 30 * 1.4)], dig.Modes.ToArray());
        Assert.Equal((30 * 1.5) + (70 * 1.1), result.Value!.Value, tolerance: 1e-9);
    }

    [Fact]
    public void A_choice_lists_the_best_sixteen_of_its_rivals()
    {
        var wide = new RandomProject(100) { Shape = NetworkShape.Wide }.Build();
        Solve(wide, new() { Rule = new(null, ModeRule.Optimistic) });

        var first = stages[0].Choices[0];
        Assert.Equal(
            (100, 16, first.Activity), (first.EligibleCount, first.Candidates.Length, first.Candidates[0].Activity));
        Assert.Equal(first.Candidates.OrderBy(candidate => candidate.Priority), first.Candidates);
        Assert.Equal(first.Modes.Min(mode => mode.CostFactor), first.Candidates[0].Priority);
    }

    [Theory]
    [InlineData(null, "Cost", 0, 7)]
    [InlineData(10, "Cost", 0, 10)]
    [InlineData(10, "Makespan", 0, 7)]
    [InlineData(null, "Cost", 4, 9)]
    [InlineData(10, "Makespan", 4, 9)]
    public void The_schedule_is_placed_by_its_objective_and_the_stages_match(
        int? deadline, string objective, int fenceFrom, int finish)
    {
        var project = With(2, fence => fence with { EarliestStart = fenceFrom }) with { Deadline = deadline };

        var schedule = Solve(project, Mt23 with { Objective = Enum.Parse<Objective>(objective) }).Schedule!;

        Assert.Equal(finish, schedule.Finish(project));
        Assert.Empty(Checker.Check(project, schedule));
        Assert.All(stages.SelectMany(stage => stage.Choices), choice =>
            Assert.Equal(schedule[choice.Activity].Start, choice.Interval.Start));
    }

    [Fact]
    public void The_stages_of_all_fifteen_are_those_of_the_best()
    {
        var result = Solve(new RandomProject(20).Build(), new());

        Assert.Equal([result.Rule!.Value], stages.Select(stage => stage.Rule).Distinct());
        Assert.Equal(result.Rule.Value.Name, result.Method);
        Assert.Equal(20, stages[^1].ScheduledCount);
    }

    [Theory]
    [InlineData("Cost")]
    [InlineData("Makespan")]
    public void When_none_fits_the_papers_favourite_says_where_it_ran_out(string objective)
    {
        var result = Solve(Wall with { Deadline = 4 }, new() { Objective = Enum.Parse<Objective>(objective) });

        Assert.Equal((SolveStatus.NotFound, "MT-2-3", CauseKind.RuleOverran),
            (result.Status, result.Method, result.Cause!.Kind));
        Assert.Equal((2, new Interval(-1, 4)), (result.Cause.Activities.Single(), result.Cause.Interval));
        Assert.Equal((new Interval(-1, 4), 1), (stages[^1].Choices[^1].Interval, stages[^1].ScheduledCount));
    }

    [Fact]
    public void A_broken_budget_names_the_activity_that_broke_it()
    {
        var result = Solve(Wall with { Resources = [new("cement", ResourceKind.Nonrenewable, 2)] }, Mt23);

        Assert.Equal(SolveStatus.NotFound, result.Status);
        Assert.Equal(new(ViolationKind.Budget, 3, 2) { Resource = 0, Activity = 2 }, result.Cause!.Violations.Single());
    }

    [Fact]
    public void An_activity_that_fits_in_no_mode_is_infeasible()
    {
        var cause = Solve(With(2, fence => fence with { Modes = [new("big", 1, 0, [new(0, 4)])] }), new()).Cause!;

        Assert.Equal((CauseKind.NoModeFits, 2, 0, 4, 3),
            (cause.Kind, cause.Activities.Single(), cause.Resource, cause.Needed, cause.Available));
    }

    [Fact]
    public void A_milestone_needs_no_capacity_and_frees_its_predecessors_at_the_same_time()
    {
        Solve(With(1, pour => pour with { Modes = [new("sign-off", 0, 500, [new(0, 99)])] }), Mt23);

        Assert.Equal([(10, 2), (10, 3)], stages.Select(stage => (stage.Time, stage.ScheduledCount)));
    }

    [Fact]
    public void A_predecessor_named_twice_counts_once()
    {
        Solve(With(1, pour => pour with { Links = [new(0), new(0)] }), Mt23);

        Assert.Equal(75 + 45, stages[0].Choices[0].Candidates[0].Priority);
    }

    [Fact]
    public void Cancelling_before_any_attempt_finds_nothing()
    {
        var result = RulesMethod.Solve(new(Wall), new(), SolveObserver.None, new(canceled: true));

        Assert.Equal((SolveStatus.NotFound, CauseKind.NearMiss), (result.Status, result.Cause!.Kind));
    }

    [Fact]
    public void Cancelling_among_the_stages_keeps_the_schedule()
    {
        using var source = new CancellationTokenSource();
        var observer = new SolveObserver { OnStage = stage => { stages.Add(stage); source.Cancel(); } };

        var result = RulesMethod.Solve(new(Wall), new(), observer, source.Token);

        Assert.Single(stages);
        Assert.Empty(Checker.Check(Wall, result.Schedule!));
    }

    private static Project With(int j, Func<Activity, Activity> change) =>
        Wall with { Activities = Wall.Activities.SetItem(j, change(Wall.Activities[j])) };

    private SolveResult Solve(Project project, SolveOptions options) =>
        RulesMethod.Solve(new(project), options, new() { OnStage = stages.Add }, TestContext.Current.CancellationToken);
}
