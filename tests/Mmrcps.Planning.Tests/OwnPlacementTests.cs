using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

/// <summary>What Primavera's plans need. `a` works all of the week of Monday 1 March 2027.</summary>
public class OwnPlacementTests
{
    private const string Week = """
        placement: 1,
        calendar: { startDate: '2027-03-01', periodMinutes: 60, hours: [{ from: '08:00', until: '16:00' }] },
        calendars: [{ id: 'all', workingDays: [1, 2, 3, 4, 5, 6, 7], hours: [{ from: '08:00', until: '16:00' }] },
          { id: 'five', hours: [{ from: '08:00', until: '16:00' }] }],
        activities: [{ id: 'a', modes: [{ duration: 40 }] },
        """;

    private const string Milestone = """
        { id: 'm', placement: 2, predecessors: ['a'], modes: [{}] },
        { id: 'b', calendarId: 'all', predecessors: ['m'], modes: [{ duration: 8 }] }]
        """;

    [Theory]
    [InlineData(Milestone, "08T08:00 08T08:00")]
    [InlineData(Milestone + ", deadlineDate: '2027-03-06'", "06T08:00 06T08:00")]
    [InlineData(Milestone + ", due: { date: '2027-03-05', latenessCost: 1 }", "06T08:00 06T08:00")]
    [InlineData("{ id: 'm', placement: 1, modes: [{ duration: 8 }] }]", "05T08:00 05T08:00")]
    [InlineData(
        "{ id: 'm', placement: 1, due: { date: '2027-03-03' }, modes: [{ duration: 8 }] }]", "03T08:00 03T08:00")]
    public void An_activity_goes_later_as_far_as_that_is_free(string rest, string starts)
    {
        var rows = Solve(Week + rest).Schedule.Activities;

        Assert.Equal(starts, $"{rows[1].StartDate[8..]} {rows[^1].StartDate[8..]}");
    }

    [Theory]
    [InlineData("search", "calendarId: 'five',", "05T16:00")]
    [InlineData("exact", "calendarId: 'five',", "05T16:00")]
    [InlineData("search", "", "08T09:00")]
    public void A_finish_on_friday_evening_is_not_before_monday_morning(string method, string calendar, string finish)
    {
        var schedule = Solve(
            Week + $$"""
                { id: 'm', earliestStartDate: '2027-03-08T08:00', modes: [{}] },
                { id: 'b', links: [{ predecessor: 'm', {{calendar}} type: 3 }], modes: [{ duration: 8 }] }]
                """,
            $"method: 'METHOD_{method.ToUpperInvariant()}'").Schedule;

        Assert.Equal(finish, schedule.Activities[2].FinishDate[8..]);
    }

    [Theory]
    [InlineData("{ predecessor: 'a', type: 2 }, { predecessor: 'b', type: 3 }", 0, 7)]
    [InlineData("{ predecessor: 'a' }, { predecessor: 'g', type: 3 }", 3, 7)]
    [InlineData("{ predecessor: 'b', type: 2 }", 3, 7)]
    public void A_level_of_effort_spans_its_work(string ties, int start, int finish)
    {
        var span = Solve(Spanning(ties)).Schedule.Groups[^1];

        Assert.Equal(("site", start, finish), (span.GroupId, span.Start, span.Finish));
    }

    [Theory]
    [InlineData("{ predecessor: 'c' }", "project.groups[1].spans[0].predecessor")]
    [InlineData("{ predecessor: 'a', lag: 1 }", "project.groups[1].spans")]
    [InlineData("{ predecessor: 'site' }", "project.groups[1].spans")]
    public void A_tie_that_cannot_be_shown_is_refused(string ties, string path) =>
        Assert.Equal(path, Assert.Single(FaultsOf(Spanning(ties))).Path);

    private static string Spanning(string ties) => $$"""
        groups: [{ id: 'g' }, { id: 'site', spans: [{{ties}}] }], activities: [
          { id: 'a', modes: [{ duration: 3 }] },
          { id: 'b', groupId: 'g', predecessors: ['a'], modes: [{ duration: 4 }] }]
        """;
}
