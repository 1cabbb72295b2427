namespace Mmrcps.Testing;

/// <summary>
/// A real nats-server with JetStream on loopback, which can be stopped and started again on the same data.
/// </summary>
public sealed class NatsServer : IAsyncDisposable
{
    private readonly string _program = Repository.Program("nats-server");
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("mmrcps-nats-");
    private readonly int _port = ChildProcess.FreePort();
    private readonly string[] _flags;
    private ChildProcess? _process;

    private NatsServer(string[] flags) => _flags = flags;

    public string Url => $"nats://127.0.0.1:{_port}";

    public TimeSpan ProcessorTime => _process!.ProcessorTime;

    /// <summary>Skips the test if nats-server is not installed.</summary>
    public static async Task<NatsServer> StartAsync(params string[] flags)
    {
        var server = new NatsServer(flags);
        await server.ResumeAsync();
        return server;
    }

    public async Task ResumeAsync() => _process = await ChildProcess.StartAsync(
        new(_program, ["-js", "-sd", _data.FullName, "-a", "127.0.0.1", "-p", $"{_port}", .. _flags]),
        "Server is ready");

    /// <summary>Stops it with SIGKILL.</summary>
    public async Task StopAsync()
    {
        await (_process?.DisposeAsync() ?? default);
        _process = null;
    }

    public void Wipe() => Array.ForEach(_data.GetDirectories(), folder => folder.Delete(recursive: true));

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _data.Delete(recursive: true);
    }
}
