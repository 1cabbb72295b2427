using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Rules;

public sealed class ExtendedSchemeTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void On_a_plain_project_it_makes_the_papers_choices()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var project = new RandomProject(14, seed) { Capacity = 14 }.Build() with { Deadline = 300 };
            var papers = new BackwardScheme(new(project), endsEarly: false, Cancellation);
            var extended = new ExtendedScheme(new(project), endsEarly: false, Cancellation);

            Assert.All(Rule.All, rule => Assert.Equal<Assignment>(
                papers.ScheduleOf(papers.Run(rule)).Assignments, extended.ScheduleOf(extended.Run(rule)).Assignments));
        }
    }

    [Fact]
    public void Its_stages_are_its_schedule_which_honours_every_constraint()
    {
        var (possible, found) = (0, 0);
        Oracle.ForSeeds(600, (truth, objective) =>
        {
            var (result, stages) = Solve(truth.Project, objective);
            Assert.Equal(stages.Select(stage => stage.Time).OrderDescending(), stages.Select(stage => stage.Time));
            Assert.False(result.Status == SolveStatus.Infeasible && truth.Cost is not null);
            (possible, found) = (possible + (truth.Cost is null ? 0 : 1), found + (result.Schedule is null ? 0 : 1));
            if (result.Schedule is { } schedule)
            {
                Assert.Empty(Checker.Check(truth.Project, schedule));
                Assert.Equal(
                    schedule.Assignments,
                    stages.SelectMany(stage => stage.Choices).OrderBy(choice => choice.Activity)
                        .Select(choice => new Assignment(choice.Mode, choice.Interval.Start)));
            }
        });
        Assert.InRange(found, 0.6 * possible, possible);
    }

    [Theory]
    [InlineData(nameof(NetworkShape.Deep))]
    [InlineData(nameof(NetworkShape.Tangled))]
    public void It_places_all_of_a_large_plan_with_a_loose_deadline(string shape)
    {
        var plan =
            new ContractorPlan(1_500) { Shape = Enum.Parse<NetworkShape>(shape), OtherLinks = 0.3, CrewShare = 0.1 };

        var (result, stages) = Solve(plan.Build() with { Deadline = 100_000 }, Objective.Cost, RulesMethod.Fallback);

        Assert.Equal((SolveStatus.Feasible, 1_500), (result.Status, stages[^1].ScheduledCount));
    }

    private static (SolveResult Result, List<Stage> Stages) Solve(
        Project project, Objective objective, Rule? rule = null)
    {
        var stages = new List<Stage>();
        var options = new SolveOptions { Objective = objective, Rule = rule };
        return (RulesMethod.Solve(new(project), options, new() { OnStage = stages.Add }, Cancellation), stages);
    }
}
