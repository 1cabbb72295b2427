using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;
using static Mmrcps.Formats.Tests.ToolFiles;

namespace Mmrcps.Formats.Tests.Xer;

public sealed class XerTests
{
    private const string A = "TASK task_code=A remain_drtn_hr_cnt=40";
    private const string B = "TASK task_code=B remain_drtn_hr_cnt=8";
    private const string Link = "TASKPRED task_id=B pred_task_id=A";
    private const string Wednesday = "PROJECT last_recalc_date=2027-03-10_08:00";
    private const string Saturday = "TASK task_code=A remain_drtn_hr_cnt=48 clndr_id=7";
    private const string Done = "act_start_date=2027-03-01_08:00 act_end_date=2027-03-";
    private const string ActualDates = "SCHEDOPTIONS sched_retained_logic=N sched_progress_override=N";
    private const string WithX = "TASKPRED task_id=B pred_task_id=X pred_type=PR_SS";

    private const string HeldUp = $"{Wednesday}|{A}|TASKPRED task_id=X pred_task_id=A|"
        + "TASK task_code=X remain_drtn_hr_cnt=40 act_start_date=2027-03-08_08:00";

    [Theory]
    [InlineData($"{A}|{B}|{Link}", "08T08:00 08T17:00")]
    [InlineData($"{A}|{B}|{Link} lag_hr_cnt=2,5", "08T10:30 09T10:30")]
    [InlineData($"{A}|{B}|{Link} pred_type=PR_SS lag_hr_cnt=4", "01T13:00 02T12:00")]
    [InlineData($"{A}|{B}|{Link} pred_type=PR_FF", "05T08:00 05T17:00")]
    [InlineData($"{A} cstr_type=CS_MSOA cstr_date=2027-03-08_08:00|{B}|{Link} pred_type=PR_SF", "05T08:00 05T17:00")]
    [InlineData($"{A}|{B} clndr_id=7|{Link} lag_hr_cnt=8", "09T08:00 09T17:00")]
    [InlineData(
        $"{A}|{B} clndr_id=7|{Link} lag_hr_cnt=8|SCHEDOPTIONS sched_calendar_on_relationship_lag=rcal_Successor",
        "07T08:00 07T17:00")]
    [InlineData(
        $"{A}|{B}|{Link} lag_hr_cnt=72|SCHEDOPTIONS sched_calendar_on_relationship_lag=rcal_24Hour",
        "09T08:00 09T17:00")]
    [InlineData($"{A}|{B} task_type=TT_Mile|{Link}", "08T08:00 08T08:00")]
    [InlineData($"{A}|{B} task_type=TT_FinMile|{Link}", "05T17:00 05T17:00")]
    [InlineData($"{B} cstr_type=CS_MSO cstr_date=2027-03-26_08:00", "29T08:00 29T17:00")]
    [InlineData($"{B} cstr_type=CS_MEOA cstr_date=2027-03-08_08:00", "05T08:00 05T17:00")]
    [InlineData($"{A}|{B} cstr_type=CS_MEOB cstr_date=2027-03-02_17:00|{Link}", "08T08:00 08T17:00")]
    [InlineData($"{A}|{B} cstr_type=CS_MANDSTART cstr_date=2027-03-02_08:00|{Link}", "02T08:00 02T17:00")]
    [InlineData($"{A}|{B} cstr_type=CS_ALAP", "05T08:00 05T17:00")]
    [InlineData($"{B} external_early_start_date=2027-03-03_08:00", "03T08:00 03T17:00")]
    [InlineData($"{A} task_type=TT_LOE|{B}|{Link}", "01T08:00 01T17:00")]
    [InlineData(
        $"{A}|{B} task_type=TT_Rsrc|{Link}|RSRC rsrc_id=1 clndr_id=7|TASKRSRC task_id=B rsrc_id=1",
        "06T08:00 06T17:00")]
    [InlineData($"{Wednesday}|{B}", "10T08:00 10T17:00")]
    [InlineData($"{Wednesday}|{A}|{B} act_start_date=2027-03-02_08:00|{Link}", "02T08:00 17T17:00")]
    [InlineData(
        $"{Wednesday}|{A}|{B} act_start_date=2027-03-02_08:00|{Link}|SCHEDOPTIONS sched_retained_logic=N",
        "02T08:00 10T17:00")]
    [InlineData(
        $"{Wednesday}|{B} act_start_date=2027-03-02_08:00 suspend_date=2027-03-03_08:00 resume_date=2027-03-15_08:00",
        "02T08:00 15T17:00")]
    [InlineData($"{Wednesday}|{A}|TASK task_code=X act_start_date=2027-03-02_08:00 act_end_date=2027-03-02_17:00|{B}|"
        + "TASKPRED task_id=X pred_task_id=A|TASKPRED task_id=B pred_task_id=X", "17T08:00 17T17:00")]
    [InlineData($"{HeldUp}|{B}|{WithX}", "17T08:00 17T17:00")]
    [InlineData($"{HeldUp}|{B}|{WithX} lag_hr_cnt=24", "18T08:00 18T17:00")]
    [InlineData($"{HeldUp}|{B}|{WithX} lag_hr_cnt=24|SCHEDOPTIONS sched_lag_early_start_flag=N", "11T08:00 11T17:00")]
    [InlineData(
        $"{Wednesday}|TASK task_code=B remain_drtn_hr_cnt=0 act_start_date=2027-03-02_08:00", "02T08:00 10T08:00")]
    [InlineData($"{Wednesday}|{B} act_start_date=2027-03-02_08:00 target_drtn_hr_cnt=900000", "02T08:00 10T17:00")]
    [InlineData($"{Wednesday}|{A} {Done}10_08:00|{B}|{Link} lag_hr_cnt=16", "12T08:00 12T17:00")]
    [InlineData($"{Wednesday}|{A} {Done}11_17:00|{B}|{Link}", "10T08:00 10T17:00")]
    [InlineData($"{Wednesday}|{A} {Done}11_17:00|{B}|{Link}|{ActualDates}", "12T08:00 12T17:00")]
    [InlineData(
        $"{Wednesday}|{A}|TASK task_code=X {Done}02_17:00|{B}|TASKPRED task_id=X pred_task_id=A|" +
        $"TASKPRED task_id=B pred_task_id=X|{ActualDates}",
        "10T08:00 10T17:00")]
    [InlineData($"{Wednesday}|{A}|{B} act_start_date=2027-03-02_08:00|{Link}|{ActualDates}", "02T08:00 17T17:00")]
    [InlineData($"PROJECT last_recalc_date=2027-03-06_00:00|{B} task_type=TT_Mile", "08T08:00 08T08:00")]
    [InlineData($"{Saturday}|{B} task_type=TT_FinMile|{Link}", "08T08:00 08T08:00")]
    [InlineData($"{Saturday}|{B} task_type=TT_FinMile clndr_id=7|{Link}", "06T17:00 06T17:00")]
    [InlineData($"{Saturday}|{B}|{Link} pred_type=PR_FF", "05T08:00 05T17:00")]
    [InlineData($"{B} act_start_date=2027-03-01_08:00 expect_end_date=2027-03-04_17:00", "01T08:00 04T17:00")]
    [InlineData(
        $"{B} act_start_date=2027-03-01_08:00 expect_end_date=2027-03-04_17:00|" +
        "SCHEDOPTIONS sched_use_expect_end_flag=N",
        "01T08:00 01T17:00")]
    [InlineData(
        "TASK task_code=B remain_drtn_hr_cnt=48 task_type=TT_Rsrc|RSRC rsrc_id=1 clndr_id=7|" +
        "RSRC rsrc_id=2 clndr_id=5|TASKRSRC task_id=B rsrc_id=1|TASKRSRC task_id=B rsrc_id=2",
        "01T08:00 08T17:00")]
    public void An_activity_gets_the_early_dates_that_Primavera_gives(string rows, string dates) =>
        Assert.EndsWith($"B {dates}", Dates(Primavera(rows)));

    [Fact]
    public void Levels_of_effort_and_summaries_span_their_work_and_the_breakdown_becomes_groups()
    {
        var document = Files.Read(Primavera(
            $"{A} wbs_id=2|{B} wbs_id=1|{Link}|TASK task_code=L task_type=TT_LOE|TASK task_code=W task_type=TT_WBS "
            + "wbs_id=2|"
            + "PROJWBS wbs_id=2 wbs_short_name=X parent_wbs_id=1|PROJWBS wbs_id=1 wbs_short_name=P wbs_name=Depot|"
            + "TASKPRED task_id=L pred_task_id=A pred_type=PR_SS|TASKPRED task_id=B pred_task_id=L pred_type=PR_FF|"
            + "PROJCOST task_id=L remain_cost=500"));

        Assert.Equal(("Depot", "P.X/A 2400 | P/B 480 <A"), (document.Project.Name, Sketches.Of(document.Project)));
        Assert.Equal(
            ["P 01 08", "P.X 01 05", "W 01 05", "L 01 08"],
            Solve(document.Project).Groups.Select(
                group => $"{group.GroupId} {group.StartDate[8..10]} {group.FinishDate[8..10]}"));
        Assert.Contains("its own cost of 500.00 is left out", Assert.Single(document.Notes).Message);
    }

    [Fact]
    public void A_calendar_may_work_only_on_the_days_that_it_lists()
    {
        var night = "(0||0(s|20:00|f|24:00)())";
        var data = "(0||CalendarData()((0||DaysOfWeek()((0||1()())))(0||Exceptions()("
            + $"(0||0(d|46452)({night}))(0||1(d|46466)({night}))))))";

        var file = Primavera($"CALENDAR clndr_id=9 clndr_data=DATA|{B} clndr_id=9").Replace("DATA", data);

        Assert.Equal("B 06T20:00 20T24:00", Dates(file));
    }

    [Fact]
    public void Limits_count_only_when_they_are_asked_for()
    {
        var file = Primavera(
            $"{A}|{B} cstr_type=CS_MEOB cstr_date=2027-03-02_17:00|RSRC rsrc_id=1 rsrc_short_name=crew|"
            + "RSRCRATE rsrc_id=1 max_qty_per_hr=1 start_date=2020-01-01_00:00|"
            + "TASKRSRC task_id=A rsrc_id=1 remain_qty=40 remain_cost=900|TASKRSRC task_id=B rsrc_id=1 remain_qty=4 "
            + "remain_cost=90|"
            + "PROJCOST task_id=B act_cost=3 remain_cost=7");

        Assert.Equal("A 2400$900 | B 480$100", Sketches.Of(Files.Read(file).Project));
        Assert.Equal("A 01T08:00 05T17:00 | B 01T08:00 01T17:00", Dates(file));
        Assert.Equal("A 02T08:00 08T17:00 | B 01T08:00 01T17:00", Dates(file, new() { Limits = KeptLimits.All }));
        Assert.Equal(
            new Resource { Id = "crew", Kind = ResourceKind.Renewable, Capacity = 100, InPercent = true },
            Files.Read(file, options: new() { Limits = KeptLimits.Resources }).Project.Resources[0]);
    }

    [Fact]
    public void A_measure_does_not_shorten_the_work_of_a_project_that_was_not_exported()
    {
        var file = Primavera(
            $"PROJECT export_flag=Y|PROJECT proj_id=2 proj_short_name=Q export_flag=N|{A} proj_id=2 "
            + $"early_start_date=2027-03-01_08:00 early_end_date=2027-03-05_17:00|{B}|{Link}");
        var project = Files.Read(file, "-").Project;
        project.Measures.Add(new Measure { Id = "overtime", DurationFactor = 0.5 });
        project.OverheadCost = 1;

        Assert.Equal("A 01T08:00 05T17:00 | B 08T08:00 08T12:00", Dates(Solve(project)));
    }

    [Fact]
    public void Several_projects_are_taken_whole_or_by_name()
    {
        var file = Primavera(
            $"PROJECT|PROJECT proj_id=2 proj_short_name=Q|PROJECT proj_id=3 orig_proj_id=1|{A} "
            + "early_end_date=2027-03-12_17:00|"
            + $"{A} task_id=B proj_id=2|{A} task_id=C proj_id=3|{Link}");

        Assert.Equal("P/A 01T08:00 05T17:00 | Q/A 08T08:00 12T17:00", Dates(file));
        Assert.Equal("A 15T08:00 19T17:00", Dates(file, new() { Project = "q" }));
        Assert.Contains(
            "The file has 'P', 'Q'",
            Assert.Throws<InvalidFileException>(() => Dates(file, new() { Project = "R" })).Message);
    }

    [Theory]
    [InlineData("utf-8", "桥面", null)]
    [InlineData("utf-16", "桥面", null)]
    [InlineData("windows-1252", "Façade", null)]
    [InlineData("gbk", "桥面", "gbk")]
    [InlineData("gbk", "浇筑桥面混凝土并安装两侧的钢护栏", null)]
    [InlineData("windows-1256", "صب_الخرسانة_المسلحة_للأساسات_والأعمدة_في_الطابق_الأرضي", null)]
    [InlineData("windows-1251", "Устройство_монолитных_фундаментов_и_стен_подвала", null)]
    public void A_code_page_is_read_and_written_back(string encoding, string name, string? named)
    {
        var page = CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding);
        byte[] file = [.. page.Preamble, .. page.GetBytes(Primavera($"{A} task_name={name}"))];
        var options = new ReadOptions { Encoding = named };

        var written = Write(file, FileFormat.Xer, options: options).File;

        Assert.Equal(name, Files.Read(file, "-", options).Project.Activities[0].Name);
        Assert.Contains("2027-03-05 17:00", page.GetString(written));
        Assert.Contains(name, page.GetString(written));
        if (named is null && page is not (UTF8Encoding or UnicodeEncoding))
            Assert.Contains($"taken to be {page.WebName}", Assert.Single(Files.Read(file).Notes).Message);
    }

    [Fact]
    public void Names_in_a_code_page_that_is_guessed_wrongly_keep_their_bytes()
    {
        var name = "\u0081\u00FE\u0090\u00A1";
        var file = Encoding.Latin1.GetBytes(Primavera($"{A} task_name={name}"));

        Assert.Contains($"\t{name}\t", Encoding.Latin1.GetString(Write(file, FileFormat.Xer).File));
    }

    [Fact]
    public void Activity_codes_are_read_and_the_breakdown_keeps_the_order_that_Primavera_shows()
    {
        var project = Files.Read(Primavera(
            $"{A} wbs_id=2|{B} wbs_id=3|PROJWBS wbs_id=1 wbs_short_name=P|" +
            "PROJWBS wbs_id=2 wbs_short_name=Late parent_wbs_id=1 seq_num=20|" +
            "PROJWBS wbs_id=3 wbs_short_name=Soon parent_wbs_id=1 seq_num=10|" +
            "ACTVTYPE actv_code_type_id=1 actv_code_type=Trade|ACTVCODE actv_code_id=4 actv_code_type_id=1 " +
            "short_name=Steel|TASKACTV task_id=A actv_code_id=4")).Project;

        Assert.Equal(["P", "P.Soon", "P.Late"], project.Groups.Select(group => group.Id));
        Assert.Equal("Steel", project.Activities.Single(activity => activity.Id == "A").Codes["Trade"]);
    }

    [Theory]
    [InlineData("%E\r\n", "", "cut short")]
    [InlineData("ERMHDR", "ERM", "starts with ERMHDR")]
    [InlineData("\t40\t", "\tforty\t", "line 11: 'forty' in remain_drtn_hr_cnt is not a number.")]
    [InlineData("\t40\t", "\t1e9\t", "is not a likely number of hours")]
    [InlineData("%R\tB\t8\tB", "%R\tB\t8\tA", "line 12: An earlier activity has the same task_id, 'A'.")]
    [InlineData("PR_FS", "PR_XX", "'PR_XX' in pred_type is not a type of link.")]
    [InlineData("s|08:00", "s|8 h", "is neither a day nor hours of work")]
    [InlineData("%T\tPROJECT", "%T\tOTHER", "holds no project")]
    public void A_fault_names_its_line_and_field(string sound, string faulty, string fault) =>
        Assert.Contains(fault, Files.Fault(Primavera($"{A}|{B}|{Link}").Replace(sound, faulty), "plan.xer"));

    [Theory]
    [InlineData("\n", FileLimits.Lines, "5,000,000 lines")]
    [InlineData("\t", FileLimits.LineBytes + 1, "8 MiB")]
    [InlineData("%T\tT#\n", FileLimits.Names, "10,000 tables")]
    public void A_file_past_a_limit_is_refused(string part, int count, string limit)
    {
        var parts = Enumerable.Range(0, count).Select(i => part.Length == 1 ? part : part.Replace("#", $"{i}"));

        Assert.Contains(limit, Files.Fault(Primavera(A).Replace("%E", $"{string.Concat(parts)}\n%E"), "plan.xer"));
    }

    [Fact]
    public void A_delay_is_passed_on_through_thousands_of_finished_activities_to_thousands_more()
    {
        var rows = Enumerable.Range(1, 6000).Select(j =>
            $"|TASK task_code={j} {(j <= 3000 ? "act_end_date=2027-03-02_17:00" : "remain_drtn_hr_cnt=8")}"
            + $"|TASKPRED task_id={j} pred_task_id={(j == 1 ? "A" : Math.Min(j - 1, 3000))}");

        var project = Files.Read(Primavera($"{Wednesday}|{A}{string.Concat(rows)}")).Project;

        Assert.Equal(["3000", "A"], project.Activities[^1].Predecessors);
    }

    [Fact]
    public void A_breakdown_that_is_too_deep_or_inside_itself_is_refused()
    {
        string Nested(int depth) => Primavera(
            A + string.Concat(Enumerable.Range(1, depth).Select(i => $"|PROJWBS wbs_id={i} parent_wbs_id={i - 1}")));

        Assert.Equal(FileLimits.Depth, Files.Read(Nested(FileLimits.Depth)).Project.Groups.Count);
        Assert.Contains("deeper than the limit", Files.Fault(Nested(FileLimits.Depth + 1)));
        Assert.Contains("inside itself", Files.Fault(Primavera($"{A}|PROJWBS wbs_id=1 parent_wbs_id=1")));
    }

    [Theory]
    [InlineData("plan.mpp", "\u00D0\u00CF\u0011\u00E0", "File, Save As")]
    [InlineData("plan.xml", "<?xml version='1.0'?><APIBusinessObjects/>", "Primavera PM (XER)")]
    [InlineData("plan.gan", "<?xml version='1.0'?><project/>", "GanttProject")]
    [InlineData("plan.mpx", "MPX,Microsoft Project", "old MPX")]
    [InlineData("plan.pp", "SQLite format 3", "Asta Powerproject")]
    public void A_neighbouring_format_is_named_with_the_way_out_of_it(string name, string content, string advice) =>
        Assert.Contains(advice, Files.Fault(Encoding.Latin1.GetBytes(content), name));
}
