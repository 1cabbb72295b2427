using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Dates;

public class CalendarTests
{
    [Fact]
    public void Counting_weeks_agrees_with_listing_every_day()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var start = new DateOnly(2027, 12, 1).AddDays(random.Next(100));
            var days = Enumerable.Range(-10, 130).Select(start.AddDays).ToList();
            var week = random.GetItems(Enum.GetValues<DayOfWeek>(), random.Next(1, 12)).ToHashSet();
            var holidays = random.GetItems([.. days], random.Next(120));
            var working = days.FindAll(day => day >= start && week.Contains(day.DayOfWeek) && !holidays.Contains(day));

            var timeline = TimelineOf(start, week, holidays);

            Assert.Equal(working, working.Select((_, period) => timeline.First(period, period + 1)!.Value.Day));
            Assert.Equal(
                days.Select(day => new Engine.Interval(working.Count(d => d < day), working.Count(d => d <= day))),
                days.Select(timeline.PeriodsOf));
        }
    }

    [Fact]
    public void Days_end_with_the_year_9999()
    {
        var timeline = TimelineOf(new(9999, 12, 30), Enum.GetValues<DayOfWeek>().ToHashSet(), []);

        Assert.Equal(
            [null, new(9999, 12, 30), DateOnly.MaxValue, null, null],
            new long[] { -1, 0, 1, 2, int.MaxValue }.Select(period => timeline.First(period, period + 1)?.Day));
        Assert.Equal(2, timeline.EndOf(new(DateOnly.MaxValue)));
    }

    [Theory]
    [InlineData("2027-03-01", 0, 1)]
    [InlineData("2027-03-03", 2, 2)]
    [InlineData("2027-03-05", 3, 4)]
    [InlineData("2027-03-06", 4, 4)]
    [InlineData("2027-03-08", 4, 5)]
    public void A_day_off_starts_work_on_the_next_working_day_and_ends_it_on_the_one_before(
        string date, int from, int by)
    {
        var project = Read($$"""
            {{March}}, deadlineDate: '{{date}}',
            resources: [{ id: 'crew', capacityChanges: [{ fromDate: '{{date}}' }] }],
            activities: [{ id: 'a', modes: [{ duration: 1 }],
              earliestStartDate: '{{date}}', latestFinishDate: '{{date}}' }]
            """);

        Assert.Equal((from, from), (project.Activities[0].EarliestStart, project.Resources[0].Changes[0].From));
        Assert.Equal((by, by), (project.Activities[0].LatestFinish, project.Deadline));
    }

    [Fact]
    public void Of_changes_that_fall_on_one_period_the_latest_date_holds()
    {
        var project = Read($$"""
            {{March}}, {{Pair}}, resources: [{ id: 'crew', capacityChanges: [
              { fromDate: '2027-03-07', capacity: 7 }, { fromDate: '2027-03-06', capacity: 6 },
              { fromDate: '2026-01-01', capacity: 1 }, { fromDate: '2026-02-01', capacity: 2 }] }]
            """);

        Assert.Equal([new(0, 2), new(4, 7)], project.Resources[0].Changes.ToList());
    }

    [Theory]
    [InlineData("2027-03-01", 0)]
    [InlineData("2027-03-05", 4)]
    public void A_milestone_shows_the_day_that_it_is_pinned_to(string date, int period)
    {
        var project = Read($"{March}, activities: [{{ id: 'a', modes: [{{}}], pin: {{ startDate: '{date}' }} }}]");
        var verified = Verification.Run(new()
        {
            Project = ProjectOf($"{March}, activities: [{{ id: 'a', modes: [{{}}] }}]"),
            Schedule = ScheduleOf($"activities: [{{ activityId: 'a', start: {period} }}]"),
        });

        Assert.Equal(period, project.Activities[0].PinnedStart);
        Assert.Equal(
            (date, date), (verified.Schedule.Activities[0].StartDate, verified.Schedule.Activities[0].FinishDate));
    }

    [Theory]
    [InlineData("deadlineDate: '2027-03-09'", "deadline_date", "needs the project to have a calendar")]
    [InlineData($"{March}, deadline: 0, deadlineDate: '2027-03-09'", "deadline_date", "not both")]
    [InlineData($"{March}, deadlineDate: '03/09/2027'", "deadline_date", "is not a date")]
    [InlineData($"{March}, deadlineDate: '2027-02-30'", "deadline_date", "is not a date")]
    [InlineData($"{March}, deadlineDate: '2026-03-09'", "deadline_date", "before the calendar's first working day")]
    [InlineData("calendar: {}, deadlineDate: '2027-03-09'", "calendar.start_date", "A date is needed")]
    [InlineData("calendar: { startDate: '2027-03-01', workingDays: [1, 0] }", "calendar.working_days[1]", "MONDAY")]
    [InlineData("calendar: { startDate: '2027-03-01', holidays: ['Easter'] }", "calendar.holidays[0]", "'Easter'")]
    public void A_bad_date_says_what_is_wrong(string fields, string path, string message)
    {
        var fault = Assert.Single(FaultsOf($"{Pair}, {fields}"));

        Assert.Equal($"project.{path}", fault.Path);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void A_pin_on_a_day_off_is_refused_with_the_next_working_day() => Assert.Equal(
        new(
            "project.activities[0].pin.start_date",
            "2027-03-06, a Saturday, is not a working day. The next is 2027-03-08."),
        Assert.Single(
            FaultsOf($"{March}, activities: [{{ id: 'a', modes: [{{}}], pin: {{ startDate: '2027-03-06' }} }}]")));

    private static Engine.Project Read(string project) => Problem.Read(ProjectOf(project), new(), new()).Project;

    private static Timeline TimelineOf(DateOnly start, HashSet<DayOfWeek> week, DateOnly[] holidays)
    {
        var calendar = new V1.Calendar
        {
            StartDate = $"{start:O}",
            WorkingDays = { week.Select(day => (V1.Weekday)(((int)day + 6) % 7) + 1) },
            Holidays = { holidays.Select(day => $"{day:O}") },
        };
        return new CalendarIndex(new() { Calendar = calendar }, new()).Timeline;
    }
}
