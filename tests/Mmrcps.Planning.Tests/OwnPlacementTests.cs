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

    private const string DayAndAnother =
        "modes: [{ duration: 8 }] }, { id: 'b', predecessors: ['m'], modes: [{ duration: 8 }] }]";

    [Theory]
    [InlineData(Milestone, "08T08:00 08T08:00")]
    [InlineData(Milestone + ", due: { date: '2027-03-05', latenessCost: 1 }", "08T08:00 08T08:00")]
    [InlineData("{ id: 'm', placement: 3, predecessors: ['a'], modes: [{}] }]", "05T16:00 05T16:00")]
    [InlineData("{ id: 'm', placement: 3, earliestStartDate: '2027-03-06T10:00', modes: [{}] }]", "08T08:00 08T08:00")]
    [InlineData("{ id: 'm', placement: 1, " + DayAndAnother, "01T08:00 02T08:00")]
    [InlineData("{ id: 'm', placement: 4, " + DayAndAnother, "04T08:00 05T08:00")]
    [InlineData("{ id: 'm', placement: 1, modes: [{ duration: 8 }] }]", "05T08:00 05T08:00")]
    [InlineData(
        "{ id: 'm', placement: 1, due: { date: '2027-03-03' }, modes: [{ duration: 8 }] }]", "03T08:00 03T08:00")]
    public void An_activity_goes_where_its_own_placement_says(string rest, string starts)
    {
        var rows = Solve(Week + rest).Schedule.Activities;

        Assert.Equal(starts, $"{rows[1].StartDate[8..]} {rows[^1].StartDate[8..]}");
    }

    [Fact]
    public void A_milestone_that_waits_is_a_constraint()
    {
        var early = ScheduleOf("""
            activities: [
                { activityId: 'a', start: 8 }, { activityId: 'm', start: 112 }, { activityId: 'b', start: 128 }]
            """);

        var verdict = Verification.Run(new() { Project = ProjectOf(Week + Milestone), Schedule = early });

        Assert.Equal(
            "'m' falls at 2027-03-05T16:00, outside its working time. Its next working time is 2027-03-08T08:00.",
            Assert.Single(verdict.Violations).Message);
        Assert.Equal(V1.SolveStatus.Infeasible, Solve(Week + Milestone + ", deadlineDate: '2027-03-06'").Status);
    }

    [Fact]
    public void The_search_gives_a_crane_to_the_work_that_waits_behind_a_milestone()
    {
        var result = Solve(Week + """
            { id: 'm', placement: 2, predecessors: ['a'], modes: [{}] },
            { id: 'lift', calendarId: 'all', predecessors: ['m'], modes: [{ duration: 8, demands: { crane: 1 } }] },
            { id: 'fit', calendarId: 'all', predecessors: ['lift'], modes: [{ duration: 160 }] },
            { id: 'yard', calendarId: 'all', predecessors: ['a'], modes: [{ duration: 120, demands: { crane: 1 } }] }],
            resources: [{ id: 'crane', capacity: 1 }]
            """);

        Assert.Equal((V1.SolveStatus.Optimal, "2027-03-28T16:00"), (result.Status, result.Schedule.FinishDate));
    }

    [Theory]
    [InlineData("search")]
    [InlineData("exact")]
    public void A_finish_that_is_due_on_a_day_off_adds_no_work_to_the_next_week(string method)
    {
        var schedule = Solve(
            Week + """
            { id: 'b', links: [{ predecessor: 'a', calendarId: 'all', type: 3, lag: 8 }], modes: [{ duration: 8 }] }]
            """,
            $"method: 'METHOD_{method.ToUpperInvariant()}'").Schedule;

        Assert.Equal("2027-03-05T16:00", schedule.FinishDate);
    }

    [Fact]
    public void Open_work_with_nothing_left_ends_when_its_calendar_next_works()
    {
        var row = Solve(Week + """
            { id: 'b', placement: 2, progress: { actualStart: 8, remainingDuration: 0 }, modes: [{ duration: 8 }] }],
            statusDate: '2027-03-06'
            """).Schedule.Activities[1];

        Assert.Equal(
            (V1.ActivityState.UnderWay, "2027-03-01T08:00", "2027-03-08T08:00"),
            (row.State, row.StartDate, row.FinishDate));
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
