using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Testing;
using Mmrcps.Testing.Plans;
using Mmrcps.V1;
using static Mmrcps.Formats.Tests.ToolFiles;

namespace Mmrcps.Formats.Tests.Plans;

/// <summary>A file that is written back keeps the planner's record true.</summary>
public sealed class WriteBackTests
{
    private const string Estimate = "Activity,Mode,Duration,Remaining duration (days)|";

    private const string Crew = "RSRC rsrc_id=1 rsrc_short_name=crew rsrc_type=RT_Labor|" +
        "RSRCRATE rsrc_rate_id=1 rsrc_id=1 max_qty_per_hr=1 cost_per_qty=50 start_date=2020-01-01_00:00";

    private static readonly string Xer = Primavera(
        "TASK task_code=A task_id=1 status_code=TK_NotStart remain_drtn_hr_cnt=40 target_drtn_hr_cnt=40 rsrc_id=1 " +
        "target_work_qty=40 remain_work_qty=40 act_work_qty=0|" +
        "TASK task_code=B task_id=2 remain_drtn_hr_cnt=8|TASKPRED task_pred_id=1 task_id=2 pred_task_id=1|" +
        $"{Crew}|TASKRSRC taskrsrc_id=7 task_id=1 rsrc_id=1 rsrc_type=RT_Labor target_qty=40 remain_qty=40 " +
        "target_cost=2000 remain_cost=2000|TASKMEMO memo_id=1 task_id=1|TRSRCFIN fin_dates_id=1 taskrsrc_id=7|" +
        "UDFTYPE udf_type_id=1 table_name=TASKRSRC|UDFVALUE udf_type_id=1 fk_id=7");

    private static readonly string Xml = MsProject(
        Element("Task", "UID=1 ID=1 Name=A Duration=PT40H0M0S Work=PT40H0M0S Cost=200000") +
        Element("Task", "UID=2 ID=2 Name=B Duration=PT8H0M0S", Element("PredecessorLink", "PredecessorUID=1 Type=1")),
        Element("Resources", "", Element("Resource", "UID=1 ID=1 Name=crew Type=1 MaxUnits=1 Work=PT40H0M0S")) +
        Element("Assignments", "", Element(
            "Assignment", "UID=1 TaskUID=1 ResourceUID=1 Cost=200000 Units=1 Work=PT40H0M0S")));

    public static TheoryData<string> Tools => ["xer", "xml"];

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_new_estimate_leaves_the_actual_start_alone(string tool)
    {
        var begun = Edit(Sample(tool), project => Begin(project, remaining: 960)).File;
        var id = tool == "xer" ? "A" : "1";

        var (file, schedule, _) = Write(begun, Format(tool), $"{Estimate}{id},current,,12");

        Assert.StartsWith($"{id} 01T08:00 19T17:00", Dates(schedule));
        Assert.Equal(
            new Progress { ActualStartDate = "2027-03-01T08:00", RemainingDuration = 12 * 480 },
            Files.Read(file).Project.Activities[0].Progress);
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_measure_on_work_under_way_changes_what_remains_and_an_overlap_the_lag(string tool)
    {
        const string Measures = "Overhead,9000|Measure,Time saved,Working days,Premium,Overlap,Overlap cost|"
            + "shift,50%,Sat,10%|early,,,,4 h,20";
        var begun = Edit(Sample(tool), project => Begin(project, remaining: 2880)).File;

        foreach (var format in new[] { FileFormat.Xer, FileFormat.Xml })
        {
            var (file, schedule, notes) = Write(begun, format, Measures);
            var read = Files.Read(file).Project;

            Assert.Equal(
                new() { ActualStartDate = "2027-03-01T08:00", RemainingDuration = 1440 }, read.Activities[0].Progress);
            Assert.Equal("2027-03-06T17:00", Solve(read).Activities[0].FinishDate);
            Assert.True(Assert.Single(read.Activities[1].Links).Lag < 0);
            Assert.Equal(schedule.FinishDate, Solve(read).FinishDate);
            Assert.Equal(schedule.StaticCost, Solve(read).StaticCost, 2);
            Assert.DoesNotContain(notes, note => note.StartsWith("Rescheduled", StringComparison.Ordinal));
        }
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void Days_that_are_taken_off_are_not_written_as_money(string tool)
    {
        foreach (var format in new[] { FileFormat.Xer, FileFormat.Xml })
        {
            var file = Write(Encoding.UTF8.GetBytes(Sample(tool)), format, "Shorten,50%|Deadline,2027-03-04").File;

            var mode = Files.Read(file).Project.Activities[0].Modes[0];
            Assert.Equal((1440, 2000), (mode.Duration, mode.FixedCost));
        }
    }

    [Fact]
    public void Progress_reaches_Primaveras_assignments_and_totals()
    {
        var file = new XerDump(Edit(Xer, project => Begin(project, remaining: 960)).File);

        Assert.Equal(
            "TK_Active|24|16|40", file.Task("A").Show("status_code act_work_qty remain_work_qty target_work_qty"));
        Assert.Equal(
            "2027-03-01 08:00|24|16|1200|800",
            file["TASKRSRC"][0].Show("act_start_date act_reg_qty remain_qty act_reg_cost remain_cost"));
    }

    [Fact]
    public void Finished_work_has_finished_assignments_in_MS_Project_even_with_no_resource()
    {
        var file = MspdiDump.Load(Edit(Xml, project =>
        {
            project.StatusDate = "2027-03-09";
            project.Activities[0].Progress = new() { ActualStartDate = "2027-03-01", ActualFinishDate = "2027-03-05" };
            project.Activities[1].Progress = new() { ActualStartDate = "2027-03-08", ActualFinishDate = "2027-03-08" };
        }).File);

        Assert.Equal(
            ["1|2027-03-05T17:00:00|PT40H0M0S", "-65535|2027-03-08T17:00:00|PT8H0M0S"],
            file.Records("Assignment").Select(one => one.Show("ResourceUID ActualFinish ActualWork")));
        Assert.Equal("100|200000", file.Task("A").Show("PercentComplete ActualCost"));
    }

    [Fact]
    public void A_bid_takes_away_the_assignments_their_totals_and_all_that_points_at_them()
    {
        var choices = "Overhead,900|Activity,Mode,Partner,Duration,Cost|A,bid,Acme,1,2500";

        var file = new XerDump(Write(Encoding.UTF8.GetBytes(Xer), FileFormat.Xer, choices).File);

        Assert.Equal("|0|0|8", file.Task("A").Show("rsrc_id target_work_qty remain_work_qty target_drtn_hr_cnt"));
        Assert.Empty(file["TASKRSRC"].Concat(file["TRSRCFIN"]).Concat(file["UDFVALUE"]));
        Assert.Equal("bid by Acme|2500", Assert.Single(file.Of("A", "PROJCOST")).Show("cost_name remain_cost"));
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void What_is_added_removed_renamed_and_relinked_reaches_the_file_with_a_note(string tool)
    {
        var (a, b) = tool == "xer" ? ("A", "B") : ("1", "2");

        var (file, notes) = Edit(Sample(tool), project =>
        {
            project.Activities[0] = new() { Id = "9", Modes = { new Mode { Duration = 960, FixedCost = 70 } } };
            project.Activities[1].Name = "Roof";
            project.Activities[1].Predecessors.Clear();
            project.Activities[1].Links.Add(new Link { Predecessor = "9", Type = LinkType.StartToStart, Lag = 120 });
        });

        var read = Files.Read(file).Project;
        Assert.Equal(
            ["9 960$70", $"{b} 480 <9 SS+120"], read.Activities.Select(Sketches.Of).OrderBy(one => one[0] != '9'));
        Assert.Equal("Roof", read.Activities.Single(activity => activity.Id == b).Name);
        string[] expected =
        [
            "These are added: '9'.", $"These are removed, with their links and assignments: '{a}'.",
            $"These have new names: '{b}'.", $"The links into these are changed: '{b}'.",
        ];
        Assert.Empty(expected.Except(notes));
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void New_capacities_reach_the_file(string tool)
    {
        var change = new CapacityChange { FromDate = "2027-04-05T00:00", Capacity = 2 };

        var (file, notes) = Edit(Sample(tool), project =>
        {
            project.Resources[0].Capacity = 4;
            project.Resources[0].CapacityChanges.Add(change);
        });

        var crew = Files.Read(file, "-", new() { Limits = KeptLimits.Resources }).Project.Resources[0];
        Assert.Equal((4, change), (crew.Capacity, Assert.Single(crew.CapacityChanges)));
        Assert.Contains("These resources have new limits: 'crew'.", notes);
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_new_file_keeps_the_tools_rules_and_says_what_it_renamed(string tool)
    {
        var (longId, calendar) = (new string('x', 300), new string('c', 60));
        var shifts = Enumerable.Range(10, 7).Select(h => new WorkingHours { From = $"{h}:00", Until = $"{h}:30" });
        var project = Files.Json($$"""
            {"calendar": {"startDate": "2027-03-01", "periodMinutes": 1},
             "calendars": [{"id": "{{calendar}}1", "workingDays": ["WEEKDAY_MONDAY"]}, {"id": "{{calendar}}2",
               "hours": [{{string.Join(',', shifts)}}]}],
             "resources": [{"id": "Smith, J [day]", "capacity": 1}, {"id": "smith, j [day]", "capacity": 1}],
             "groups": [{"id": "{{longId[..50]}}1", "name": "{{longId}}"}, {"id": "{{longId[..50]}}2"}],
             "activities": [
               {"id": "{{longId[..45]}}a", "name": "{{longId}}", "groupId": "{{longId[..50]}}1",
                "calendarId": "{{calendar}}1", "modes": [{"duration": 60, "demands": {"Smith, J [day]": 1} }]},
               {"id": "{{longId[..45]}}b", "name": "Tab\tand\nline", "groupId": "{{longId[..50]}}2",
                "calendarId": "{{calendar}}2", "modes": [{"duration": 30, "demands": {"smith, j [day]": 1} }]},
               {"id": "3000000", "modes": [{"duration": 60}]}],
             "placement": "PLACEMENT_EARLY"}
            """);

        var (file, notes) = Write(project, Solve(project), null, Format(tool));

        Assert.Equal(3, Files.Read(file).Project.Activities.Count);
        Assert.Contains(
            notes, note => note.StartsWith("The tool's rules for names change these", StringComparison.Ordinal));
        Assert.Contains(notes, note => note.StartsWith("The names of these are cut", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void Work_that_a_limit_keeps_from_being_as_late_as_possible_keeps_its_dates(string tool)
    {
        var (file, notes) = Edit(Sample(tool), project =>
        {
            var late = tool == "xer" ? ActivityPlacement.Late : ActivityPlacement.Latest;
            project.Resources[0].CapacityChanges.Add(new CapacityChange { FromDate = "2027-03-06T00:00" });
            project.Activities.Add(
                new Activity { Id = "9", Placement = late, Modes = { project.Activities[0].Modes } });
        });

        Assert.Contains("9 01T08:00 05T17:00", Dates(Encoding.UTF8.GetString(file)));
        Assert.Contains("These are no longer as late as possible, so that they keep their dates: '9'.", notes);
    }

    [Theory]
    [InlineData("03", "2027-03-03 08:00", "2027-03-17 08:00")]
    [InlineData("12", "2027-03-12 08:00", "2027-03-17 08:00")]
    [InlineData("22", "2027-03-22 08:00", "2027-03-22 08:00")]
    public void A_new_status_date_leaves_a_project_that_is_further_on(string day, string first, string second)
    {
        var source = Primavera(
            "PROJECT last_recalc_date=2027-03-10_08:00|PROJECT proj_id=2 last_recalc_date=2027-03-17_08:00|" +
            "TASK task_code=A remain_drtn_hr_cnt=8|TASK task_code=B remain_drtn_hr_cnt=8 proj_id=2");

        var (file, notes) = Edit(source, project => project.StatusDate = $"2027-03-{day}T08:00");

        Assert.Equal([first, second], new XerDump(file)["PROJECT"].Select(row => row["last_recalc_date"]));
        Assert.Contains("These settings of the project are changed: its status date.", notes);
    }

    [Fact]
    public void A_file_that_would_finish_on_another_date_says_so()
    {
        var project = Files.Read(Xer).Project;
        var promised = Solve(project);
        project.Activities[0].Modes[0].Duration = 480;
        using var file = new MemoryStream();

        var notes = PlanFile.Write(
            project, Solve(project), null, FileFormat.Xer, false, file, (_, _) => promised, CancellationToken.None);

        Assert.Contains(
            "Rescheduled, the file finishes at 2027-03-08T17:00, not at 2027-03-02T17:00. The first activity that " +
            "differs is 'A', which runs from 2027-03-01T08:00 to 2027-03-05T17:00, not from 2027-03-01T08:00 to " +
            "2027-03-01T17:00.",
            notes);
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void Codes_and_the_order_of_the_breakdown_come_back(string tool)
    {
        var project = Files.Json("""
            {"name": "Yard", "calendar": {"startDate": "2027-03-01"},
             "groups": [{"id": "Z", "name": "Zinc"}, {"id": "A", "name": "Ash"}],
             "activities": [
               {"id": "1", "groupId": "Z", "codes": {"Trade": "Steel", "Zone": "1.2"}, "modes": [{"duration": 1}]},
               {"id": "2", "groupId": "A", "codes": {"Trade": "Roofing"}, "modes": [{"duration": 1}]}]}
            """);

        var read = Files.Read(Write(project, Solve(project), null, Format(tool)).File).Project;

        Assert.Equal(project.Activities.Select(one => one.Codes), read.Activities.Select(one => one.Codes));
        Assert.Equal(["Zinc", "Ash"], read.Groups.Select(group => group.Name).Except(["Yard"]));
    }

    [Theory]
    [InlineData("awkward-names.json", null)]
    [InlineData("p6-with-totals.xer", "Overhead,900000|Activity,Mode,Partner,Duration,Cost|#,bid,Acme,1,10")]
    [InlineData("p6-under-way.xer", $"{Estimate}frame,current,,12")]
    [InlineData("p6-missed-constraint.xer", null)]
    [InlineData("p6-month-2.xer", null)]
    public void A_shared_case_is_written_for_both_tools_with_its_dates(string name, string? choices)
    {
        var file = File.ReadAllBytes(Repository.Shared($"cases/plans/{name}"));
        var staffed = Files.Read(file, name).Project.Activities.FirstOrDefault(one => one.Modes[0].Demands.Count > 0);

        Assert.All([FileFormat.Xer, FileFormat.Xml], format => Assert.DoesNotContain(
            Write(file, format, choices?.Replace("#", staffed?.Id)).Notes,
            note => note.StartsWith("Rescheduled", StringComparison.Ordinal)));
    }

    private static string Sample(string tool) => tool == "xer" ? Xer : Xml;

    private static FileFormat Format(string tool) => tool == "xer" ? FileFormat.Xer : FileFormat.Xml;

    private static void Begin(Project project, int remaining)
    {
        project.StatusDate = "2027-03-04T08:00";
        project.Activities[0].Progress = new() { ActualStartDate = "2027-03-01T08:00", RemainingDuration = remaining };
    }
}
