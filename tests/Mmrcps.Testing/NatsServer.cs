namespace Mmrcps.Testing;

/// <summary>
/// A real nats-server with JetStream on loopback, which can be stopped and started again on the same data.
/// </summary>
public sealed class NatsServer : IAsyncDisposable
{
    private readonly string program = Repository.Program("nats-server");
    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("mmrcps-nats-");
    private readonly int port = ChildProcess.FreePort();
    private readonly string[] flags;
    private ChildProcess? process;

    private NatsServer(string[] flags) => this.flags = flags;

    public string Url => $"nats://127.0.0.1:{port}";

    public TimeSpan ProcessorTime => process!.ProcessorTime;

    /// <summary>Skips the test if nats-server is not installed.</summary>
    public static async Task<NatsServer> StartAsync(params string[] flags)
    {
        var server = new NatsServer(flags);
        await server.ResumeAsync();
        return server;
    }

    public async Task ResumeAsync() => process = await ChildProcess.StartAsync(
        new(program, ["-js", "-sd", data.FullName, "-a", "127.0.0.1", "-p", $"{port}", .. flags]),
        "Server is ready");

    /// <summary>Stops it with SIGKILL.</summary>
    public async Task StopAsync()
    {
        await (process?.DisposeAsync() ?? default);
        process = null;
    }

    public void Wipe() => Array.ForEach(data.GetDirectories(), folder => folder.Delete(recursive: true));

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        data.Delete(recursive: true);
    }
}
