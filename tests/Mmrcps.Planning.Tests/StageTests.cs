using Mmrcps.V1;

namespace Mmrcps.Planning.Tests;

/// <summary>The stream says whose stages it tells. On this example, the search beats every rule.</summary>
public sealed class StageTests
{
    private static readonly Project Warehouse =
        Project.Parser.ParseJson(File.ReadAllText(Testing.Repository.PathOf("docs/examples/warehouse.json")));

    [Fact]
    public void A_rules_stages_give_the_cost_of_its_own_plan()
    {
        var (stages, result) = Run(new());
        var (_, ofRules) = Run(new() { Method = Method.Rules });

        Assert.All(stages, stage => Assert.Equal(ofRules.Schedule.TotalCost, stage.PlanCost, 1e-6));
        Assert.True(result.Schedule.TotalCost < stages[0].PlanCost);
        Assert.Contains($"The stages are those of {ofRules.Method}, whose plan costs", string.Concat(result.Notes));
        Assert.DoesNotContain("The stages", string.Concat(ofRules.Notes));
    }

    [Fact]
    public void A_replay_builds_the_result_from_its_finish_backwards()
    {
        var (stages, result) = Run(new() { ReplayStages = true });

        Assert.Equal(
            result.Schedule.Activities.Select(row => (row.ActivityId, row.ModeId, row.Start, row.Finish)).Order(),
            stages.SelectMany(stage => stage.Choices).Select(c => (c.ActivityId, c.ModeId, c.Start, c.Finish)).Order());
        Assert.Equal(
            stages.Select(stage => stage.Time).Distinct().OrderDescending(), stages.Select(stage => stage.Time));
        Assert.All(stages, stage => Assert.Equal((true, result.Method), (stage.Replay, stage.Method)));
        Assert.Equal(result.Schedule.TotalCost, stages[^1].PlanCost, 1e-6);
        Assert.Equal(stages[^1].ActivityCount, stages[^1].ScheduledCount);
    }

    private static (List<Stage> Stages, SolveResult Result) Run(SolveOptions options)
    {
        var sent = new List<SolveResponse>();
        var result = SolvePlan.From(new() { Project = Warehouse, Options = options })
            .Run(sent.Add, RunLimits.None, TestContext.Current.CancellationToken);
        return ([.. sent.Select(message => message.Stage).OfType<Stage>()], result);
    }
}
