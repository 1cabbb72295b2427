using Grpc.Core;
using Mmrcps.Server.Pool;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Admission;

/// <summary>Small requests whose groups or calendars expand into a great many links or stretches.</summary>
public sealed class ExpansionTests
{
    [Theory]
    [InlineData("groups")]
    [InlineData("calendar")]
    public async Task A_project_that_expands_is_read_in_the_bulk_lane_and_counts_at_its_full_size(string kind)
    {
        await using var server = await TestServer.StartAsync();
        using var reading = await server.Lane(LaneKind.Bulk).HoldAsync();
        using var solving = await server.Lane().HoldAsync();
        var solve = server.SolveAsync(Expanding(kind));
        await UntilAsync(() => server.Lane(LaneKind.Bulk).Waiting == 1);

        reading.Dispose();
        await UntilAsync(() => server.Lane().Waiting == 1);

        Assert.InRange(server.Get<Budgets>().Requests.Used, 2_000_000, 10_000_000);
        solving.Dispose();
        Assert.NotNull((await solve)[^1].Result.Schedule);
        await UntilAsync(() => server.Get<Budgets>().Requests.Used == 0);
    }

    [Fact]
    public async Task Every_call_that_takes_a_project_reads_it_in_the_bulk_lane()
    {
        await using var server = await TestServer.StartAsync();
        using var reading = await server.Lane(LaneKind.Bulk).HoldAsync();
        var project = Expanding("calendar").Project;

        Task[] calls =
        [
            server.Client.Tradeoff(new() { Project = project }, cancellationToken: Token).ToListAsync(),
            server.Client.SubmitJobAsync(new() { Project = project }, cancellationToken: Token).ResponseAsync,
            server.Client.VerifyAsync(new() { Project = project, Schedule = new() }, cancellationToken: Token)
                .ResponseAsync,
            server.Client.RiskAsync(new() { Project = project, Schedule = new() }, cancellationToken: Token)
                .ResponseAsync.FailsAsync(StatusCode.InvalidArgument),
        ];

        await UntilAsync(() => server.Lane(LaneKind.Bulk).Waiting == calls.Length);
        reading.Dispose();
        await Task.WhenAll(calls);
    }

    [Fact]
    public async Task A_project_that_would_not_fit_once_expanded_is_refused_by_the_name_of_the_limit()
    {
        await using var server = await TestServer.StartAsync("QueueBytes=1000000");

        var error = await server.SolveAsync(Expanding("groups")).FailsAsync(StatusCode.ResourceExhausted);

        Assert.Contains("Mmrcps:QueueBytes", error.Status.Detail);
    }

    [Fact]
    public async Task A_usual_calendar_and_a_few_groups_leave_a_rule_instant()
    {
        await using var server = await TestServer.StartAsync();
        using var reading = await server.Lane(LaneKind.Bulk).HoldAsync();
        using var solving = await server.Lane().HoldAsync();
        var project = TwoPhases(activities: 40);
        project.Calendar = new() { StartDate = "2030-01-07", Holidays = { "2030-12-25", "2035-12-25" } };

        var events = await server.SolveAsync(new() { Project = project, Options = new() { Rule = Samples.Mt23 } });

        Assert.NotNull(events[^1].Result.Schedule);
    }

    private static SolveRequest Expanding(string kind)
    {
        var project = TwoPhases(activities: kind == "groups" ? 400 : 2);
        project.Calendar = kind == "groups" ? null : Calendar.Parser.ParseJson("""
            { "startDate": "2030-01-07", "periodMinutes": 240, "exceptions": [
              { "date": "2031-01-01", "lastDate": "2130-12-31", "hours": [{ "from": "08:00", "until": "12:00" }] }] }
            """);
        return new() { Project = project, Options = new() { Rule = Samples.Mt23, OmitStages = true } };
    }

    private static Project TwoPhases(int activities) => new()
    {
        Groups = { new Group { Id = "phase 0" }, new Group { Id = "phase 1", Predecessors = { "phase 0" } } },
        Activities =
        {
            Enumerable.Range(0, activities).Select(j =>
                new Activity { Id = $"{j}", GroupId = $"phase {j % 2}", Modes = { new Mode { Duration = 1 } } }),
        },
    };
}
