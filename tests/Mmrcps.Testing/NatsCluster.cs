namespace Mmrcps.Testing;

/// <summary>Three brokers on loopback. They take a moment more to elect a leader.</summary>
public sealed class NatsCluster(NatsServer[] brokers) : IAsyncDisposable
{
    public IReadOnlyList<NatsServer> Brokers => brokers;

    public string Url => string.Join(',', brokers.Select(broker => broker.Url));

    public static async Task<NatsCluster> StartAsync(string program, string storage = "10GB", string config = "")
    {
        int[] ports = [ChildProcess.FreePort(), ChildProcess.FreePort(), ChildProcess.FreePort()];
        var routes = string.Join(", ", ports.Select(port => $"\"nats://127.0.0.1:{port}\""));
        return new(await Task.WhenAll(ports.Select(port => NatsServer.StartAsync(
            program,
            $$"""
            server_name: broker{{port}}
            cluster { name: test, listen: "127.0.0.1:{{port}}", routes: [{{routes}}] }
            {{config}}
            """,
            storage))));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var broker in brokers)
            await broker.DisposeAsync();
    }
}
