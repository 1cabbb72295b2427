using System.Text;
using Mmrcps.Formats.Documents;

using static Mmrcps.Formats.Tests.ToolFiles;

namespace Mmrcps.Formats.Tests.Mspdi;

public sealed class MspdiTests
{
    private static readonly string Week =
        Task("UID=1 Duration=PT40H0M0S Start=2027-03-01T08:00:00 Finish=2027-03-05T17:00:00");

    [Theory]
    [InlineData("", "Type=1", "08T08:00 08T17:00")]
    [InlineData("", "Type=0", "05T08:00 05T17:00")]
    [InlineData("", "Type=3 LinkLag=4800 LagFormat=7", "02T08:00 02T17:00")]
    [InlineData("", "Type=1 LinkLag=28800 LagFormat=8", "08T08:00 08T17:00")]
    [InlineData("", "Type=3 LinkLag=50 LagFormat=19", "03T13:00 04T12:00")]
    [InlineData("DurationFormat=8", "Type=1", "05T17:00 06T01:00")]
    [InlineData("ConstraintType=4 ConstraintDate=2027-03-10T08:00:00", "Type=1", "10T08:00 10T17:00")]
    [InlineData("ConstraintType=6 ConstraintDate=2027-03-10T17:00:00", "Type=1", "10T08:00 10T17:00")]
    [InlineData("Deadline=2027-03-02T17:00:00", "Type=1", "08T08:00 08T17:00")]
    [InlineData(
        "ConstraintType=2 ConstraintDate=2027-03-02T08:00:00 Start=2027-03-02T08:00:00", "Type=1", "02T08:00 02T17:00")]
    [InlineData(
        "Manual=1 Start=2027-02-28T08:00:00 Finish=2027-02-28T17:00:00", "Type=1", "2027-02-28T08:00 2027-02-28T17:00")]
    [InlineData("LevelingDelay=9600 Start=2027-03-10T08:00:00", "Type=1", "10T08:00 10T17:00")]
    [InlineData(
        "ActualStart=2027-03-02T08:00:00 RemainingDuration=PT4H0M0S Finish=2027-03-04T12:00:00",
        "Type=1",
        "02T08:00 04T12:00")]
    [InlineData("ConstraintType=4 ConstraintDate=2027-02-22T08:00:00", "Type=1", "08T08:00 08T17:00")]
    public void A_task_gets_the_dates_that_MS_Project_gives(string fields, string link, string dates) => Assert.Equal(
        $"1 01T08:00 05T17:00 | 2 {dates}",
        Dates(MsProject(Week + Task($"UID=2 Duration=PT8H0M0S {fields}", $"PredecessorUID=1 {link}"))));

    [Fact]
    public void Summaries_are_groups_and_inactive_tasks_only_pass_their_links_on()
    {
        var file = MsProject(
            Task("UID=0 OutlineLevel=0 Summary=1") + Task("UID=9 OutlineLevel=1 Duration=PT99H0M0S")
            + Task("UID=1 OutlineLevel=2 Duration=PT8H0M0S Start=2027-03-01T08:00:00")
            + Task("UID=2 OutlineLevel=2 Duration=PT8H0M0S Start=2027-03-02T08:00:00", "PredecessorUID=1")
            + Task("UID=8 IsNull=1") + Task("UID=3 OutlineLevel=1 Active=0 Duration=PT80H0M0S", "PredecessorUID=9")
            + Task("UID=4 OutlineLevel=1 Duration=PT8H0M0S", "PredecessorUID=3")
            + Task("UID=5 OutlineLevel=1 Duration=PT8H0M0S", "PredecessorUID=9 Type=3"));

        Assert.Equal("9/1 480 | 9/2 480 <1 | 4 480 <9 | 5 480 <1 SS+0", Sketches.Of(Files.Read(file).Project));
        Assert.EndsWith("4 03T08:00 03T17:00 | 5 01T08:00 01T17:00", Dates(file));
    }

    [Theory]
    [InlineData("Type=1", "2027-03-01", "2027-03-03", "2027-03-01 2027-03-02 2027-03-03")]
    [InlineData("Type=2 Month=11 MonthDay=24", "2027-01-01", "2029-12-31", "2027-12-24 2029-12-24")]
    [InlineData("Type=3 Month=4 MonthItem=4 MonthPosition=4", "2027-01-01", "2028-12-31", "2027-05-31 2028-05-29")]
    [InlineData("Type=4 MonthDay=1 Period=3", "2027-03-01", "2027-09-30", "2027-03-01 2027-06-01 2027-09-01")]
    [InlineData("Type=5 MonthItem=8 MonthPosition=1", "2027-03-01", "2027-04-30", "2027-03-12 2027-04-09")]
    [InlineData("Type=6 DaysOfWeek=32 Period=2", "2027-03-01", "2027-03-31", "2027-03-05 2027-03-19")]
    [InlineData("Type=7 Period=10", "2027-03-01", "2027-03-12", "2027-03-01 2027-03-11")]
    public void An_exception_may_recur(string fields, string from, string until, string days)
    {
        var period = Element("TimePeriod", $"FromDate={from}T00:00:00 ToDate={until}T23:59:00");
        var file =
            MsProject(Week, own: $"<Exceptions>{Element("Exception", $"{fields} DayWorking=0", period)}</Exceptions>");

        Assert.Equal(days, string.Join(' ', Files.Read(file).Project.Calendar.Holidays));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Of_exceptions_that_overlap_the_rarer_holds_in_any_order(bool isReversed)
    {
        var period = Element("TimePeriod", "FromDate=2027-03-01T00:00:00 ToDate=2027-04-10T23:59:00");
        string[] exceptions =
        [
            Element("Exception", "Type=6 DaysOfWeek=32 DayWorking=0", period),
            Element("Exception", "Type=4 MonthDay=2 DayWorking=1", period),
        ];

        var file = MsProject(
            Week, own: Element("Exceptions", "", string.Concat(isReversed ? exceptions.Reverse() : exceptions)));

        Assert.Equal(
            ["2027-03-05", "2027-03-12", "2027-03-19", "2027-03-26", "2027-04-09"],
            Files.Read(file).Project.Calendar.Holidays);
    }

    [Fact]
    public void A_constraint_may_put_work_before_the_projects_start() => Assert.Equal(
        "1 2027-02-22T08:00 2027-02-22T17:00 | 2 2027-02-23T08:00 2027-02-23T17:00 | 3 01T08:00 01T17:00",
        Dates(MsProject(
            Task("UID=1 Duration=PT8H0M0S ConstraintType=4 ConstraintDate=2027-02-22T08:00:00") +
            Task("UID=2 Duration=PT8H0M0S", "PredecessorUID=1") + Task("UID=3 Duration=PT8H0M0S"))));

    [Fact]
    public void Work_starts_no_sooner_than_a_summary_that_is_placed_by_hand() => Assert.Equal(
        "1 15T08:00 15T17:00",
        Dates(MsProject(
            Task("UID=9 OutlineLevel=1 Manual=1 Start=2027-03-15T08:00:00 Finish=2027-03-19T17:00:00") +
            Task("UID=1 OutlineLevel=2 Duration=PT8H0M0S"))));

    [Fact]
    public void Work_that_is_as_late_as_possible_takes_what_follows_with_it_and_moves_up_with_the_finish()
    {
        var file = MsProject(
            Week + Task("UID=2 Duration=PT8H0M0S ConstraintType=1") +
            Task("UID=3 Duration=PT8H0M0S", "PredecessorUID=2"));

        Assert.EndsWith("2 04T08:00 04T17:00 | 3 05T08:00 05T17:00", Dates(file));
        Assert.Equal("1 01T08:00 03T17:00 | 2 02T08:00 02T17:00 | 3 03T08:00 03T17:00", Hastened(file));
    }

    [Fact]
    public void A_percentage_lag_is_of_the_duration_that_is_chosen() => Assert.EndsWith(
        "2 02T13:00 03T12:00",
        Hastened(MsProject(
            Week + Task("UID=2 Duration=PT8H0M0S", "PredecessorUID=1 Type=3 LinkLag=50 LagFormat=19"))));

    [Fact]
    public void A_task_ends_with_the_last_of_resources_that_have_different_calendars()
    {
        var away = Element("WeekDays", "", Element("WeekDay", "DayType=3 DayWorking=0"));
        var file = MsProject(
            Task("UID=1 Duration=PT40H0M0S"),
            Element("Resources", "", Element("Resource", "UID=1 Name=Ann Type=1 CalendarUID=2") +
                Element("Resource", "UID=2 Name=Bo Type=1")) +
            Element("Assignments", "", Element("Assignment", "UID=1 TaskUID=1 ResourceUID=1 Work=PT40H0M0S") +
                Element("Assignment", "UID=2 TaskUID=1 ResourceUID=2 Work=PT40H0M0S")),
            Element("Calendar", "UID=2 Name=Ann BaseCalendarUID=1", away));

        Assert.Equal("1 01T08:00 08T17:00", Dates(file));
        Assert.Equal("1 01T08:00 04T17:00", Hastened(file));
    }

    [Fact]
    public void An_outline_code_is_known_by_its_alias_and_its_value_by_its_path()
    {
        var values = Element("Value", "ValueID=1 Value=North") + Element("Value", "ValueID=2 ParentValueID=1 Value=L2");
        var file = MsProject(
            Element("Task", "UID=1 Duration=PT8H0M0S", Element("OutlineCode", "FieldID=188744096 ValueID=2")),
            Element("OutlineCodes", "", Element(
                "OutlineCode", "FieldID=188744096 Alias=Zone", Element("Values", "", values))));

        Assert.Equal("North.L2", Files.Read(file).Project.Activities[0].Codes["Zone"]);
    }

    [Fact]
    public void A_task_works_when_its_resource_does_and_costs_what_the_file_says()
    {
        var monday = $"<WeekDays>{Element("WeekDay", "DayType=2 DayWorking=0")}</WeekDays>";
        var periods = Element(
            "AvailabilityPeriod", "AvailableFrom=2027-03-03T00:00:00 AvailableTo=2027-03-19T23:59:00 AvailableUnits=2");
        var available = Element("AvailabilityPeriods", "", periods);
        var file = MsProject(
            Task("UID=1 Duration=PT8H0M0S FixedCost=1050"),
            Element("Resources", "", Element("Resource", "UID=1 Name=Ann Type=1 CalendarUID=2", available))
            + $"<Assignments>{Element("Assignment", "UID=1 TaskUID=1 ResourceUID=1 Units=2 Cost=40000")}</Assignments>",
            Element("Calendar", "UID=2 Name=Ann BaseCalendarUID=1", monday));

        Assert.Equal("1 480$410.5", Sketches.Of(Files.Read(file).Project));
        Assert.Equal("1 02T08:00 02T17:00", Dates(file));
        Assert.Equal("1 03T08:00 03T17:00", Dates(file, new() { Limits = KeptLimits.Resources }));
    }

    [Theory]
    [InlineData("</Project>", "", "damaged or cut short")]
    [InlineData("PT40H0M0S", "five days", "line 8: 'five days' in Task/Duration is not a likely duration")]
    [InlineData("2027-03-05T17", "2027-13-05T17", "in Task/Finish is not a date")]
    [InlineData("UTF-8", "no-such-page", "encoding")]
    public void A_fault_names_its_line_and_field(string sound, string faulty, string fault) =>
        Assert.Contains(fault, Files.Fault(MsProject(Week).Replace(sound, faulty), "plan.xml"));

    [Fact]
    public void No_entity_is_resolved()
    {
        var secret = Path.GetTempFileName();
        try
        {
            File.WriteAllText(secret, "private");
            var file = MsProject(Task("UID=1 Name=&e;"))
                .Replace("<Project ", $"<!DOCTYPE Project [<!ENTITY e SYSTEM '{new Uri(secret)}'>]><Project ");

            Assert.Equal(
                "The file has a DOCTYPE, which MS Project does not write. Remove it.", Files.Fault(file, "plan.xml"));
        }
        finally
        {
            File.Delete(secret);
        }
    }

    [Theory]
    [InlineData("<Task><UID>1</UID>{0}</Task>")]
    [InlineData("<Task><UID>1</UID><Baseline>{0}</Baseline></Task>")]
    [InlineData("{0}")]
    public void Nesting_past_the_limit_is_refused(string place)
    {
        var nest = string.Concat(Enumerable.Repeat("<a>", 100_000).Concat(Enumerable.Repeat("</a>", 100_000)));

        Assert.Contains("deeper than the limit of 100", Files.Fault(MsProject(place.Replace("{0}", nest)), "plan.xml"));
    }

    [Theory]
    [InlineData("<a {0}/>", "b#='1' ", "10,000 attributes")]
    [InlineData("{0}", "<b#>1</b#>", "10,000 settings")]
    public void Too_many_names_are_refused(string place, string part, string limit)
    {
        var parts = string.Concat(Enumerable.Range(0, FileLimits.Names + 1).Select(i => part.Replace("#", $"{i}")));

        Assert.Contains(limit, Files.Fault(MsProject(Week, place.Replace("{0}", parts)), "plan.xml"));
    }

    // The dates once task 1 takes three days. The file that is written back must give them too.
    private static string Hastened(string file)
    {
        var (written, schedule, _) = Write(
            Encoding.UTF8.GetBytes(file), FileFormat.Xml, "Overhead,100|Activity,Mode,Duration,Cost|1,fast,3,1");
        Assert.Equal(Dates(schedule), Dates(Encoding.UTF8.GetString(written)));
        return Dates(schedule);
    }

    private static string Task(string fields, params string[] links) =>
        Element("Task", fields, string.Concat(links.Select(link => Element("PredecessorLink", link))));
}
