using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Sheets;

/// <summary>Measures, overlaps and changes to links, as a planner types them.</summary>
public sealed class MeasureTests
{
    private static readonly ProjectDocument Plan = Files.Read("""
        Start date,2027-03-01
        Period minutes,1
        Working hours,8:00-18:00
        Holidays,2027-03-26,2027-03-29
        Status date,2027-03-03
        Calendar,Working days,Working hours
        Short,Mon-Thu,8:00-12:00
        Resource,Name,Capacity
        R1,Fitter,unlimited
        R2,Idle,1
        Group,Name,Part of
        G1,Shell,
        G2,"Roof, east",G1
        Activity,Name,Group,Predecessors,Duration,Cost,R1,Code: Trade,Calendar,Actual start,Remaining duration
        A,Dig,G1,,10,1000,1,Earth,,2027-03-01,8
        B,Frame,G2,A,10,1000,2,Steel
        C,Clad,G2,B SS+6,10,1000,,Steel,Short
        """);

    [Theory]
    [InlineData("Trade", "fitter", "'resourceIds': ['R1']")]
    [InlineData("Branch", "Shell; G2", "'groupIds': ['G1', 'G2']")]
    [InlineData("WBS", "\"roof, east\"", "'groupIds': ['G2']")]
    [InlineData("Code", "trade: steel", "'codes': {'Trade': 'Steel'}")]
    [InlineData("Code", "Steel", "'codes': {'Trade': 'Steel'}")]
    [InlineData("Code: Trade", "Steel", "'codes': {'Trade': 'Steel'}")]
    [InlineData("Activities", "\"B, Clad\"", "'activityIds': ['B', 'C']")]
    [InlineData("Activities", "all", null)]
    public void A_row_selects_by_id_or_by_name(string heading, string cell, string? where)
    {
        var measure = Assert.Single(With($"Measure,{heading},Duration|overtime,{cell},80%").Project.Measures);

        Assert.Equal(
            where is null ? null : Selection.Parser.ParseJson($"{{{where}}}".Replace('\'', '"')), measure.Where);
        Assert.Equal(0.8, measure.DurationFactor);
    }

    [Fact]
    public void Days_and_percentages_become_periods_and_factors()
    {
        var project = With(
            "Measure,Time saved,Crew factor,Premium,Cost per day saved,Set-up cost,Overlap,Overlap cost|"
            + "shift,30%,2,25%,1200,800|unused|shift,10%|early start,,,,,,2,500").Project;

        Assert.Equal(
            [
                new Measure
                {
                    Id = "shift", DurationFactor = 0.7, DemandFactor = 2, Premium = 0.25, CostPerPeriodSaved = 2,
                    SetupCost = 800,
                },
                new Measure { Id = "shift (2)", DurationFactor = 0.9 },
                new Measure { Id = "early start", Overlap = new() { Periods = 1200, Cost = 500 } },
            ],
            project.Measures);
    }

    [Fact]
    public void Weekend_working_keeps_each_activitys_hours_and_the_shutdowns()
    {
        var project = With("Measure,Working days,Premium|weekends,Mon-Sat,5%").Project;
        var calendars = project.Calendars.ToDictionary(calendar => calendar.Id);

        Assert.Empty(ProjectValidation.Faults(project));
        Assert.Equal(
            ["weekends A,B 18:00 6 2027-03-27", "weekends (2) C 12:00 6 "],
            from measure in project.Measures
            let calendar = calendars[measure.CalendarId]
            select $"{measure.Id} {string.Join(',', measure.Where.ActivityIds)} {calendar.Hours[0].Until} "
                + $"{calendar.WorkingDays.Count} {calendar.Holidays.ElementAtOrDefault(2)}");
    }

    [Fact]
    public void Weekend_working_that_is_priced_by_the_day_saved_gets_a_note() => Assert.Contains(
        With("Measure,Working days,Cost per day saved|weekends,Mon-Sat,300").Notes,
        note => $"{note}".Contains("its cost per day saved comes to nothing"));

    [Fact]
    public void Weekend_working_needs_no_calendar_in_a_sheet_of_days()
    {
        const string Sheet = "Start date,2027-03-01\nMeasure,Working days,Premium\nweekends,Sat,10%\n"
            + "Activity,Duration,Cost\nA,6,100\n\nDeadline,";

        var schedule = ToolFiles.Solve(Files.Read($"{Sheet}2027-03-06").Project);

        Assert.Equal(("2027-03-06", 110), (schedule.FinishDate, Math.Round(schedule.TotalCost, 6)));
        Assert.Contains("to be dates", Files.Fault($"{Sheet}6"));
    }

    [Theory]
    [InlineData("Measure,Trade,Premium|x,Fiter,5%", "cell B2: The project has no resource 'Fiter'. Did you mean")]
    [InlineData("Measure,Code,Premium|x,Trade: Wood,5%", "cell B2: No activity has the code 'Trade: Wood'.")]
    [InlineData("Measure,Premium|x,25", "cell B2: '25' could be 25% or 2500%.")]
    [InlineData("Measure,Time saved|x,2 days", "cell B2: '2 days' is not a percentage.")]
    [InlineData("Measure,Trade,Premium|–,R1,5%", "cell A2: The measure needs a name")]
    [InlineData("Measure,Overlap cost|x,5", "cell B2: '5' needs the days")]
    [InlineData("Predecessor,Successor,Remove|A,C,yes", "There is no link from 'A' to 'C'.")]
    public void A_fault_is_at_its_cell(string sheet, string cause) =>
        Assert.Contains(cause, $"{Assert.Single(Assert.Throws<InvalidFileException>(() => With(sheet)).Faults)}");

    [Theory]
    [InlineData("Measure,Premium,Trade|x,5%,Idle", "cell C2: Measure 'x': This selects no activity.")]
    [InlineData("Activity,Mode,Duration,Cost|B,fast,1,-5", "cell D2: Activity 'B' (Frame), fixed cost: Must")]
    public void What_validation_finds_is_told_by_id_and_name(string sheet, string start)
    {
        var document = With(sheet);
        var faults = ProjectValidation.Faults(document.Project).Select(fault => (fault.Path, fault.Message));

        Assert.StartsWith(start, $"{Assert.Single(document.Merge([], faults))}");
    }

    [Theory]
    [InlineData("Predecessor,Successor,Lag|A,B,-2", "A FS-1200")]
    [InlineData("Predecessor,Successor,Link type,Lag|A,B,SS,2|A,B,FF,1", "A SS1200, A FF600")]
    [InlineData("Activity,Predecessors|B,A SS+2", "A SS1200")]
    [InlineData("Activity,Predecessors|B,A", "A FS0")]
    [InlineData("Predecessor,Successor,Remove|A,B,yes", "")]
    [InlineData("Predecessor,Successor,Overlap,Cost|A,B,1,50|A,B,2,150", "A FS0 600$50 1200$150")]
    public void A_sheet_of_choices_changes_eases_or_removes_a_link(string sheet, string links)
    {
        var activity = With(sheet).Project.Activities[1];

        Assert.Equal(links, string.Join(", ", LinksInto(activity)));
    }

    [Fact]
    public void A_looser_lag_takes_the_place_of_the_plans_and_says_so()
    {
        var document = With("Predecessor,Successor,Lag|B,C,1");

        Assert.Equal(["B SS600"], LinksInto(document.Project.Activities[2]));
        Assert.Contains(document.Notes, note => note.Message == "This changes the link from 'B' to 'C'.");
    }

    [Fact]
    public void Damages_may_count_calendar_days() => Assert.Equal(
        new Due { Date = "2027-04-02", LatenessCost = 900, PerCalendarDay = true },
        With("Due date,2027-04-02|Damages per calendar day,900").Project.Due);

    [Theory]
    [InlineData("Overhead,900|Measure,Time saved,Set-up cost|shift,50%,70|Predecessor,Successor,Overlap,Cost|A,B,1,5")]
    [InlineData("Overhead,900|Activity,Mode,Duration,Cost|A,fast,5,1100")]
    [InlineData("Shorten,50%|Deadline,2027-03-25")]
    public void A_result_with_work_sped_up_reads_back_and_is_valid(string sheet)
    {
        var project = With(sheet).Project;
        var result = SolvePlan.From(new() { Project = project }).Run(_ => { }, RunLimits.None, CancellationToken.None);

        Assert.NotEqual("", result.Schedule.Activities[0].BeganModeId);
        foreach (var format in new[] { FileFormat.Csv, FileFormat.Xlsx })
        {
            var read = ResultFile.Read(Files.Write(project, result, format), "-", ReadOptions.Default);
            var verdict = Verification.Run(new VerifyRequest { Project = project, Schedule = read.Schedule });

            Assert.Empty(read.Notes);
            Assert.Empty(verdict.Violations);
            Assert.Equal(result.Schedule.TotalCost, verdict.Schedule.TotalCost, 2);
        }

        var sheets = new SourceFile(Files.Write(project, result, FileFormat.Xlsx), "-", ReadOptions.Default).Sheets();
        Assert.Empty(Enumerable.Except(["Decisions", "Drags", "Due float"], sheets.Select(one => one.Name)));
        Assert.Equal(result.Schedule.TotalCost, sheets[0].Rows.Skip(1).Sum(row => (double)row.Cells[^1].Value!), 2);
    }

    [Fact]
    public void The_sheet_to_fill_in_opens_with_measures_and_the_shares_of_critical_work()
    {
        var schedule = Schedule.Parser.ParseJson("""
            { "activities": [{ "activityId": "A", "critical": true }, { "activityId": "B", "critical": true },
              { "activityId": "C", "totalFloat": 240 }] }
            """);

        var csv = Encoding.UTF8.GetString(Files.Choices(Plan.Project, schedule, FileFormat.Csv));
        var rows = csv.Split("\r\n").Select(row => row.TrimEnd(',')).SkipWhile(row => row == "" || row.Contains("# ")
            && !row.StartsWith("Measure,", StringComparison.Ordinal)).ToList();

        Assert.StartsWith("Measure,Resource,Branch,Code,", rows[0]);
        Assert.Equal(
            [
                "–,R1,,,,Fitter,100%,82%", "–,,G1,,,Shell,100%,100%", "–,,G2,,,\"Roof, east\",56%,64%",
                "–,,,Trade: Steel,,,56%,64%", "–,,,Trade: Earth,,,44%,36%",
            ],
            rows[6..11]);
        var filled = With(csv.Replace("–,,,Trade: Steel,,,56%,64%,", "overtime,,,Trade: Steel,,,,,20%")).Project;
        Assert.Equal(0.8, Assert.Single(filled.Measures).DurationFactor);
    }

    private static IEnumerable<string> LinksInto(Activity activity) => activity.Predecessors
        .Select(id => new Link { Predecessor = id }).Concat(activity.Links)
        .Select(link => $"{link.Predecessor} {Sketches.Of(link.Type)}{link.Lag}"
            + string.Concat(link.Overlaps.Select(way => $" {way.Periods}${way.Cost}")));

    private static ProjectDocument With(string sheet) => Plan.With(sheet);
}
