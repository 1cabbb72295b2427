using Google.Rpc;
using Grpc.Core;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs;

// Sizes, the backlog and retention.
public abstract partial class JobBehaviour
{
    [Fact]
    public async Task A_full_backlog_refuses_new_jobs_and_keeps_those_it_accepted()
    {
        await using var server = await StartAsync("Workers=1", "Jobs:MaxBacklog=3");
        var running = await server.StartEndlessAsync();
        var (unwanted, waiting) =
            (await server.SubmitAsync(Quick()), await server.SubmitAsync(Quick(requestId: "kept")));

        var refusal = await server.SubmitAsync(Quick(requestId: "late")).FailsAsync(StatusCode.ResourceExhausted);
        Assert.NotNull(refusal.GetRpcStatus()!.GetDetail<RetryInfo>());
        Assert.Equal(waiting, await server.SubmitAsync(Quick(requestId: "kept")));

        var cancelled = await server.CancelAsync(unwanted);
        Assert.True(cancelled is { State: JobState.Cancelled, Result.Status: SolveStatus.NotFound, Attempts: 0 });
        var late = await server.SubmitAsync(Quick(requestId: "late"));

        await server.CancelAsync(running);
        Assert.NotNull((await server.EventsAsync(waiting))[^1].Result.Schedule);
        Assert.NotNull((await server.EventsAsync(late))[^1].Result.Schedule);
    }

    [Fact]
    public async Task Submits_at_once_do_not_pass_the_backlog()
    {
        await using var server = await StartAsync("Workers=1", "Jobs:MaxBacklog=3");
        using var hold = await server.Lane().HoldAsync();

        await server.SubmitAsync(Endless());
        var refusals = await Task.WhenAll(Enumerable.Range(0, 16).Select(
            _ => Record.ExceptionAsync(() => server.SubmitAsync(Endless())).AsTask()));

        Assert.Equal(2, refusals.Count(refusal => refusal is null));
        Assert.Equal(3, (await server.Get<IJobStore>().MeasureAsync(Token)).Records);
    }

    [Fact]
    public async Task A_caller_with_every_worker_and_its_share_of_the_backlog_does_not_hold_up_another()
    {
        await using var server = await StartAsync(
            "Jobs:MaxBacklog=10", "ApiKeys:ann=ann-0123456789abcdef", "ApiKeys:bob=bob-0123456789abcdef");
        Metadata asAnn = new() { { "x-api-key", "ann-0123456789abcdef" } };
        using var bob = server.Patient("bob-0123456789abcdef");
        for (var job = 0; job < 8; job++)
            await server.Client.SubmitJobAsync(Endless(), asAnn, cancellationToken: Token);
        await Probes.UntilAsync(() => server.Lane().Busy == 2);

        var refusal = await server.Client.SubmitJobAsync(Endless(), asAnn, cancellationToken: Token).ResponseAsync
            .FailsAsync(StatusCode.ResourceExhausted);
        var small = Samples.Brief();

        Assert.Contains("your share", refusal.Status.Detail);
        Assert.NotNull((await bob.RunAsync(new() { Project = small.Project, Options = small.Options })).Schedule);
        Assert.NotNull((await bob.SolveAsync(small, Token).LastAsync(Token)).Result.Schedule);
        var anns = (await server.Client.ListJobsAsync(new(), asAnn, cancellationToken: Token)).Jobs;
        Assert.Equal([2, 6], anns.Reverse().CountBy(job => job.State).Select(state => state.Value));
    }

    [Fact]
    public async Task A_job_that_is_recorded_but_in_no_queue_is_queued_again()
    {
        await using var server = await StartAsync("Workers=1");
        var running = await server.StartEndlessAsync();
        var job = await server.SubmitAsync(Quick());
        var (queue, entry) = (server.Get<IJobQueue>(), (await server.RecordAsync(job)).Entry);
        Assert.False(await queue.AddAsync(entry, Token));
        await queue.RemoveAsync(entry, Token);

        await server.Get<JobReconciler>().ReconcileAsync(DateTimeOffset.UtcNow.AddMinutes(2), Token);
        await server.CancelAsync(running);

        Assert.NotNull((await server.EventsAsync(job))[^1].Result.Schedule);
        Assert.Contains(job.Id, Assert.Single(server.Log, line => line.Text.Contains("in no queue")).Text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_queued_job_whose_request_is_lost_fails_and_says_why(bool isCancelled)
    {
        await using var server = await StartAsync("Workers=1");
        var running = await server.StartEndlessAsync();
        var job = await server.SubmitAsync(Quick());
        var record = await server.RecordAsync(job);

        await server.Get<IJobStore>().TryWriteAsync(
            record with { Folder = "empty", CreateTime = DateTimeOffset.UnixEpoch, CancelRequested = isCancelled },
            Token);
        await server.CancelAsync(running);

        Assert.Contains("lost the job's request", (await server.Watch(job).LastAsync(Token)).Job.Failure);
    }

    [Theory]
    [InlineData("dates")]
    [InlineData("groups")]
    [InlineData("packages")]
    [InlineData("calendars")]
    [InlineData("hours")]
    [InlineData("risk")]
    public async Task A_job_takes_no_more_room_than_is_kept_for_it(string feature)
    {
        await using var server = await StartAsync();
        var options = new SolveOptions { Method = Method.Search, OmitStages = true, TargetGap = 1 };

        var job = await server.RunAsync(new() { Project = BulkyProjects.With(feature), Options = options });

        var room = (await server.RecordAsync(job)).Room;
        Assert.NotNull(job.Result.Schedule);
        Assert.InRange((await server.Get<IJobStore>().MeasureAsync(Token)).Bytes, room / 10, room);
    }

    [Fact]
    public async Task A_job_whose_result_can_never_be_stored_fails_and_says_why()
    {
        await using var server = await StartAsync("Jobs:MaxBytes=100000");

        var job = await server.RunAsync(new() { Project = BulkyProjects.WithManyBreaks() });

        Assert.Equal(JobState.Failed, job.State);
        Assert.Contains("Mmrcps:Jobs:MaxBytes", job.Failure);
    }

    [Fact]
    public async Task Bad_requests_are_refused_and_store_nothing()
    {
        await using var server = await StartAsync("Jobs:MaxBytes=100000");

        await server.SubmitAsync(new()).FailsAsync(StatusCode.InvalidArgument);
        await server.SubmitAsync(Quick(requestId: new('x', 129))).FailsAsync(StatusCode.InvalidArgument);
        await server.SubmitAsync(Quick(500)).FailsAsync(StatusCode.ResourceExhausted);
        await server.ListAsync(size: -1).FailsAsync(StatusCode.InvalidArgument);
        await server.ListAsync(token: "2").FailsAsync(StatusCode.InvalidArgument);
        await server.GetAsync(new()).FailsAsync(StatusCode.InvalidArgument);
        await server.GetAsync(new() { Id = "*" }).FailsAsync(StatusCode.NotFound);
        Assert.True(await server.Get<IJobStore>().MeasureAsync(Token) is { Records: 0, Bytes: 0 });
    }

    [Fact]
    public async Task A_project_of_ten_thousand_activities_goes_through()
    {
        await using var server = await StartAsync();
        var request = Quick(10_000);
        Assert.True(request.CalculateSize() > 1 << 20);

        var job = await server.SubmitAsync(request);
        var events = await server.EventsAsync(job);
        var stored = await server.Client.GetJobAsync(
            new() { JobId = job.Id, IncludeProject = true }, cancellationToken: Token);

        Assert.Equal(request.Project, stored.Project);
        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(e => (int)e.EventNumber));
        Assert.Equal(10_000, events.Last(e => e.Stage is not null).Stage.ScheduledCount);
        await server.AssertValidAsync(request.Project, stored.Job.Result);
    }

    [Fact]
    public async Task Watchers_that_stall_on_a_large_result_hold_no_more_than_the_budget()
    {
        await using var server = await StartAsync("BacklogBytes=4000000");
        var request = Quick(8000);
        request.Options.OmitStages = true;
        var job = await server.RunAsync(request);
        var (feed, budget) = (server.Get<JobFeed>(), server.Get<Budgets>().UnreadEvents);
        var watchers = Enumerable.Range(0, 8)
            .Select(_ => feed.WatchAsync("anonymous", new() { JobId = job.Id }, Token))
            .Select(events => events.Where(e => e.Result is not null).GetAsyncEnumerator(Token))
            .ToDictionary(async watcher => await watcher.MoveNextAsync() ? watcher.Current.Result : null);

        while (watchers.Count > 0)
        {
            var served = await Task.WhenAny(watchers.Keys);
            Assert.InRange(budget.Used, 1_000_000, 4_000_000);
            watchers.Remove(served, out var watcher);
            Assert.Equal(job.Result, await served);
            await watcher!.DisposeAsync();
        }

        Assert.Equal(0, budget.Used);
    }

    [Fact]
    public async Task An_ended_job_is_removed_after_its_retention_and_a_live_one_never()
    {
        await using var server = await StartAsync();
        var live = await server.StartEndlessAsync();
        var ended = await server.RunAsync(Quick(requestId: "daily"));

        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow.AddHours(23), Token);
        Assert.Equal(ended, await server.GetAsync(ended));
        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow.AddHours(25), Token);

        await server.GetAsync(ended).FailsAsync(StatusCode.NotFound);
        Assert.Equal(JobState.Cancelled, (await server.CancelAsync(live)).State);
        Assert.Equal(JobState.Done, (await server.RunAsync(Quick(11, "daily"))).State);
        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow.AddHours(25), Token);
        Assert.True(await server.Get<IJobStore>().MeasureAsync(Token) is { Records: 0, Bytes: 0 });
    }

    [Fact]
    public async Task A_crowded_store_removes_the_oldest_jobs_once_they_are_a_minute_old()
    {
        await using var server = await StartAsync("Jobs:MaxKept=2");
        List<string> ids = [];
        for (var i = 0; i < 4; i++)
            ids.Insert(0, (await server.RunAsync(Quick())).Id);

        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow, Token);
        Assert.Equal(4, (await server.ListAsync()).Jobs.Count);
        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow.AddMinutes(2), Token);

        Assert.Equal(ids[..2], (await server.ListAsync()).Jobs.Select(job => job.Id));
    }

    [Fact]
    public async Task A_full_store_keeps_results_but_not_stages_and_refuses_jobs_until_it_is_swept()
    {
        await using var server = await StartAsync("Workers=1", "Jobs:MaxBytes=2000000");
        var running = await server.StartEndlessAsync();
        var large = await server.SubmitAsync(Quick(1500));
        var store = server.Get<IJobStore>();
        var filled = await server.RecordAsync(running);
        await store.WritePartAsync(filled, "filler", new byte[2_000_000], Token);

        await server.CancelAsync(running);
        var events = await server.EventsAsync(large);

        Assert.Contains(events, e => e.Skipped is not null);
        var stages = events.FindAll(e => e.Stage is not null || e.Skipped is not null);
        Assert.Equal(stages[^1].EventNumber, stages.Sum(e => e.Skipped?.Stages ?? 1));
        Assert.NotNull(events[^1].Result.Schedule);
        await server.SubmitAsync(Quick()).FailsAsync(StatusCode.ResourceExhausted);
        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow.AddMinutes(2), Token);
        Assert.Equal(JobState.Done, (await server.RunAsync(Quick())).State);
    }
}
