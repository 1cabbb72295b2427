using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Dates;

/// <summary>Further calendars, and hours. The first day is Monday 1 March 2027.</summary>
public class WorkingTimeTests
{
    private const string Weeks = """
        calendar: { startDate: '2027-03-01' },
        calendars: [{ id: 'four', workingDays: [1, 2, 3, 4] }, { id: 'all', workingDays: [1, 2, 3, 4, 5, 6, 7] },
          { id: 'weekend', workingDays: [6, 7] }]
        """;

    private const string Hours = """
        calendar: { startDate: '2027-03-01', periodMinutes: 1,
          hours: [{ from: '08:00', until: '12:00' }, { days: [1, 2, 3, 4], from: '13:00', until: '17:00' }],
          exceptions: [{ date: '2027-03-06', hours: [{ from: '09:00', until: '10:00' }] },
            { date: '2027-03-08', lastDate: '2027-03-09' }] },
        calendars: [{ id: 'night', hours: [{ from: '00:00', until: '06:00' }, { from: '22:00', until: '24:00' }] }]
        """;

    [Fact]
    public void A_five_day_task_for_a_four_day_worker_ends_the_next_monday() => Assert.Equal(
        [("2027-03-01", "2027-03-08")],
        Dates($$"""
            {{Weeks}}, resources: [{ id: 'ann', capacity: 1, calendarId: 'four' }],
            activities: [{ id: 'a', modes: [{ duration: 5, demands: { ann: 1 } }] }]
            """));

    [Theory]
    [InlineData("calendarId: 'all'", "2027-03-08")]
    [InlineData("", "2027-03-10")]
    public void Concrete_cures_over_a_weekend(string calendar, string day) => Assert.Equal(
        (day, day),
        Dates($$"""
            {{Weeks}}, activities: [{ id: 'pour', modes: [{ duration: 5 }] },
              { id: 'strip', links: [{ predecessor: 'pour', lag: 2, {{calendar}} }], modes: [{ duration: 1 }] }]
            """.Replace(",  }", " }"))[1]);

    [Fact]
    public void Work_that_pauses_leaves_its_crane_to_others() => Assert.Equal(
        [("2027-03-01", "2027-03-09"), ("2027-03-06", "2027-03-07")],
        Dates($$"""
            {{Weeks}}, resources: [{ id: 'crane', capacity: 1 }], activities: [
              { id: 'a', modes: [{ duration: 7, demands: { crane: 1 } }] },
              { id: 'b', calendarId: 'all', modes: [{ duration: 2, demands: { crane: 1 } }] }]
            """));

    [Theory]
    [InlineData(90, "2027-03-01T09:30")]
    [InlineData(300, "2027-03-01T14:00")]
    [InlineData(2_160, "2027-03-05T12:00")]
    [InlineData(2_190, "2027-03-06T09:30")]
    [InlineData(2_221, "2027-03-10T08:01")]
    public void Work_follows_the_hours_and_their_exceptions(int minutes, string finish) => Assert.Equal(
        [("2027-03-01T08:00", finish)],
        Dates($"{Hours}, activities: [{{ id: 'a', modes: [{{ duration: {minutes} }}] }}]"));

    [Fact]
    public void A_night_shift_shares_a_crane_with_a_day_shift() => Assert.Equal(
        [("2027-03-01T08:00", "2027-03-03T17:00"), ("2027-03-01T00:00", "2027-03-03T24:00")],
        Dates(
            $$"""
            {{Hours}}, resources: [{ id: 'crane', capacity: 1 }], activities: [
              { id: 'a', modes: [{ duration: 1440, demands: { crane: 1 } }] },
              { id: 'b', calendarId: 'night', modes: [{ duration: 1440, demands: { crane: 1 } }] }]
            """,
            "method: 'METHOD_SEARCH'"));

    [Theory]
    [InlineData("earliestStartDate: '2027-03-02T11:30'", "2027-03-02T11:30", "2027-03-02T13:30")]
    [InlineData("pin: { startDate: '2027-03-02' }", "2027-03-02T08:00", "2027-03-02T09:00")]
    [InlineData("earliestFinishDate: '2027-03-02T17:00'", "2027-03-02T16:00", "2027-03-02T17:00")]
    public void A_date_may_have_a_time(string limit, string start, string finish) => Assert.Equal(
        [(start, finish)], Dates($"{Hours}, activities: [{{ id: 'a', modes: [{{ duration: 60 }}], {limit} }}]"));

    [Fact]
    public void One_calendar_can_add_a_working_day() => Assert.Equal(
        [("2027-03-01", "2027-03-06")],
        Dates("""
            calendar: { startDate: '2027-03-01', exceptions: [{ date: '2027-03-06', working: true }] },
            activities: [{ id: 'a', modes: [{ duration: 6 }] }]
            """));

    [Fact]
    public void A_pin_on_a_day_off_is_named_as_the_cause() => Assert.StartsWith(
        "No mode works at the pinned start of 'a' (2027-03-06).",
        Solve($"{Weeks}, activities: [{{ id: 'a', modes: [{{ duration: 1 }}], pin: {{ start: 5 }} }}]").Cause.Message);

    [Theory]
    [InlineData(Weeks, "calendarId: 'fuor'", "project.activities[0].calendar_id", "Did you mean 'four'?")]
    [InlineData(Weeks, "calendarId: 'four', pin: { startDate: '2027-03-05' }", "project.activities[0].pin.start_date",
        "2027-03-08")]
    [InlineData(Hours, "pin: { startDate: '2027-03-01T12:10' }", "project.activities[0].pin.start_date", "T13:00")]
    [InlineData("calendars: [{ id: 'x' }]", "name: ''", "project.calendars", "its own")]
    [InlineData("calendar: { startDate: '2027-03-01', periodMinutes: 7 }", "name: ''",
        "project.calendar.period_minutes", "divide")]
    [InlineData("calendar: { startDate: '2027-03-01', hours: [{}] }", "name: ''", "project.calendar.hours[0]",
        "period_minutes")]
    public void A_calendar_that_cannot_be_used_is_a_fault(string calendars, string own, string path, string message)
    {
        var fault =
            Assert.Single(FaultsOf($"{calendars}, activities: [{{ id: 'a', modes: [{{ duration: 1 }}], {own} }}]"));

        Assert.Equal(path, fault.Path);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void Calendars_with_no_time_in_common_are_a_fault() => Assert.Equal(
        "project.activities[0].modes[0]",
        Assert.Single(FaultsOf($$"""
            {{Weeks}}, resources: [{ id: 'r', capacity: 1, calendarId: 'weekend' }],
            activities: [{ id: 'a', modes: [{ duration: 1, demands: { r: 1 } }] }]
            """)).Path);

    private static List<(string, string)> Dates(string project, string options = "")
    {
        var schedule = Solve(project, options).Schedule;
        Assert.Empty(
            Verification.Run(new VerifyRequest { Project = ProjectOf(project), Schedule = schedule }).Violations);
        return [.. schedule.Activities.Select(row => (row.StartDate, row.FinishDate))];
    }
}
