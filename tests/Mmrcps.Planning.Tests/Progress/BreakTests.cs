using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Progress;

/// <summary>When work under way waits. Today is period 4, and the crew can do one thing at a time.</summary>
public sealed class BreakTests
{
    private const string Site = """
        statusPeriod: 4, resources: [{ id: 'crew', capacity: 1 }],
        activities: [
            { id: 'fence', progress: { actualStart: 0, remainingDuration: 3 },
              modes: [{ duration: 7, fixedCost: 900, demands: { crew: 1 } }] },
        """;

    [Fact]
    public void What_began_first_waits_if_the_deadline_needs_its_crew()
    {
        var result = Solve(Site + """
            { id: 'piles', progress: { actualStart: 2, remainingDuration: 2 },
              modes: [{ duration: 4, demands: { crew: 1 } }] },
            { id: 'cure', predecessors: ['piles'], modes: [{ duration: 6 }] }],
            deadline: 12
            """);

        Assert.Equal([6, 4], result.Schedule.Activities.Take(2).Select(row => row.Resume));
    }

    [Theory]
    [InlineData("")]
    [InlineData(", placement: 'PLACEMENT_EARLY'")]
    [InlineData(", placement: 'PLACEMENT_LATE', deadline: 30")]
    [InlineData(", holdingCostRate: 0.05")]
    public void It_goes_on_where_a_break_would_gain_nothing(string terms)
    {
        var result = Solve(Site + """
            { id: 'gate', modes: [{ duration: 2, demands: { crew: 1 } }] },
            { id: 'survey', modes: [{ duration: 20 }] }]
            """ + terms);

        Assert.Equal((SolveStatus.Optimal, 4), (result.Status, result.Schedule.Activities[0].Resume));
    }
}
