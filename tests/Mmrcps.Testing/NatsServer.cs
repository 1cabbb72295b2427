namespace Mmrcps.Testing;

/// <summary>
/// A real nats-server with JetStream on loopback, which can be stopped and started again on the same data.
/// </summary>
public sealed class NatsServer : IAsyncDisposable
{
    /// <summary>Whichever is installed. On Debian 12 that is 2.9.</summary>
    public const string Usual = "nats-server";

    /// <summary>The name under which .ci/tools installs a second version.</summary>
    public const string Newer = "nats-server-2.10";

    private readonly string program;
    private readonly DirectoryInfo folder;
    private readonly int port = ChildProcess.FreePort();
    private ChildProcess? process;

    /// <summary>Skips the test if the program is not installed.</summary>
    /// <param name="program">Its name on the PATH.</param>
    /// <param name="config">Lines of its configuration file.</param>
    /// <param name="storage">Its <c>max_file_store</c>.</param>
    public NatsServer(string program = Usual, string config = "", string storage = "10GB")
    {
        this.program = Repository.Program(program);
        folder = Directory.CreateTempSubdirectory("mmrcps-nats-");
        File.WriteAllText(ConfigPath, $$"""
            listen: "127.0.0.1:{{port}}"
            jetstream { store_dir: '{{DataPath}}', max_file_store: {{storage}} }
            {{config}}
            """);
    }

    public string Url => $"nats://127.0.0.1:{port}";

    public string DataPath => Path.Combine(folder.FullName, "data");

    public TimeSpan ProcessorTime => process!.ProcessorTime;

    public string Log => process!.Output;

    private string ConfigPath => Path.Combine(folder.FullName, "nats.conf");

    /// <inheritdoc cref="NatsServer(string, string, string)"/>
    public static async Task<NatsServer> StartAsync(string program = Usual, string config = "", string storage = "10GB")
    {
        var server = new NatsServer(program, config, storage);
        await server.ResumeAsync();
        return server;
    }

    public async Task ResumeAsync() =>
        process = await ChildProcess.StartAsync(new(program, ["-c", ConfigPath]), "Server is ready");

    /// <summary>Stops it with SIGKILL.</summary>
    public async Task StopAsync()
    {
        await (process?.DisposeAsync() ?? default);
        process = null;
    }

    public void Wipe() => Directory.Delete(DataPath, recursive: true);

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        folder.Delete(recursive: true);
    }
}
