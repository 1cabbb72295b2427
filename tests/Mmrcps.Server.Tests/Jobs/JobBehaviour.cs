using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using Grpc.Core;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs;

/// <summary>What jobs do, whichever back end holds them.</summary>
public abstract partial class JobBehaviour
{
    private protected abstract Task<TestServer> StartAsync(params string[] settings);

    [Fact]
    public async Task A_job_gives_the_stages_and_the_schedule_that_a_call_does()
    {
        await using var server = await StartAsync();
        using var waits = new Measurements<double>(server, "mmrcps.jobs.wait");
        var request = Quick();
        using var call = server.Client.Solve(
            new() { Project = request.Project, Options = request.Options }, cancellationToken: Token);
        var solved = await call.ResponseStream.ReadAllAsync(Token).ToListAsync(Token);

        var job = await server.RunAsync(request);
        var events = await server.EventsAsync(job);

        Assert.Equal(solved.Select(e => e.Stage).OfType<Stage>(), events.Select(e => e.Stage).OfType<Stage>());
        Assert.Equal(solved[^1].Result.Schedule, job.Result.Schedule);
        Assert.Equal(job.Result, events[^1].Result);
        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(e => (int)e.EventNumber));
        Assert.Equal((JobState.Done, 1, 10), (job.State, job.Attempts, job.ActivityCount));
        Assert.Equal(job.Result.Schedule.TotalCost, job.TotalCost);
        Assert.True(job.CreateTime <= job.StartTime && job.StartTime <= job.EndTime);
        Assert.Equal([$"{(job.StartTime - job.CreateTime).ToTimeSpan().TotalSeconds}"], waits.Read());
    }

    [Fact]
    public async Task A_job_to_a_confidence_streams_a_safe_plan_and_keeps_it_when_cancelled()
    {
        await using var server = await StartAsync();
        var request = Endless();
        (request.Project.Deadline, request.Project.Uncertainty) = (1_000, new() { HighFactor = 1.3 });
        (request.Options.Confidence, request.Options.TimeLimitSeconds) = (0.8, 20);
        var job = await server.SubmitAsync(request);
        await server.UntilAsync(job, message => message.Improvement is not null);

        var result = (await server.CancelAsync(job)).Result;

        Assert.Equal((SolveStatus.Feasible, true), (result.Status, result.Risk.Safety.Reached));
        Assert.InRange(result.Risk.OnTimeProbability, 0.77, 1);
        await server.AssertValidAsync(request.Project, result);
    }

    [Fact]
    public async Task A_watcher_resumes_after_any_event()
    {
        await using var server = await StartAsync();
        var job = await server.RunAsync(Quick());
        var all = await server.EventsAsync(job);

        for (var seen = 1; seen <= all.Count; seen++)
            Assert.Equal(all[seen..], await server.EventsAsync(job, after: seen));
        await server.EventsAsync(job, after: all.Count + 1).FailsAsync(StatusCode.InvalidArgument);
    }

    [Fact]
    public async Task Late_watchers_get_the_stages_and_the_best_so_far_and_all_see_one_result()
    {
        await using var server = await StartAsync();
        var job = await server.SubmitAsync(new(Endless()) { Options = new() { TimeLimitSeconds = 600 } });
        await server.UntilAsync(job, message => message.Improvement is not null);

        var late = await server.Watch(job).TakeWhile(message => message.Improvement is null).ToListAsync(Token);
        var watchers = Enumerable.Range(0, 10).Select(_ => server.EventsAsync(job)).ToList();
        var ended = await server.CancelAsync(job);

        Assert.Equal(JobState.Running, late[0].Job.State);
        Assert.Equal(60, late[^1].Stage.ScheduledCount);
        Assert.All(await Task.WhenAll(watchers), events => Assert.Equal(ended.Result, events[^1].Result));
    }

    [Fact]
    public async Task A_job_can_be_watched_while_the_queue_of_solves_is_full()
    {
        await using var server = await StartAsync("Workers=1", "QueueLength=1");
        var job = await server.RunAsync(Quick());
        using var hold = await server.Lane().HoldAsync();
        using var waiting = server.Start(Samples.Brief());
        await Probes.UntilAsync(() => server.Lane().Waiting >= 1);

        Assert.Equal(job.Result, (await server.EventsAsync(job))[^1].Result);
    }

    [Fact]
    public async Task A_cancelled_job_keeps_its_best_schedule()
    {
        await using var server = await StartAsync();
        var job = await server.StartEndlessAsync();
        var best = (await server.GetAsync(job)).Best;

        var cancelled = await server.CancelAsync(job);

        Assert.Equal(JobState.Cancelled, cancelled.State);
        Assert.True(cancelled.Result.Schedule.TotalCost <= best.Schedule.TotalCost);
        await server.AssertValidAsync(Endless().Project, cancelled.Result);
        Assert.Equal(cancelled, await server.CancelAsync(job));
    }

    [Fact]
    public async Task A_job_that_omits_its_progress_streams_only_its_result()
    {
        await using var server = await StartAsync();
        var options = new SolveOptions { TimeLimitSeconds = 0.3, OmitStages = true, OmitImprovements = true };

        var job = await server.RunAsync(new(Endless()) { Options = options });

        Assert.NotNull(Assert.Single(await server.EventsAsync(job)).Result);
    }

    [Fact]
    public async Task Submits_with_one_request_id_make_one_job()
    {
        await using var server = await StartAsync();
        var request = Quick(requestId: "order *.> 7");
        var reordered = request.Clone();
        foreach (var demands in reordered.Project.Activities.SelectMany(a => a.Modes).Select(mode => mode.Demands))
        {
            var reversed = demands.Reverse().ToDictionary();
            demands.Clear();
            demands.Add(reversed);
        }

        var jobs = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(i => server.SubmitAsync(i % 2 == 0 ? request : reordered)));
        var again = await server.RunAsync(request);

        Assert.All(jobs, job => Assert.Equal(again.Id, job.Id));
        Assert.Equal(1, Assert.Single((await server.ListAsync()).Jobs).Attempts);
        await server.SubmitAsync(Quick(11, request.RequestId)).FailsAsync(StatusCode.AlreadyExists);
        await server.SubmitAsync(new(request) { Options = new() { Seed = 1 } }).FailsAsync(StatusCode.AlreadyExists);
    }

    [Fact]
    public async Task Jobs_are_listed_newest_first_in_pages_that_new_jobs_do_not_shift()
    {
        await using var server = await StartAsync();
        Assert.Empty((await server.ListAsync()).Jobs);
        List<string> ids = [];
        for (var i = 0; i < 4; i++)
            ids.Insert(0, (await server.RunAsync(Quick())).Id);

        var first = await server.ListAsync(size: 2);
        await server.SubmitAsync(Quick());
        var second = await server.ListAsync(size: 2, first.NextPageToken);

        Assert.Equal(ids, first.Jobs.Concat(second.Jobs).Select(job => job.Id));
        Assert.Empty(second.NextPageToken);
        Assert.All(first.Jobs, job => Assert.True(job is { Result: null, HasTotalCost: true }));
    }

    [Fact]
    public async Task To_another_caller_a_job_does_not_exist()
    {
        await using var server = await StartAsync("ApiKeys:alice=alice-0123456789ab", "ApiKeys:bob=bob-0123456789abcd");
        var asAlice = new CallOptions([new("x-api-key", "alice-0123456789ab")], cancellationToken: Token);
        var asBob = new CallOptions([new("x-api-key", "bob-0123456789abcd")], cancellationToken: Token);
        var id = (await server.Client.SubmitJobAsync(new(Endless()) { RequestId = "same" }, asAlice)).Job.Id;

        var hidden = await server.Client.GetJobAsync(new() { JobId = id }, asBob).ResponseAsync
            .FailsAsync(StatusCode.NotFound);
        await server.Client.WatchJob(new() { JobId = id }, asBob).ResponseStream.MoveNext()
            .FailsAsync(StatusCode.NotFound);
        await server.Client.CancelJobAsync(new() { JobId = id }, asBob).ResponseAsync
            .FailsAsync(StatusCode.NotFound);
        Assert.Empty((await server.Client.ListJobsAsync(new(), asBob)).Jobs);
        var unknown = await server.Client.GetJobAsync(new() { JobId = "0123456789abcdef" }, asBob).ResponseAsync
            .FailsAsync(StatusCode.NotFound);

        Assert.Equal(unknown.Status.Detail, hidden.Status.Detail);
        Assert.NotEqual(id, (await server.Client.SubmitJobAsync(Quick(requestId: "same"), asBob)).Job.Id);
        Assert.Null(Assert.Single((await server.Client.ListJobsAsync(new(), asAlice)).Jobs).EndTime);
    }

    [Fact]
    public async Task The_trace_of_the_submit_continues_to_the_solve()
    {
        var trace = ActivityTraceId.CreateRandom();
        ConcurrentQueue<System.Diagnostics.Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name is "Mmrcps" or "Microsoft.AspNetCore",
            Sample = (ref span) => span.Parent.TraceId == trace ? ActivitySamplingResult.AllDataAndRecorded : default,
            ActivityStarted = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
        await using var server = await StartAsync();

        Metadata headers = new() { { "traceparent", $"00-{trace}-0123456789abcdef-01" } };
        await server.EventsAsync((await server.Client.SubmitJobAsync(Quick(), headers, cancellationToken: Token)).Job);

        var ours = spans.Where(span => span.TraceId == trace).ToList();
        var job = Assert.Single(ours, span => span.OperationName == "job");
        Assert.Equal(Assert.Single(ours, span => span.Kind == ActivityKind.Server).SpanId, job.ParentSpanId);
        Assert.Contains(ours, span => span.OperationName.Contains("solve") && span.ParentSpanId == job.SpanId);
    }

    [Fact]
    public async Task Jobs_work_as_json_over_http()
    {
        await using var server = await StartAsync();
        var project =
            new { activities = new[] { new { id = "dig", modes = new[] { new { duration = 2, fixedCost = 90 } } } } };

        using var submit = await server.Http.PostAsJsonAsync("/v1/jobs", new { project }, Token);
        var id = (await submit.Content.ReadFromJsonAsync<JsonElement>(Token)).GetProperty("job").GetProperty("id");
        var lines = (await server.Http.GetStringAsync($"/v1/jobs/{id}/events", Token)).TrimEnd().Split('\n');
        var got = GetJobResponse.Parser.ParseJson(
            await server.Http.GetStringAsync($"/v1/jobs/{id}?includeProject=true", Token));

        Assert.Equal(90, WatchJobResponse.Parser.ParseJson(lines[^1]).Result.Schedule.TotalCost);
        Assert.Equal(("dig", JobState.Done), (got.Project.Activities[0].Id, got.Job.State));
    }
}
