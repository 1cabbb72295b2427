using Mmrcps.Testing;

namespace Mmrcps.Faults;

/// <summary>HAProxy in front of some replicas. Its own retries are off, so that only the client's are tested.</summary>
internal sealed class Balancer(ChildProcess process, int port) : IAsyncDisposable
{
    public Uri Address => new($"http://127.0.0.1:{port}");

    public static async Task<Balancer> StartAsync(params Replica[] replicas)
    {
        var port = ChildProcess.FreePort();
        var servers = replicas.Select((replica, i) =>
            $"server r{i} 127.0.0.1:{replica.GrpcPort} proto h2 check port {replica.HttpPort} check-proto h1");
        var config = Path.GetTempFileName();
        await File.WriteAllTextAsync(config, $"""
            global
              maxconn 1000
            listen grpc
              mode http
              bind 127.0.0.1:{port} proto h2
              balance roundrobin
              retries 0
              timeout connect 1s
              timeout client 1h
              timeout server 1h
              option httpchk GET /readyz
              default-server inter 250ms fall 1 rise 1
              {string.Join("\n  ", servers)}

            """);
        try
        {
            var haproxy = Repository.Program("haproxy");
            return new(await ChildProcess.StartAsync(new(haproxy, ["-V", "-db", "-f", config]), "^Using "), port);
        }
        finally
        {
            File.Delete(config);
        }
    }

    public ValueTask DisposeAsync() => process.DisposeAsync();
}
