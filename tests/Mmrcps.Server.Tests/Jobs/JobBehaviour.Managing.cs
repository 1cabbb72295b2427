using System.Net;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs;

// Deleting and listing jobs, views, replays, curves and simulations.
public abstract partial class JobBehaviour
{
    [Fact]
    public async Task A_job_is_deleted_in_any_state_and_nothing_of_it_is_left()
    {
        await using var server = await StartAsync("Workers=1");
        var store = server.Get<IJobStore>();
        Job[] jobs =
            [await server.RunAsync(Quick()), await server.StartEndlessAsync(), await server.SubmitAsync(Quick())];
        await using var watcher = server.Watch(jobs[2]).GetAsyncEnumerator(Token);
        await watcher.MoveNextAsync();

        foreach (var job in Enumerable.Reverse(jobs))
        {
            await server.DeleteAsync(job);
            await server.GetAsync(job).FailsAsync(ErrorReason.JobNotFound);
            await server.DeleteAsync(job).FailsAsync(ErrorReason.JobNotFound);
            await server.Client.DeleteJobAsync(new() { JobId = job.Id, AllowMissing = true }, cancellationToken: Token);
        }

        await watcher.MoveNextAsync().AsTask().FailsAsync(ErrorReason.JobNotFound);
        Assert.Empty((await server.ListAsync()).Jobs);
        Assert.All(await store.ListAsync("anonymous", Token), record => Assert.Null(record.TotalCost));
        await Probes.UntilAsync(async () => (await server.Get<IJobQueue>().ListAsync(Token)).Count == 0);
        await server.Get<JobReconciler>().ReconcileAsync(DateTimeOffset.UtcNow.AddMinutes(2), Token);
        Assert.True(await store.MeasureAsync(Token) is { Records: 0, Bytes: 0 });
    }

    [Fact]
    public async Task Deleting_a_running_job_frees_its_worker_and_its_request_id()
    {
        await using var server = await StartAsync("Workers=1");
        var job = await server.SubmitAsync(new(Endless()) { RequestId = "bid 7" });
        await server.UntilAsync(job, message => message.Improvement is not null);

        await server.DeleteAsync(job);
        var again = await server.RunAsync(Quick(requestId: "bid 7"));

        Assert.Equal((job.Id, JobState.Done, 10), (again.Id, again.State, again.ActivityCount));
    }

    [Fact]
    public async Task Jobs_are_listed_by_state_label_and_kind_and_deleted_over_http()
    {
        await using var server = await StartAsync("Workers=1");
        var north = await server.RunAsync(new(Quick()) { Labels = { ["site"] = "north = 1", ["team.io/bid"] = "" } });
        var south = await server.RunAsync(new(Curve()) { Labels = { ["site"] = "south" } });
        var running = await server.StartEndlessAsync();

        Assert.Equal("north = 1", north.Labels["site"]);
        Assert.Equal([running.Id], await ListAsync("state=JOB_STATE_RUNNING"));
        Assert.Equal([south.Id, north.Id], await ListAsync("labels=site"));
        Assert.Equal([north.Id], await ListAsync("labels=site%3Dnorth+%3D+1&labels=team.io/bid&state=JOB_STATE_DONE"));
        Assert.Equal([south.Id], await ListAsync("kind=JOB_KIND_TRADEOFF"));
        Assert.Empty(await ListAsync("labels=site%3D"));
        Assert.Equal(HttpStatusCode.OK, (await server.Http.DeleteAsync($"/v1/jobs/{north.Id}", Token)).StatusCode);
        Assert.Equal(
            HttpStatusCode.NotFound, (await server.Http.DeleteAsync($"/v1/jobs/{north.Id}", Token)).StatusCode);

        async Task<IEnumerable<string>> ListAsync(string query) => ListJobsResponse.Parser
            .ParseJson(await server.Http.GetStringAsync($"/v1/jobs?{query}", Token)).Jobs.Select(job => job.Id);
    }

    [Fact]
    public async Task The_basic_view_has_the_figures_and_no_schedule()
    {
        await using var server = await StartAsync();
        var job = await server.RunAsync(Quick(100));

        var basic =
            await server.Client.GetJobAsync(new() { JobId = job.Id, View = JobView.Basic }, cancellationToken: Token);

        Assert.Equal(new Job(job) { Result = null }, basic.Job);
        Assert.InRange(basic.CalculateSize(), 1, 200);
    }

    [Fact]
    public async Task A_replay_is_of_the_jobs_result_and_is_the_same_as_the_calls()
    {
        await using var server = await StartAsync();
        var (project, options) = (Samples.Shed(), new SolveOptions { ReplayStages = true });
        var job = await server.RunAsync(new() { Project = project, Options = options });

        var events = await server.EventsAsync(job);
        var called = await server.SolveAsync(new() { Project = project, Options = options });

        var stages = events.Select(message => message.Stage).OfType<Stage>().ToList();
        Assert.Equal(called.Select(message => message.Stage).OfType<Stage>(), stages);
        Assert.All(stages, stage => Assert.Equal((true, job.TotalCost), (stage.Replay, stage.PlanCost)));
        Assert.Equal(
            job.Result.Schedule.Activities.Select(row => (row.ActivityId, row.ModeId, row.Start)).Order(),
            stages.SelectMany(stage => stage.Choices).Select(row => (row.ActivityId, row.ModeId, row.Start)).Order());
        Assert.Equal(stages[^1], events[^2].Stage);
    }

    [Fact]
    public async Task A_curve_as_a_job_has_the_points_of_the_call()
    {
        await using var server = await StartAsync();
        var called = await server.Client.Tradeoff(Curve().Tradeoff.As<TradeoffRequest>(), cancellationToken: Token)
            .ToListAsync();
        using var client = server.Patient();

        var id = (await client.SubmitJobAsync(Curve(), Token)).Job.Id;
        var events = await client.WatchJobAsync(new() { JobId = id }, Token).ToListAsync(Token);
        var (job, submitted) = (await server.GetAsync(events[^1].Job), await server.SubmittedAsync(events[^1].Job));

        Assert.Equal(
            called.Select(point => (point.Deadline, point.Result.Schedule)),
            events.Select(message => message.Point).OfType<CurvePoint>()
                .Select(point => (point.Deadline, point.Result.Schedule)));
        Assert.Equal([1500, 1200, 800, 500], job.Points.Select(point => point.Result.Schedule.TotalCost));
        Assert.All(job.Points, point => Assert.Empty(point.Result.Schedule.Activities));
        Assert.True(
            job is { Kind: JobKind.Tradeoff, State: JobState.Done, Status: SolveStatus.Optimal, TotalCost: 500 });
        Assert.Equal((Samples.Shed(), 4, 4), (submitted.Project, submitted.Tradeoff.MaxPoints, job.PointCount));
        Assert.Equal([4], (await server.EventsAsync(job, after: 3)).Select(message => message.EventNumber));
    }

    [Fact]
    public async Task A_simulation_as_a_job_has_the_figures_of_the_call()
    {
        await using var server = await StartAsync();
        var project = new Project(Samples.Shed()) { Uncertainty = new() { LowFactor = 0.5, HighFactor = 1.5 } };
        var schedule = (await server.SolveAsync(new() { Project = project }))[^1].Result.Schedule;
        var risk = new RiskJob { Project = project, Schedule = schedule, Runs = 500, Seed = 3 };

        var job = await server.RunAsync(new() { Risk = risk });
        var events = await server.Watch(job).ToListAsync(Token);

        var called = await server.Client.RiskAsync(risk.As<RiskRequest>(), cancellationToken: Token);
        Assert.Equal((called.As<RiskResult>(), JobKind.Risk), (job.Risk, job.Kind));
        Assert.Equal(
            [new() { Risk = job.Risk, EventNumber = 1 }, new() { Job = new(job) { Risk = null }, EventNumber = 1 }],
            events);
    }

    [Fact]
    public async Task A_curve_that_is_cancelled_while_it_waits_ends_with_no_points()
    {
        await using var server = await StartAsync("Workers=1");
        using var hold = await server.HoldJobsAsync();

        var job = await server.CancelAsync(await server.SubmitAsync(Curve()));

        Assert.Equal((JobState.Cancelled, 0), (job.State, job.PointCount));
        Assert.Equal(job, Assert.Single(await server.Watch(job).ToListAsync(Token)).Job);
    }
}
