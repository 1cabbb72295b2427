using Mmrcps.Testing;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Mmrcps.Faults;

/// <summary>Another user of the brokers, whose stream has no limit and so can take what ours have reserved.</summary>
internal static class Neighbour
{
    private const string Stream = "neighbour";

    public static async Task FillAsync(NatsCluster cluster, TimeSpan duration)
    {
        await using var connection = new NatsConnection(new() { Url = cluster.Url });
        var jetStream = new NatsJSContext(connection);
        await RetryAsync(async () => await jetStream.CreateStreamAsync(new(Stream, [Stream]) { NumReplicas = 3 }));
        await RetryAsync(async () =>
        {
            while ((await jetStream.PublishAsync(Stream, new byte[100_000])).Error is null)
            {
            }
        });
        await Task.Delay(duration);
        await RetryAsync(async () =>
        {
            if (await jetStream.ListStreamNamesAsync().ContainsAsync(Stream))
                await jetStream.DeleteStreamAsync(Stream);
        });
    }

    /// <summary>The cluster may be electing a leader.</summary>
    private static async Task RetryAsync(Func<Task> call)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                await call();
                return;
            }
            catch (NatsException) when (tries < 60)
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
        }
    }
}
