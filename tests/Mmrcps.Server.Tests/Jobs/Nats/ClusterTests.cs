using Mmrcps.Server.Jobs.Nats;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs.Nats;

public sealed class ClusterTests
{
    [Theory]
    [InlineData(NatsServer.Usual)]
    [InlineData(NatsServer.Newer)]
    public async Task Submits_that_retry_on_a_full_backlog_all_end_and_are_listed_with_a_broker_down(string program)
    {
        await using var cluster = await NatsCluster.StartAsync(program, storage: "12MB");
        await using var server =
            await TestServer.StartAsync($"Nats:Url={cluster.Url}", "Nats:Copies=3", "Jobs:MaxBacklog=3");
        using var client = server.Patient();
        await server.UntilBackAsync();

        var results = await Task.WhenAll(Enumerable.Range(0, 16).Select(i => client.RunAsync(Quick(10, $"order {i}"))));

        Assert.All(results, result => Assert.NotNull(result.Schedule));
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
    }
}
