using System.Diagnostics;
using Mmrcps.Testing;

namespace Mmrcps.Faults;

/// <summary>The published server with one worker by default, on ports that it keeps when it starts again.</summary>
internal sealed class Replica(string program, string[] settings) : IAsyncDisposable
{
    private ChildProcess? process;

    public int GrpcPort { get; } = ChildProcess.FreePort();

    public int HttpPort { get; } = ChildProcess.FreePort();

    public Uri Address => new($"http://127.0.0.1:{GrpcPort}");

    public TimeSpan ProcessorTime => process!.ProcessorTime;

    public string Log => process?.Output ?? "";

    /// <summary>Each setting is <c>Name=value</c>.</summary>
    public static Task<Replica> StartAsync(params string[] settings) =>
        StartBuildAsync(Environment.GetEnvironmentVariable("FAULTS_PROGRAM")!, settings);

    public static async Task<Replica> StartBuildAsync(string program, string[] settings)
    {
        var replica = new Replica(program, settings);
        await replica.LaunchAsync();
        return replica;
    }

    /// <summary>Sends SIGKILL and starts it again.</summary>
    public async Task CrashAsync()
    {
        await process!.DisposeAsync();
        for (var tries = 1; ; tries++)
        {
            try
            {
                process = null;
                await LaunchAsync();
                return;
            }
            catch (InvalidOperationException failure) when (tries < 30 && failure.Message.Contains("in use"))
            {
                // While it was down, some connection was given one of its ports.
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
        }
    }

    /// <summary>Sends SIGTERM and starts it again. Returns the exit status.</summary>
    public async Task<int> RestartAsync()
    {
        var status = await process!.TerminateAsync();
        await CrashAsync();
        return status;
    }

    public ValueTask DisposeAsync() => process?.DisposeAsync() ?? default;

    private async Task LaunchAsync()
    {
        var start =
            new ProcessStartInfo(program, ["serve", "--grpc-port", $"{GrpcPort}", "--http-port", $"{HttpPort}"]);
        foreach (var setting in settings.Prepend("Workers=1").Select(setting => setting.Split('=', 2)))
            start.Environment[$"Mmrcps__{setting[0]}"] = setting[1];
        process = await ChildProcess.StartAsync(start, "^gRPC ");
    }
}
