using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Sheets;

public sealed class SheetCalendarTests
{
    private const string Dated = "Start date,2027-03-01\n";
    private const string Hours = "Period minutes,1\nWorking hours,7:00-15:00\n";
    private const string Seven = "Calendar,Working days\nseven,Mon-Sun\n";

    [Theory]
    [InlineData("Calendar", "", "seven", "", "", "seven")]
    [InlineData("Calendar", "seven", "seven", "seven", "", "")]
    [InlineData("Task calendar", "seven", "", "seven", "", "")]
    [InlineData("Mode calendar", "seven", "", "", "seven", "")]
    public void A_calendar_belongs_to_the_activity_or_to_the_mode_whose_row_it_is_on(
        string heading, string first, string second, string ofActivity, string ofFirst, string ofSecond)
    {
        var activity = Files.Read($"{Dated}{Seven}Activity,Mode,Duration,{heading}\nA,x,7,{first}\nA,y,7,{second}")
            .Project.Activities[0];

        Assert.Equal(
            (ofActivity, ofFirst, ofSecond),
            (activity.CalendarId, activity.Modes[0].CalendarId, activity.Modes[1].CalendarId));
    }

    [Theory]
    [InlineData("", "2027-03-09T15:00", 0)]
    [InlineData("2027-03-08", "2027-03-07T15:00", 500)]
    public void Weekend_working_is_had_only_at_its_price_and_keeps_the_projects_hours(
        string deadline, string finish, double cost)
    {
        var plan = Files.Read($"{Dated}{Hours}Activity,Duration\nA,7");
        var choices = $"Deadline,{deadline}\n{Seven}Activity,Mode,Duration,Cost,Calendar\nA,weekends,7,500,seven";

        var schedule = ToolFiles.Solve(
            ProjectFile.AddChoices(plan, Encoding.UTF8.GetBytes(choices), "bids.csv", ReadOptions.Default).Project);

        Assert.Equal((finish, cost), (schedule.FinishDate, schedule.TotalCost));
    }

    [Theory]
    [InlineData("", 480)]
    [InlineData("all day", 1440)]
    [InlineData("6:00-18:00", 720)]
    public void A_day_is_as_long_as_its_calendars_hours_or_else_the_projects(string hours, int minutes) => Assert.Equal(
        minutes,
        Files.Read($"{Dated}{Hours}Calendar,Working days,Working hours\nc,Mon-Sun,{hours}\nTask,Days,Calendar\nA,1,c")
            .Project.Activities[0].Modes[0].Duration);

    [Fact]
    public void Dates_that_have_lost_their_format_are_not_taken_for_periods() => Assert.Equal(
        "cell B2: '46486' could be a period or a date. Write 2027-04-09, or '46486 periods'.",
        Files.Fault("Start date,46447\nDeadline,46486\nActivity,Mode,Duration,Fixed cost\nA,x,1,0"));

    [Theory]
    [InlineData("late", ActivityPlacement.Late)]
    [InlineData("Latest", ActivityPlacement.Latest)]
    [InlineData("start of work", ActivityPlacement.StartOfWork)]
    [InlineData("working time", ActivityPlacement.WorkingTime)]
    public void Each_placement_has_its_words(string words, ActivityPlacement placement) => Assert.Equal(
        placement, Files.Read($"{Dated}{Hours}Task,Days,Placement\nA,0,{words}").Project.Activities[0].Placement);
}
