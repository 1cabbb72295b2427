using Mmrcps.V1;

namespace Mmrcps.Planning.Tests;

public sealed class ResumptionTests
{
    private static readonly Project Trench = Project.Parser.ParseJson("""
        { "activities": [{ "id": "dig", "modes": [
          { "id": "spade", "duration": 9, "fixedCost": 300 },
          { "id": "digger", "duration": 3, "fixedCost": 200 },
          { "id": "mole", "duration": 5, "fixedCost": 100 }] }] }
        """);

    private readonly Resumption resumption = new(
        new() { Project = Trench, Options = new() { TimeLimitSeconds = 60, Baseline = By("spade") } },
        new() { Schedule = By("digger"), Method = "search", ElapsedSeconds = 45 });

    [Fact]
    public void It_starts_from_the_stored_schedule_with_the_time_that_is_left() => Assert.Equal(
        new SolveOptions { TimeLimitSeconds = 15, Baseline = By("digger"), OmitStages = true },
        resumption.Request().Options);

    [Fact]
    public void Only_a_better_schedule_is_news()
    {
        Assert.Null(resumption.Fresh(new() { Improvement = new() { Schedule = By("digger") } }));

        var news = resumption.AsProgress(new() { Schedule = By("mole"), ElapsedSeconds = 2 });

        Assert.Equal((100, 47), (news!.Improvement.Schedule.TotalCost, news.Improvement.ElapsedSeconds));
        Assert.Null(resumption.AsProgress(new() { Schedule = By("mole") }));
    }

    [Theory]
    [InlineData("mole", "exact", "mole", "exact", SolveStatus.Optimal)]
    [InlineData("digger", "baseline", "digger", "search", SolveStatus.Optimal)]
    [InlineData("spade", "exact", "digger", "search", SolveStatus.Feasible)]
    public void The_result_is_never_worse_and_its_moves_are_from_the_callers_baseline(
        string found, string foundBy, string mode, string method, SolveStatus status)
    {
        var result = resumption.Conclude(
            new() { Status = SolveStatus.Optimal, Schedule = By(found), Method = foundBy });

        var move = Assert.Single(result.Moves);
        Assert.Equal(("spade", mode, method, status), (move.FromModeId, move.ToModeId, result.Method, result.Status));
    }

    private static Schedule By(string mode) => Verification.Run(new()
    {
        Project = Trench,
        Schedule = new() { Activities = { new ScheduledActivity { ActivityId = "dig", ModeId = mode } } },
    }).Schedule;
}
