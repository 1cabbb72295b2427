using System.Net;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Grpc.Core;
using Mmrcps.Server.Tests;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>What the dashboard gets from the server. These need no browser.</summary>
public sealed class DocumentServiceTests : IAsyncLifetime
{
    private TestServer server = null!;

    private static CallOptions Call => new(cancellationToken: TestContext.Current.CancellationToken);

    private DocumentService.DocumentServiceClient Client => new(server.Channel);

    public async ValueTask InitializeAsync() => server = await TestServer.StartAsync();

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task The_page_has_a_strict_policy_and_its_files_are_revalidated()
    {
        using var page = await server.Http.GetAsync("/", Call.CancellationToken);
        using var again = new HttpRequestMessage(HttpMethod.Get, "/")
        {
            Headers = { IfNoneMatch = { page.Headers.ETag! } },
        };
        using var unchanged = await server.Http.SendAsync(again, Call.CancellationToken);

        var policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"unsafe|\*|http|data:", policy);
        Assert.Equal(HttpStatusCode.NotModified, unchanged.StatusCode);
    }

    [Fact]
    public async Task Faults_of_reading_and_of_meaning_come_together_with_their_lines()
    {
        const string File = """
            { "activities": [
              { "id": "a", "predecessors": ["a"], "modes": [{ "duration": 1 }] },
              { "id": "b", "modes": [{ "duration": "soon" }] } ] }
            """;

        var read = await Client.ReadProjectAsync(
            new() { FileName = "p.json", Content = ByteString.CopyFromUtf8(File) }, Call);

        Assert.Null(read.Project);
        Assert.Equal(["line 2", "line 3"], read.Faults.Select(fault => fault.Place));
        Assert.Contains("soon", Assert.Single(read.Faults[1].Excerpt));
    }

    [Fact]
    public async Task A_sheet_reads_with_the_columns_that_its_faults_offer()
    {
        var request = new ReadProjectRequest
        {
            FileName = "p.csv",
            Content = ByteString.CopyFromUtf8("Namn,Dagar,Poäng\nGrund,3,8\nTak,5,2"),
        };

        var refused = await Client.ReadProjectAsync(request, Call);
        request.Columns.Add(refused.Faults.Select(fault => fault.ColumnMeaning));
        var read = await Client.ReadProjectAsync(request, Call);
        request.Columns[0].Meaning = "";
        var invalid = await Assert.ThrowsAsync<RpcException>(async () => await Client.ReadProjectAsync(request, Call));

        Assert.Equal(["columns", "columns", "columns"], refused.Faults.Select(fault => fault.Option));
        Assert.Equal([3, 5], read.Project.Activities.Select(activity => activity.Modes[0].Duration));
        Assert.Contains("columns[0].meaning", invalid.Status.Detail);
    }

    [Fact]
    public async Task A_partial_schedule_is_drawn_and_a_whole_one_gets_its_resource_use()
    {
        var request = new DrawPlanRequest
        {
            Project = Projects.Slab(),
            Schedule = new() { Activities = { Work("cure", "wet", 10, 12) } },
        };
        var partial = await Client.DrawPlanAsync(request, Call);
        request.Schedule.Activities.Add([Work("dig", "spade", 0, 4), Work("pour", "barrow", 4, 10)]);
        var whole = await Client.DrawPlanAsync(request, Call);

        Assert.Equal((1, ""), (Regex.Count(partial.GanttSvg, "class='work"), partial.ResourcesSvg));
        Assert.Equal(3, Regex.Count(whole.GanttSvg, "class='work"));
        Assert.Contains("crew: peak 3 of 4", whole.ResourcesSvg);
    }

    [Fact]
    public async Task A_folded_group_is_drawn_without_its_activities_and_ids_are_shown_on_request()
    {
        var request = new DrawPlanRequest { Project = Projects.Estate(2), FoldedGroupIds = { "B1" } };

        var plain = (await Client.DrawPlanAsync(request, Call)).GanttSvg;
        var withIds = (await Client.DrawPlanAsync(new(request) { ShowIds = true }, Call)).GanttSvg;

        Assert.Equal((20, 1), (Regex.Count(plain, "data-activity"), Regex.Count(plain, "class='group folded'")));
        Assert.Equal((0, 20), (Regex.Count(plain, "class='id "), Regex.Count(withIds, "class='id ")));
    }

    [Fact]
    public async Task Progress_is_recorded_from_a_baseline_except_where_the_project_has_its_own()
    {
        var request = new RecordProgressRequest { Project = Projects.Slab() };
        request.Baseline = new() { Activities = { Work("dig", "digger", 0, 2), Work("pour", "barrow", 2, 8) } };
        await RefusesAsync("project.status_date", Client.RecordProgressAsync(request, Call));
        request.Project.StatusPeriod = 5;
        await RefusesAsync("baseline", Client.RecordProgressAsync(new(request) { Baseline = null }, Call));
        request.Project.Activities[1].Progress = new() { ActualStart = 4 };

        var activities = (await Client.RecordProgressAsync(request, Call)).Project.Activities;

        Assert.Equal(
            [new() { ActualStart = 0, ActualFinish = 2 }, new() { ActualStart = 4 }, null],
            activities.Select(activity => activity.Progress));
        Assert.Equal(["digger", null, null], activities.Select(activity => activity.Pin?.ModeId));
    }

    [Fact]
    public async Task A_cause_with_absurd_times_gives_a_small_drawing()
    {
        var project = Projects.Slab();
        project.Calendar = new Calendar { StartDate = "2027-03-01" };
        var cause = new Cause
        {
            ActivityIds = { "pour", "nobody" },
            Start = int.MaxValue,
            Finish = int.MinValue,
            Needed = long.MinValue,
            Available = -1,
            WorkableDeadline = -5,
        };

        var drawn = await Client.DrawPlanAsync(new() { Project = project, Cause = cause }, Call);

        Assert.InRange(drawn.GanttSvg.Length, 1, 10_000);
    }

    [Theory]
    [InlineData(int.MinValue, int.MaxValue)]
    [InlineData(1_000_000_000, int.MinValue)]
    [InlineData(-500_000_000, 0)]
    public async Task A_schedule_with_absurd_times_is_refused_or_gives_a_small_drawing(int start, int finish)
    {
        var project = Projects.Slab();
        project.Calendar = new Calendar { StartDate = "2027-03-01", PeriodMinutes = 1 };
        var odd = Work("dig", "spade", start, finish);
        (odd.TotalFloat, odd.State) = (500_000_000, ActivityState.UnderWay);
        Schedule part = new() { Activities = { odd } }, whole = part.Clone();
        whole.Activities.Add([Work("pour", "pump", 0, 3), Work("cure", "wet", 900_000_000, 0)]);

        foreach (var schedule in new[] { part, whole })
        {
            var request = new DrawPlanRequest { Project = project, Schedule = schedule, Baseline = whole };
            if (start == int.MinValue)
            {
                await RefusesAsync("schedule.activities[0].start", Client.DrawPlanAsync(request, Call));
            }
            else
            {
                Assert.InRange((await Client.DrawPlanAsync(request, Call)).CalculateSize(), 1, 100_000);
            }
        }
    }

    [Fact]
    public async Task A_bad_request_is_refused_by_its_field()
    {
        var late = new SolveResult { Schedule = new() { Activities = { Work("dig", "spade", 50, 54) } } };
        var unbounded = new ChartSeries { Points = { new ChartPoint { Y = double.NaN } } };

        await RefusesAsync("content", Client.ReadProjectAsync(
            new() { Content = ByteString.CopyFrom(new byte[(16 << 20) + 1]) }, Call));
        await RefusesAsync("edited.activities", Client.ReadProjectAsync(new() { Edited = new() }, Call));
        await RefusesAsync("project", Client.DrawPlanAsync(new(), Call));
        await RefusesAsync(
            "project.activities", Client.DrawPlanAsync(new() { Project = Projects.Large(20_001) }, Call));
        await RefusesAsync("width", Client.DrawPlanAsync(new() { Project = Projects.Slab(), Width = 8001 }, Call));
        await RefusesAsync("baseline.activities[0].start", Client.DrawPlanAsync(
            new()
            {
                Project = Projects.Slab(),
                Schedule = late.Schedule,
                Baseline = new() { Activities = { Work("dig", "spade", int.MaxValue, 0) } },
            },
            Call));
        await RefusesAsync(
            "risk", Client.DrawPlanAsync(new() { Project = Projects.Slab(), Risk = new() { Target = -1 } }, Call));
        await RefusesAsync("points", Client.DrawTradeoffAsync(new() { Project = Projects.Slab() }, Call));
        await RefusesAsync("points[0]", Client.DrawTradeoffAsync(
            new() { Project = Projects.Slab(), Points = { new TradeoffResponse() } }, Call));
        await RefusesAsync("project", Client.ExportProjectAsync(new() { Format = ExportFormat.Json }, Call));
        await RefusesAsync(
            "format", Client.ExportProjectAsync(new() { Project = Projects.Slab(), Format = ExportFormat.Svg }, Call));
        await RefusesAsync("series[0].points[0]", Client.DrawStepsAsync(new() { Series = { unbounded } }, Call));
        await RefusesAsync(
            "format", Client.ExportResultAsync(new() { Project = Projects.Slab(), Result = new() }, Call));
        await RefusesAsync("result.schedule", Client.ExportResultAsync(
            new() { Project = Projects.Slab(), Result = late, Format = ExportFormat.Html }, Call));
    }

    private static async Task RefusesAsync<T>(string field, AsyncUnaryCall<T> call)
    {
        var refusal = await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync);
        Assert.Equal(
            field, Assert.Single(refusal.GetRpcStatus()!.GetDetail<Google.Rpc.BadRequest>().FieldViolations).Field);
    }

    private static ScheduledActivity Work(string activity, string mode, int start, int finish) =>
        new() { ActivityId = activity, ModeId = mode, Start = start, Finish = finish };
}
