using Microsoft.Extensions.Time.Testing;
using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Planning.Tests;

/// <summary>The clock moves a little each time that it is read, so these take the same course on any machine.</summary>
public sealed class RoundsTests
{
    // The crew decides the finish, and the search's bounds fall short of showing what is best.
    private static readonly Project Hard = new()
    {
        HoldingCostRate = 0.01,
        Resources = { new Resource { Id = "crew", Capacity = 10 } },
        Activities =
        {
            Enumerable.Range(1, 30).Select(j => new Activity
            {
                Id = $"{j}",
                Modes = { new Mode { Duration = 1 + (j % 7), FixedCost = j, Demands = { ["crew"] = 2 + (j % 5) } } },
            }),
        },
    };

    [Theory]
    [InlineData(null)]
    [InlineData(3600.0)]
    public void A_solve_stops_once_it_has_not_improved_for_the_stated_time(double? timeLimit)
    {
        var options = new SolveOptions { Method = Method.Search, UnimprovedLimitSeconds = 100 };
        if (timeLimit is { } seconds)
            options.TimeLimitSeconds = seconds;
        List<Improvement> improvements = [];

        var result =
            Run(Hard, options, message => improvements.AddRange(message.Improvement is { } next ? [next] : []));

        Assert.Contains("The solve stopped after 100 s without improvement.", result.Notes);
        Assert.True(result.ElapsedSeconds >= improvements[^1].ElapsedSeconds + 100);
        Assert.True(result.Schedule.TotalCost <= improvements[^1].Schedule.TotalCost);
        Assert.All(improvements.Zip(improvements.Skip(1)), pair => Assert.True(
            pair.Second.Schedule.TotalCost < pair.First.Schedule.TotalCost
            && pair.Second.ElapsedSeconds >= pair.First.ElapsedSeconds));
    }

    [Theory]
    [InlineData("""{ "method": "METHOD_SEARCH", "timeLimitSeconds": 100 }""")]
    [InlineData("""{ "method": "METHOD_SEARCH", "targetGap": 1 }""")]
    [InlineData("""{ "method": "METHOD_RULES" }""")]
    public void Any_other_end_still_comes_first(string json)
    {
        var result = Run(Hard, new(SolveOptions.Parser.ParseJson(json)) { UnimprovedLimitSeconds = 3600 }, _ => { });

        Assert.DoesNotContain(result.Notes, note => note.Contains("improvement"));
    }

    [Fact]
    public void It_is_refused_by_name_where_it_cannot_hold()
    {
        var options = new SolveOptions { UnimprovedLimitSeconds = 1 };
        var uncertain = new Project(Hard) { Deadline = 500, Uncertainty = new() { HighFactor = 1.2 } };
        Action[] requests =
        [
            () => TradeoffPlan.From(new() { Project = Hard, Options = options }),
            () => Run(uncertain, new(options) { Confidence = 0.8 }, _ => { }),
            () => Run(Hard, new() { UnimprovedLimitSeconds = 0 }, _ => { }),
        ];

        Assert.All(requests, request => Assert.Equal(
            "options.unimproved_limit_seconds",
            Assert.Single(Assert.Throws<InvalidRequestException>(request).Faults).Path));
    }

    private static SolveResult Run(Project project, SolveOptions options, Action<SolveResponse> progress)
    {
        var limits = new RunLimits { Time = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromSeconds(0.1) } };
        return SolvePlan.From(new() { Project = project, Options = options })
            .Run(progress, limits, TestContext.Current.CancellationToken);
    }
}
