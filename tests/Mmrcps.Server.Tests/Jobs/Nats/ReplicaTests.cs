using Grpc.Core;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs.Nats;

public sealed class UsualReplicaTests() : ReplicaTests(NatsServer.Usual);

public sealed class NewerReplicaTests() : ReplicaTests(NatsServer.Newer);

/// <summary>Replicas that share a broker. tests/faults does the same with real processes and SIGKILL.</summary>
public abstract class ReplicaTests(string program)
{
    [Fact]
    public async Task A_job_goes_to_the_replica_with_a_free_worker_and_any_replica_answers_for_it()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var first = await StartAsync(broker);
        var endless = await first.StartEndlessAsync();
        await using var second = await StartAsync(broker);

        Assert.Equal(JobState.Done, (await first.RunAsync(Quick())).State);
        Assert.Equal(JobState.Cancelled, (await second.CancelAsync(endless)).State);
        Assert.Equal(await first.ListAsync(), await second.ListAsync());
    }

    [Fact]
    public async Task A_live_replica_keeps_a_job_for_longer_than_the_broker_waits()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var server = await StartAsync(broker, "Workers=2", "Nats:AckWaitSeconds=2");

        var job = await server.RunAsync(
            new(Endless()) { Options = new() { Method = Method.Search, TimeLimitSeconds = 3.5 } });

        Assert.Equal(1, job.Attempts);
    }

    [Fact]
    public async Task A_stopping_replica_hands_its_job_on_with_its_best_schedule()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var first = await StartAsync(broker, "Jobs:MaxTries=1", "Nats:AckWaitSeconds=600");
        var job = await first.StartEndlessAsync();
        var seen = await first.UntilAsync(job, message => message.Improvement is not null);
        await using var watcher = first.Watch(job).GetAsyncEnumerator(Token);
        await watcher.MoveNextAsync();

        await first.StopAsync();
        await WatchOnAsync().FailsAsync(StatusCode.Unavailable);
        await using var second = await StartAsync(broker, "Jobs:MaxTries=1", "Nats:AckWaitSeconds=600");
        await second.UntilAsync(job, message => message.Job?.Attempts == 2);
        var ended = await second.CancelAsync(job);

        Assert.DoesNotContain(await second.EventsAsync(job, seen.EventNumber), message => message.Stage is not null);
        Assert.True(ended.Result.Schedule.TotalCost <= seen.Improvement.Schedule.TotalCost);
        Assert.Empty(ended.Result.Moves);
        await second.AssertValidAsync(Endless().Project, ended.Result);

        async Task WatchOnAsync()
        {
            while (await watcher.MoveNextAsync())
                Assert.Null(watcher.Current.Result);
        }
    }

    [Fact]
    public async Task A_job_that_is_cancelled_between_attempts_keeps_its_best_schedule()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var first = await StartAsync(broker);
        var job = await first.StartEndlessAsync();
        await using var second = await StartAsync(broker);
        await second.StartEndlessAsync();

        await first.StopAsync();
        var waiting = await second.GetAsync(job);
        var ended = await second.CancelAsync(job);

        Assert.Equal((JobState.Queued, JobState.Cancelled), (waiting.State, ended.State));
        Assert.Equal(
            waiting.Best.Schedule.Activities.Select(row => (row.ModeId, row.Start)),
            ended.Result.Schedule.Activities.Select(row => (row.ModeId, row.Start)));
        await second.AssertValidAsync(Endless().Project, ended.Result);
    }

    [Theory]
    [InlineData(1, JobState.Done)]
    [InlineData(2, JobState.Failed)]
    public async Task A_job_whose_worker_vanishes_is_tried_again_until_its_tries_are_spent(int losses, JobState end)
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var server = await StartAsync(broker, "Jobs:MaxTries=3", "Nats:AckWaitSeconds=2");
        var endless = await server.StartEndlessAsync();
        var job = await server.SubmitAsync(Quick());

        // Take the job and mark it as a worker would, then go silent.
        var store = server.Get<IJobStore>();
        var record = await server.RecordAsync(job);
        using (await server.Get<IJobQueue>().TryTakeAsync(record.Entry.Line, Token))
        {
            await store.TryWriteAsync(
                record with { State = JobState.Running, Attempts = losses + 1, Losses = losses }, Token);
        }

        await server.CancelAsync(endless);
        var last = await server.Watch(job).LastAsync(Token);

        Assert.Equal(end, (await server.GetAsync(job)).State);
        Assert.True(end == JobState.Done ? last.Result is not null : last.Job.Failure.Contains("each of 3 tries"));
        Assert.Equal(end == JobState.Done ? default : ErrorReason.TriesExhausted, last.Job?.FailureReason ?? default);
    }

    [Fact]
    public async Task A_job_that_runs_twice_at_once_ends_with_one_result()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var first = await StartAsync(broker);
        var job = await first.StartEndlessAsync();
        await using var second = await StartAsync(broker);

        // Hand the job out again while the first replica still runs it, as the broker does after a long outage.
        await second.Get<IJobQueue>().AddAsync((await second.RecordAsync(job)).Entry with { Room = 1 }, Token);
        await second.UntilAsync(job, message => message.Job?.Attempts > 1);
        Assert.Equal(JobState.Done, (await first.RunAsync(Quick())).State);
        var ended = await second.CancelAsync(job);
        await first.StopAsync();

        Assert.Equal(
            ended.Result, Assert.Single(await second.EventsAsync(job), message => message.Result is not null).Result);
        Assert.Equal(ended, await second.GetAsync(job));
    }

    [Fact]
    public async Task A_lower_backlog_limit_drops_no_accepted_job()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var first = await StartAsync(broker);
        await first.StartEndlessAsync();
        var waiting = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => first.SubmitAsync(Quick())));

        await using var second = await StartAsync(broker, "Jobs:MaxBacklog=1");

        foreach (var job in waiting)
            Assert.NotNull((await second.EventsAsync(job))[^1].Result);
    }

    private static Task<TestServer> StartAsync(NatsServer broker, params string[] settings) =>
        TestServer.StartAsync([$"Nats:Url={broker.Url}", "Workers=1", .. settings]);
}
