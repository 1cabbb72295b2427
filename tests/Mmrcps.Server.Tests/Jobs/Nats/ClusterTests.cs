using Mmrcps.Server.Jobs.Nats;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Testing;
using Mmrcps.V1;
using NATS.Client.JetStream;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs.Nats;

public sealed class ClusterTests
{
    /// <summary>Only brokers newer than those of these tests answer with 10164.</summary>
    [Theory]
    [InlineData(10071, true)]
    [InlineData(10164, true)]
    [InlineData(10008, false)]
    public void A_rival_write_is_told_from_an_outage(int code, bool isRival) =>
        Assert.Equal(isRival, new NatsJSApiException(new() { ErrCode = code }).IsConflict());

    [Theory]
    [InlineData(NatsServer.Usual)]
    [InlineData(NatsServer.Newer)]
    public async Task A_cluster_takes_every_retry_lets_one_rival_win_and_goes_on_with_a_broker_down(string program)
    {
        await using var cluster = await NatsCluster.StartAsync(program, storage: "12MB");
        await using var server =
            await TestServer.StartAsync($"Nats:Url={cluster.Url}", "Nats:Copies=3", "Jobs:MaxBacklog=3");
        using var client = server.Patient();
        await server.UntilBackAsync();
        using var outdated = new Measurements<int>(server, "mmrcps.broker.outdated");
        var warnings = server.Log.Count(entry => entry.Text.Contains("Use 2.10"));
        Assert.Equal(program == NatsServer.Usual ? ("1", 1) : ("0", 0), (outdated.Read()[^1], warnings));

        var results = await Task.WhenAll(Enumerable.Range(0, 16).Select(i => client.RunAsync(Quick(10, $"order {i}"))));

        Assert.All(results, result => Assert.NotNull(result.Schedule));
        await RaceAsync(server, (await server.ListAsync()).Jobs[0]);
        // A 2.9 broker would replay a purge of this job as one of all the jobs before it.
        await server.DeleteAsync(await server.RunAsync(Quick()));

        await cluster.Brokers[0].StopAsync();
        await client.RunAsync(Quick());
        for (var call = 0; call < 20; call++)
            Assert.Equal(17, (await server.ListAsync()).Jobs.Count(job => job.State == JobState.Done));
        var records = await server.Get<Broker>().JetStream.GetStreamAsync("KV_mmrcps-jobs", null, Token);
        Assert.Equal(0, records.Info.State.ConsumerCount);

        // The broker applies every past change of the streams again, and must then be fit to make a majority.
        await cluster.Brokers[0].ResumeAsync();
        await Probes.UntilAsync(() => cluster.Brokers[0].Log.Contains("Route connection created"));
        await cluster.Brokers[1].StopAsync();
        Assert.NotNull((await client.RunAsync(Quick())).Schedule);
        Assert.Equal(18, (await client.ListJobsAsync(new(), Token)).Jobs.Count);
    }

    [Fact]
    public async Task With_the_permissions_that_the_releases_asked_for_a_29_cluster_still_deletes_and_warns()
    {
        await using var cluster = await NatsCluster.StartAsync(NatsServer.Usual, storage: "12MB", """
            authorization { users: [{ user: mm, password: right-one, permissions: { publish: { deny: [
              "$JS.API.STREAM.MSG.DELETE.KV_mmrcps-jobs", "$JS.API.STREAM.MSG.DELETE.KV_mmrcps-parts"] } } }] }
            """);
        await using var server = await TestServer.StartAsync(
            $"Nats:Url={cluster.Url}", "Nats:Copies=3", "Nats:User=mm", "Nats:Password=right-one");
        using var client = server.Patient();
        await client.RunAsync(Quick());

        await client.DeleteJobAsync(new() { JobId = (await server.ListAsync()).Jobs[0].Id }, Token);

        Assert.Empty((await server.ListAsync()).Jobs);
        Assert.Single(server.Log, entry => entry.Text.Contains("removed by purges"));
    }

    /// <summary>Of the writes at one revision exactly one wins. By itself, a 2.9 cluster accepts them all.</summary>
    private static async Task RaceAsync(TestServer server, Job job)
    {
        for (var round = 0; round < 50; round++)
        {
            var record = await server.RecordAsync(job);
            var writes = await Task.WhenAll(Enumerable.Range(0, 3).Select(rival =>
                server.Get<IJobStore>().TryWriteAsync(record with { Losses = rival }, Token)));

            Assert.Equal(Assert.Single(writes.OfType<JobRecord>()).Losses, (await server.RecordAsync(job)).Losses);
        }
    }
}
