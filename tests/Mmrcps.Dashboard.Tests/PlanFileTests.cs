using System.Text;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Testing;
using Mmrcps.Testing.Plans;

namespace Mmrcps.Dashboard.Tests;

public sealed class PlanFileTests(Chromium chromium)
{
    private static readonly byte[] Depot = Example("depot.xer");

    [Fact]
    public async Task A_primavera_plan_takes_a_sheet_of_bids_and_is_written_back()
    {
        var file = Encoding.Latin1.GetString(Depot).Replace("%E", "%T\tOWN\r\n%F\tfield\r\n%R\tkept\r\n%E");
        await using var visit = await Visit.StartAsync(chromium);
        await visit.UploadAsync("depot.xer", Encoding.Latin1.GetBytes(file));
        await visit.ShowsAsync();
        await visit.ShowTabAsync("Measures");
        Assert.Equal("depot-choices.xlsx", (await visit.SaveAsync("Download one to fill in")).Name);

        await visit["#choices-file"].SetInputFilesAsync(Repository.PathOf("docs/examples/depot-bids.csv"));
        await Expect(visit["#notice"]).ToContainTextAsync("depot-bids.csv is added to the project");
        await visit.SubmitAsync("Solve");
        var (name, content) = await visit.DownloadAsync("Primavera");

        await Expect(visit["#notice"]).ToContainTextAsync("a new duration or mode: 'A1050' and 'A1060'");
        ToolRules.Check(content, Depot);
        Assert.Contains("%R\tkept", Encoding.Latin1.GetString(content));
        var roof = ProjectFile.Read(content, name, ReadOptions.Default).Project.Activities.Single(a => a.Id == "A1060");
        Assert.Equal((7 * 480, 90_000), (roof.Modes[0].Duration, roof.Modes[0].FixedCost));
    }

    [Fact]
    public async Task Limits_that_one_activity_would_pass_are_raised_on_request()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.UploadAsync(
            "yard.csv", "Resource,Capacity\nhoist,1\n\nActivity,Duration,Resources\na,2,hoist[4]"u8.ToArray());
        await Expect(visit["#state"]).ToHaveTextAsync("Ready to solve");

        await visit["#file-card summary"].ClickAsync();
        await visit["#raise-limits"].ClickAsync();

        await Expect(visit["#file-notes"]).ToContainTextAsync("The limit of 'hoist' is raised from 1 to 4");
    }

    [Fact]
    public async Task A_fault_in_the_choices_is_shown_under_that_sheets_name_and_the_project_stays()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.UploadAsync("depot.xer", Depot);
        await visit.ShowsAsync();
        var sheet = Encoding.UTF8.GetBytes("Activity,Duration,Cost\nA9,1,5\n");

        await visit.DropAsync("bids.csv", sheet);

        await Expect(visit["#faults h2"]).ToHaveTextAsync("bids.csv has 1 fault");
        await Expect(visit["#fault-list mark"]).ToHaveTextAsync("A9");
        await visit.PressAsync("Back to the project");
        await visit.ShowsAsync();
    }

    [Fact]
    public async Task A_second_update_says_why_the_job_slipped_and_is_the_one_to_work_on()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.DropAsync("march.xer", Example("depot-march.xer"));
        await visit.ShowsAsync();

        await visit.DropAsync("april.xer", Example("depot-april.xer"));

        await Expect(visit["#slip"])
            .ToHaveTextAsync("It went from 11 Jun 2027 to 30 Jun 2027, which is 13 working days later.");
        await Expect(visit["#causes .amount"]).ToHaveTextAsync(["+10 days", "+3 days"]);
        await Expect(visit["#figures"]).ToContainTextAsync("30 Jun 2027");
        await visit["#causes a"].First.ClickAsync();
        await Expect(visit["#gantt .selected .name"]).ToHaveTextAsync("Erect steel frame");
        await visit.DropAsync("march.xer", Example("depot-march.xer"));
        await Expect(visit["#notice"]).ToContainTextAsync("march.xer is the earlier update, so the open project stays");
    }

    [Fact]
    public async Task Each_kind_of_measure_in_a_dropped_sheet_can_be_struck_out()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.DropAsync("april.xer", Example("depot-april.xer"));
        await visit.ShowsAsync();
        await visit.TypeAsync("Deadline", "2027-06-11");
        await visit.DropAsync("measures.csv", Example("depot-measures.csv"));
        await Expect(visit["#notice"]).ToContainTextAsync("measures.csv is added");
        await visit.SubmitAsync("Solve");
        await Expect(visit["#figures"]).ToContainTextAsync("Time won13.3 daysfor 40,077.11");
        await Expect(visit["#gantt .row:has(.id:text-is('A1060')) .mode"]).ToHaveTextAsync("second shift");

        foreach (var words in new[] { "Overlap 'Services'", "'weekends' on 'Erect steel frame'" })
        {
            var decision = visit["#decisions li"].Filter(new() { HasText = words });
            await visit.SubmitAsync(decision.GetByText("Strike out"));
            await Expect(decision).ToHaveCountAsync(0);
            await visit.SubmitAsync("Allow again");
        }
    }

    [Fact]
    public async Task Work_that_waits_for_a_resource_gets_a_link_if_the_box_is_ticked()
    {
        var project = Projects.Dated();
        project.Activities[2].Predecessors[0] = "dig";
        await using var visit = await Visit.SolvedAsync(chromium, project);

        var plain = new XerDump((await visit.DownloadAsync("Primavera")).Content);
        await Expect(visit["#notice"]).ToContainTextAsync("The download is a new file");
        await visit["#downloads summary"].ClickAsync();
        await visit.Field("Link work that waits for a resource").CheckAsync();
        var linked = new XerDump((await visit.SaveAsync("Primavera")).Content);

        Assert.Equal((2, 3), (plain["TASKPRED"].Count, linked["TASKPRED"].Count));
    }

    private static byte[] Example(string name) => File.ReadAllBytes(Repository.PathOf($"docs/examples/{name}"));
}
