using Google.Rpc;
using Grpc.Core;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Jobs.Nats;
using Mmrcps.Testing;
using Mmrcps.V1;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs.Nats;

/// <summary>Brokers with little storage.</summary>
public sealed class StorageTests
{
    private const string SmallAccount = """
        accounts { plans { users: [{ user: mm, password: right-one }], jetstream { max_file: 1MB, LIMIT } } }
        no_auth_user: mm
        """;

    [Theory]
    [InlineData(NatsServer.Usual, "1MB", null)]
    [InlineData(NatsServer.Newer, "1MB", null)]
    [InlineData(NatsServer.Usual, "1GB", "max_bytes_required: true")]
    [InlineData(NatsServer.Newer, "1GB", "max_bytes_required: true, disk_max_stream_bytes: 400KB")]
    public async Task A_small_broker_accepts_only_jobs_that_it_finishes_and_more_once_it_is_swept(
        string program, string storage, string? limit)
    {
        await using var broker = await NatsServer.StartAsync(
            program, limit is null ? "" : SmallAccount.Replace("LIMIT", limit), storage);
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}");
        List<Job> accepted = [];

        // Each round waits for its jobs, until the store is so full of their results that it takes no more.
        for (var before = -1; accepted.Count > before;)
        {
            before = accepted.Count;
            var answers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => TrySubmitAsync()));
            accepted.AddRange(answers.OfType<Job>());
            foreach (var job in accepted[before..])
                Assert.NotNull((await server.EventsAsync(job))[^1].Result.Schedule);
        }

        Assert.InRange(accepted.Count, 4, 200);
        Assert.DoesNotContain(server.Log, entry => entry.Text.Contains("out of storage"));
        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow.AddMinutes(2), Token);
        Assert.Equal(JobState.Done, (await server.RunAsync(Quick(30))).State);

        async Task<Job?> TrySubmitAsync()
        {
            try
            {
                return await server.SubmitAsync(Quick(30));
            }
            catch (RpcException refusal) when (refusal.GetRpcStatus()?.GetDetail<RetryInfo>() is not null)
            {
                return null;
            }
        }
    }

    [Theory]
    [InlineData(NatsServer.Usual, "1MB", false)]
    [InlineData(NatsServer.Usual, "1GB", true)]
    [InlineData(NatsServer.Newer, "1MB", false)]
    [InlineData(NatsServer.Newer, "1GB", true)]
    public async Task While_others_fill_the_broker_no_job_is_lost_and_afterwards_all_end(
        string program, string storage, bool hasAccount)
    {
        await using var broker = await NatsServer.StartAsync(
            program, hasAccount ? SmallAccount.Replace(", LIMIT", "") : "", storage);
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}", "Workers=1");
        var ended = await server.RunAsync(Quick());
        using var hold = await server.HoldJobsAsync();
        var waiting = await server.SubmitAsync(Quick());
        var jetStream = server.Get<Broker>().JetStream;
        await FillAsync(jetStream);

        await server.CancelAsync(waiting).FailsAsync(StatusCode.ResourceExhausted);
        await server.CancelAsync(waiting).FailsAsync(StatusCode.ResourceExhausted);
        await server.SubmitAsync(Quick()).FailsAsync(StatusCode.ResourceExhausted);
        Assert.Equal(waiting, await server.GetAsync(waiting));
        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.UtcNow.AddMinutes(2), Token);
        await server.GetAsync(ended).FailsAsync(StatusCode.NotFound);

        await jetStream.DeleteStreamAsync("other", Token);
        hold.Dispose();
        Assert.NotNull((await server.EventsAsync(waiting))[^1].Result);
    }

    [Fact]
    public async Task A_broker_with_no_room_at_all_is_named_in_the_log()
    {
        await using var broker = await NatsServer.StartAsync(storage: "100KB");
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}");

        await server.SubmitAsync(Quick()).FailsAsync(StatusCode.Unavailable);

        await Probes.UntilAsync(() => server.Log.Any(entry => entry.Text.Contains("no room for the streams")));
    }

    /// <summary>A stream with no limit of its own may take what others have reserved.</summary>
    private static async Task FillAsync(INatsJSContext jetStream)
    {
        await jetStream.CreateStreamAsync(new StreamConfig("other", ["other"]), Token);
        foreach (var size in new[] { 50_000, 2_000, 1 })
        {
            while ((await jetStream.PublishAsync("other", new byte[size], cancellationToken: Token)).Error is null)
            {
            }
        }
    }
}
