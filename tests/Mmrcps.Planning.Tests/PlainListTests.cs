using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

/// <summary>A list of tasks in which `side` has three periods to spare.</summary>
public sealed class PlainListTests
{
    private const string Tasks = """
        activities: [
            { id: 'dig', modes: [{ duration: 2, fixedCost: 10 }] },
            { id: 'main', predecessors: ['dig'], modes: [{ duration: 4, fixedCost: 10 }] },
            { id: 'side', predecessors: ['dig'], modes: [{ duration: 1, fixedCost: 10 }] }]
        """;

    [Theory]
    [InlineData("", "", "0 2 2")]
    [InlineData(", deadline: 10", "", "4 6 6")]
    [InlineData(", deadline: 10, placement: 'PLACEMENT_LATE'", "", "4 6 9")]
    [InlineData(", deadline: 10, holdingCostRate: 0.1", "", "4 6 9")]
    [InlineData(", deadline: 10", "method: 'METHOD_RULES'", "4 6 9")]
    public void Work_goes_early_unless_something_says_late_and_is_critical_if_it_cannot_move(
        string terms, string options, string starts)
    {
        var rows = Solve(Tasks + terms, options).Schedule.Activities;

        Assert.Equal(starts, string.Join(' ', rows.Select(row => row.Start)));
        Assert.Equal([true, true, false], rows.Select(row => row.Critical));
    }

    [Fact]
    public void Every_resource_that_is_too_small_is_named_at_once()
    {
        var cause = Solve("""
            resources: [{ id: 'crane', capacity: 1 }, { id: 'gang', capacity: 4 }],
            activities: [
                { id: 'lift', modes: [{ duration: 1, demands: { crane: 2, gang: 5 } }] },
                { id: 'sweep', modes: [{ duration: 1, demands: { gang: 1 } }] },
                { id: 'pour', modes: [{ duration: 2, demands: { gang: 7 } }, { duration: 1, demands: { gang: 9 } }] }]
            """).Cause;

        Assert.Equal(
            ["crane 2 1 lift", "gang 7 4 lift pour"],
            cause.Shortfalls.Select(s => $"{s.ResourceId} {s.Needed} {s.Available} {string.Join(' ', s.ActivityIds)}"));
        Assert.Contains("There is at most 4 of 'gang', and 'lift' and 'pour' need up to 7.", cause.Message);
    }
}
