using System.Text;
using Grpc.Core;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Testing.Plans;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

public sealed class RecoveryTests(Chromium chromium)
{
    private const string OwnTable = "%T\tOWN\r\n%F\tfield\r\n%R\tkept\r\n";

    [Fact]
    public async Task A_plan_of_700_activities_is_recovered_from_the_drop_to_the_written_file_with_a_reload_between()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var project = Projects.Estate(35);
        project.Due = new() { Date = "2028-01-18" };
        var original = await PrimaveraFileAsync(visit, project);

        // It opens on its own dates, and on what could be shortened.
        await visit.DropAsync("estate.xer", original);
        await visit.ShowsAsync();
        await Expect(visit["#milestones tbody tr"].First).ToContainTextAsync("20 Jan 20282 working days late");
        await Expect(visit["#drags tbody tr"].First).ToContainTextAsync("1 day");

        // To be on time, the last block must gain two days, and the one before it one.
        await visit.TypeAsync("Deadline", "2028-01-18");
        await visit.SubmitAsync("Solve", outcome: "No schedule exists");
        await visit.PressAsync("Offer measures");
        await OfferAsync("Steel", 245, "Overtime");
        await OfferAsync("Zone: West", 360, "Second shift");
        await OfferAsync("Block 34", 20, "Bigger gang");

        await visit.ReloadAsync(hasEdits: true);
        await visit.ShowsAsync("No schedule exists");
        await visit.SubmitAsync("Solve");
        await Expect(visit["#decisions"]).ToContainTextAsync("'overtime' on 'Steel 35.");
        await visit.SubmitAsync(visit["#decisions li:has-text('Steel 35.') button:text('Strike out')"].First);
        await Expect(visit["#struck li"]).ToHaveCountAsync(1);
        await visit["#search"].FillAsync("A105");
        await visit.SelectAsync("Groundworks 1.5");
        await visit["#own-bids input[type=number]"].First.FillAsync("12");
        await visit.SubmitAsync("Solve");

        // Another browser has only the job's link, and gets the same file.
        var (_, written) = await visit.DownloadAsync("Primavera");
        await using var other = await Visit.OpenBrowserAsync(chromium);
        await other.Page.GotoAsync(visit.Page.Url);
        await other.ShowsAsync();
        Assert.Equal(written, (await other.DownloadAsync("Primavera")).Content);

        await Expect(visit["#notice"]).ToContainTextAsync("The download is estate.xer, with only what this plan");
        ToolRules.Check(written, original);
        Assert.Contains(OwnTable, Encoding.Latin1.GetString(written));
        var file = new XerDump(written);
        Assert.Equal((1400, 96), (file["TASKACTV"].Count, file.Task("A105").Number("target_drtn_hr_cnt")));
        var rescheduled = await ScheduleAsync(visit, ProjectFile.Read(written, "a.xer", ReadOptions.Default).Project);
        Assert.InRange(rescheduled.FinishDate[..10], "2028-01-14", "2028-01-18");

        async Task OfferAsync(string target, int covered, string kind)
        {
            var choice = visit["#target option"].GetByText(target, new() { Exact = true });
            await visit["#target"].SelectOptionAsync((await choice.GetAttributeAsync("value"))!);
            await Expect(visit["#coverage"]).ToContainTextAsync($"cover {covered} activities");
            await visit.PressAsync($"+ {kind}");
            await Expect(visit["#measure-list details[open] summary"]).ToContainTextAsync(target);
        }
    }

    [Fact]
    public async Task With_no_prices_a_missed_deadline_offers_the_fewest_days_to_take_off()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Estate(1));
        await visit.TypeAsync("Deadline", "2027-11-30");
        await visit.SubmitAsync("Solve", outcome: "No schedule exists");

        await visit.SubmitAsync("Find the fewest days to take off", outcome: "Proven fewest days");

        await Expect(visit["#figures .figure"]).ToHaveTextAsync(["3 days", "30 Nov 2027"]);
        await Expect(visit["#gantt .total"]).ToContainTextAsync("days off: 3");
        await visit.ShowTabAsync("Measures");
        await visit.PressAsync("+ Saturdays");
        await Expect(visit["#measure-list summary"]).ToContainTextAsync("20 activities");
        await visit.SubmitAsync("Solve with these changes");
        await Expect(visit["#decisions"]).ToContainTextAsync("'saturdays'");
    }

    [Fact]
    public async Task A_measure_that_costs_nothing_for_want_of_prices_is_said_to()
    {
        var project = Projects.Estate(1);
        project.DeadlineDate = "2027-11-30";
        project.Resources.ToList().ForEach(trade => trade.UnitCost = 0);
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.SubmitAsync("Solve", outcome: "No schedule exists");
        await visit.PressAsync("Offer measures");
        Assert.NotEmpty((await visit.SaveAsync("Download one to fill in")).Content);

        await visit.PressAsync("+ Overtime");

        await Expect(visit["#measure-list"]).ToContainTextAsync("The plan has no prices to put a premium on.");
        await visit.SubmitAsync("Solve with these changes");
        await visit.PressAsync("Price them");
        await visit.TypeAsync("Price a day saved", "100");
        await Expect(visit["#measure-list .callout"]).ToHaveCountAsync(0);
        await visit.SubmitAsync("Solve with these changes");
        await Expect(visit["#figures"]).ToContainTextAsync("Time won3 daysfor 300.00");
    }

    private static async Task<Schedule> ScheduleAsync(Visit visit, Project project)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var call = visit.Server.Client.Solve(new() { Project = project }, cancellationToken: cancellation);
        return (await call.ResponseStream.ReadAllAsync(cancellation).LastAsync(cancellation)).Result.Schedule;
    }

    /// <summary>It has a table that no reader knows, which only a file that is written back can keep.</summary>
    private static async Task<byte[]> PrimaveraFileAsync(Visit visit, Project project)
    {
        var result = new SolveResult { Schedule = await ScheduleAsync(visit, project) };
        var file = await new DocumentService.DocumentServiceClient(visit.Server.Channel).ExportResultAsync(
            new() { Project = project, Result = result, Format = ExportFormat.Xer },
            cancellationToken: TestContext.Current.CancellationToken);
        return Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(file.Content.Span).Replace("%E", $"{OwnTable}%E"));
    }
}
