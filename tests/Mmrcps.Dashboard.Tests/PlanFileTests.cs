using System.Text;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Testing;
using Mmrcps.Testing.Plans;

namespace Mmrcps.Dashboard.Tests;

public sealed class PlanFileTests(Chromium chromium)
{
    private static readonly byte[] Depot = File.ReadAllBytes(Repository.PathOf("docs/examples/depot.xer"));

    [Fact]
    public async Task A_primavera_plan_takes_a_sheet_of_bids_and_is_written_back()
    {
        var file = Encoding.Latin1.GetString(Depot).Replace("%E", "%T\tOWN\r\n%F\tfield\r\n%R\tkept\r\n%E");
        await using var visit = await Visit.StartAsync(chromium);
        await visit.UploadAsync("depot.xer", Encoding.Latin1.GetBytes(file));
        await visit.PressAsync("Solve");
        await visit.ShowsAsync("Proven best");
        Assert.Equal("depot-choices.xlsx", (await visit.DownloadAsync("Choices to fill in")).Name);

        await visit["#choices-file"].SetInputFilesAsync(Repository.PathOf("docs/examples/depot-bids.csv"));
        await Expect(visit["#state"]).ToHaveTextAsync("Ready to solve");
        await visit.PressAsync("Solve");
        await visit.ShowsAsync("Valid plan|Proven best");
        var (name, content) = await visit.DownloadAsync("Primavera");

        await Expect(visit["#export-notes"]).ToContainTextAsync("a new duration or mode: 'A1050' and 'A1060'");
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

        await visit["#raise-limits"].DispatchEventAsync("click");

        await Expect(visit["#file-notes"]).ToContainTextAsync("The limit of 'hoist' is raised from 1 to 4");
    }

    [Fact]
    public async Task A_fault_in_the_choices_is_shown_under_that_sheets_name_and_the_sheet_can_be_taken_out()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.UploadAsync("depot.xer", Depot);
        await Expect(visit["#state"]).ToHaveTextAsync("Ready to solve");
        var sheet = Encoding.UTF8.GetBytes("Activity,Duration,Cost\nA9,1,5\n");

        await visit["#choices-file"].SetInputFilesAsync(
            new FilePayload { Name = "bids.csv", MimeType = "text/csv", Buffer = sheet });

        await Expect(visit["#faults h2"]).ToHaveTextAsync("bids.csv has 1 fault");
        await Expect(visit["#fault-list mark"]).ToHaveTextAsync("A9");
        await visit.PressAsync("Take bids.csv out");
        await Expect(visit["#solve"]).ToBeVisibleAsync();
    }
}
