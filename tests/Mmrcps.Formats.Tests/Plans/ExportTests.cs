using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;
using static Mmrcps.Formats.Tests.ToolFiles;

namespace Mmrcps.Formats.Tests.Plans;

/// <summary>Reading a file and solving it is a forward pass, so it stands in for the tool's rescheduling.</summary>
public sealed class ExportTests
{
    private const string Queue =
        "TASK task_code=A remain_drtn_hr_cnt=16 own_field=kept|TASK task_code=D remain_drtn_hr_cnt=40|" +
        "TASKPRED task_id=D pred_task_id=A|RSRCRATE rsrc_id=1 max_qty_per_hr=1|" +
        "TASK task_code=B remain_drtn_hr_cnt=8 cstr_type=CS_MEOB cstr_date=2027-03-19_17:00|"
        + "TASK task_code=C remain_drtn_hr_cnt=8|TASKPRED task_id=C pred_task_id=B|"
        + "RSRC rsrc_id=1 rsrc_short_name=crew|TASKRSRC task_id=A rsrc_id=1 remain_qty=16 remain_cost=800|"
        + "TASKRSRC task_id=B rsrc_id=1 remain_qty=8 remain_cost=400|UDFVALUE udf_text=unknown";

    [Theory]
    [InlineData("plan.xer")]
    [InlineData("plan.xml")]
    public void Any_projects_dates_and_costs_survive_rescheduling(string name) => ForSeeds(60, seed =>
    {
        var project = new SiteProject(seed).Make();
        var schedule = SolveRoughly(project);
        var file = Export(project, schedule, name);

        var read = Files.Read(file, name).Project;
        var length = project.Calendar.PeriodMinutes > 0 ? 16 : 10;
        Assert.Equal(Work(project, schedule, length), Work(read, Solve(read), length));
    });

    [Theory]
    [InlineData("plan.xer")]
    [InlineData("plan.xml")]
    public void The_chosen_ways_and_delays_of_an_imported_plan_survive_rescheduling(string name) => ForSeeds(45, seed =>
    {
        var project = new SiteProject(seed).Make();
        var file = Export(project, SolveRoughly(project), name);
        var open = Files.Read(file, name).Project.Activities
            .Where(activity => activity is { Progress: null, Modes: [{ Duration: > 0 }] });
        var choices = "Overhead,400|Resource,Capacity|crew,3|Activity,Mode,Partner,Duration,Cost"
            + string.Concat(open.Select((activity, j) => $"|{activity.Id},bid,Acme,{1 + (j % 3)},{200 * j}"));

        var (written, schedule, _) = Write(file, FileFormats.FromExtension(name)!.Value, choices);

        var read = Files.Read(written, name).Project;
        Assert.Equal(Work(read, schedule, 16), Work(read, Solve(read), 16));
    });

    [Fact]
    public void Only_a_delay_that_links_do_not_explain_is_held_and_only_its_rows_change()
    {
        var file = Encoding.UTF8.GetBytes(Primavera(Queue));
        var dated = Write(file, FileFormat.Xer).File;

        var (written, schedule, notes) = Write(dated, FileFormat.Xer, options: new() { Limits = KeptLimits.Resources });

        Assert.EndsWith("B 03T08:00 03T17:00 | C 04T08:00 04T17:00", Dates(schedule));
        Assert.Contains("A constraint was added to hold the date of this activity: 'B'.", notes);
        var (before, after) = (Lines(dated), Lines(written));
        Assert.Equal(before.Length, after.Length);
        Assert.Collection(
            after.Except(before),
            row => Assert.Contains("CS_MSOA\t2027-03-03 08:00", row),
            row => Assert.DoesNotContain("CS_", row));
        Assert.Contains("CS_MEOB\t2027-03-19 17:00", after.Except(before).First());
    }

    [Theory]
    [InlineData("plan.xer")]
    [InlineData("plan.xml")]
    public void Links_between_work_that_shares_a_resource_hold_any_projects_dates(string name)
    {
        var linked = 0;
        ForSeeds(40, seed =>
        {
            var project = new SiteProject(seed).Make();
            var schedule = SolveRoughly(project);

            var (file, notes) =
                Write(project, schedule, null, FileFormats.FromExtension(name)!.Value, linksResources: true);

            var read = Files.Read(file, name).Project;
            var length = project.Calendar.PeriodMinutes > 0 ? 16 : 10;
            Assert.Equal(Work(project, schedule, length), Work(read, Solve(read), length));
            linked += notes.Count(note => note.StartsWith("A link from work", StringComparison.Ordinal));
        });
        Assert.InRange(linked, 5, 40);
    }

    [Fact]
    public void A_link_takes_the_place_of_a_constraint_only_where_a_resource_is_handed_over()
    {
        var source = PlanSource.Of(Encoding.UTF8.GetBytes(Primavera(Queue)), new() { Limits = KeptLimits.Resources })!;
        var project = Files.Read(source.Content.ToArray(), "-", source.Options).Project;
        project.Activities.Single(activity => activity.Id == "C").Pin = new() { StartDate = "2027-03-05T08:00" };
        var schedule = Solve(project);

        var (file, notes) = Write(project, schedule, source, FileFormat.Xer, linksResources: true);

        Assert.Equal(Dates(schedule), Dates(Encoding.UTF8.GetString(file)));
        Assert.Contains(
            "A link from work that frees a resource was added to hold the date of this activity: 'B' after 'A'.",
            notes);
        Assert.Contains("A constraint was added to hold the date of this activity: 'C'.", notes);
        Assert.Contains(
            Write(project, schedule, source, FileFormat.Xer).Notes,
            note => note.Contains("take the place of 1 of the added constraints", StringComparison.Ordinal));
    }

    [Fact]
    public void A_link_that_would_close_a_loop_is_not_added()
    {
        // The crew does 'late' first, although its link lets it start only 3 days before 'early' does.
        var project = Files.Json("""
            { "calendar": { "startDate": "2027-03-01" }, "resources": [{ "id": "crew", "capacity": 1 }], "activities": [
              { "id": "early", "pin": { "start": 2 }, "modes": [{ "duration": 2, "demands": { "crew": 1 } }] },
              { "id": "late", "links": [{ "predecessor": "early", "type": 2, "lag": -3 }], "latestFinish": 2,
                "modes": [{ "duration": 2, "demands": { "crew": 1 } }] }] }
            """);

        var notes = Write(project, Solve(project), null, FileFormat.Xer, linksResources: true).Notes;

        Assert.Contains("A constraint was added to hold the date of this activity: 'early'.", notes);
    }

    [Fact]
    public void A_file_with_no_fields_for_constraints_gets_them()
    {
        var file = Primavera("TASK task_code=A remain_drtn_hr_cnt=8").Replace("cstr_", "other_");

        var written = Write(Encoding.UTF8.GetBytes(file), FileFormat.Xer, "ID,Duration,Not before|A,,2027-03-03").File;

        Assert.Equal("A 03T08:00 03T17:00", Dates(Encoding.UTF8.GetString(written)));
    }

    [Fact]
    public void A_workbook_shows_a_plans_minutes_as_times()
    {
        var project = Files.Read(Primavera(Queue)).Project;
        var result = new SolveResult { Schedule = Solve(project) };

        var file = Files.Write(project, result, FileFormat.Xlsx);

        var sheets = new SourceFile(file, "plan.xlsx", ReadOptions.Default).Sheets();
        Assert.All(
            sheets.Where(sheet => sheet.Name is "Schedule" or "Resources"),
            sheet => Assert.Contains(
                new DateTime(2027, 3, 1, 8, 0, 0), sheet.Rows[1].Cells.Select(cell => cell.Value)));
    }

    internal static byte[] Export(Project project, Schedule schedule, string name) =>
        Write(project, schedule, null, FileFormats.FromExtension(name)!.Value).File;

    private static string[] Lines(byte[] file) => Encoding.UTF8.GetString(file).Split("\r\n");

    // MS Project has its own ids, and the tools may show a milestone on either side of a night.
    private static List<string> Work(Project project, Schedule schedule, int length) => schedule.Activities
        .Where((_, j) => project.Activities[j].Modes[0].Duration > 0)
        .Select(row => $"{row.StartDate[..length]} {row.FinishDate[..length]} {row.StaticCost:0.00}").Order().ToList();
}
