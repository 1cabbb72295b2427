using System.Diagnostics;
using System.Globalization;
using Grpc.Net.Client;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>The published server on free loopback ports, and its own account of what it has done.</summary>
internal sealed class LoadedServer(ChildProcess process, Uri address, Uri metrics) : IAsyncDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = metrics };
    private readonly List<GrpcChannel> channels = [];

    public Uri Address => address;

    public HttpClient Http => http;

    public string Log => process.Output;

    /// <summary>Each variable is <c>NAME=value</c>.</summary>
    public static Task<LoadedServer> StartAsync(params string[] environment) =>
        StartBuildAsync(Environment.GetEnvironmentVariable("MMRCPS")!, environment);

    public static async Task<LoadedServer> StartBuildAsync(string program, params string[] environment)
    {
        var (grpc, web) = (ChildProcess.FreePort(), ChildProcess.FreePort());
        var start = new ProcessStartInfo(program, ["serve", "--grpc-port", $"{grpc}", "--http-port", $"{web}"]);
        foreach (var pair in environment.Select(variable => variable.Split('=', 2)))
            start.Environment[pair[0]] = pair[1];
        var process = await ChildProcess.StartAsync(start, "^gRPC ");
        return new(process, new($"http://127.0.0.1:{grpc}"), new($"http://127.0.0.1:{web}"));
    }

    /// <summary>A bare client with no retries, on a connection of its own.</summary>
    public SchedulerService.SchedulerServiceClient Connect() => new(OpenChannel());

    public GrpcChannel OpenChannel()
    {
        var handler = new SocketsHttpHandler { UseProxy = false };
        channels.Add(GrpcChannel.ForAddress(
            address, new() { HttpHandler = handler, DisposeHttpClient = true, MaxReceiveMessageSize = null }));
        return channels[^1];
    }

    public async Task<Counters> ReadAsync() => new((await http.GetStringAsync("/metrics")).Split('\n'));

    public async Task UntilAsync(Func<Counters, bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition(await ReadAsync()))
            await Task.Delay(50, patience.Token);
    }

    public ValueTask DisposeAsync()
    {
        channels.ForEach(channel => channel.Dispose());
        http.Dispose();
        return process.DisposeAsync();
    }
}

/// <summary>One scrape of the server's metrics.</summary>
internal sealed class Counters(string[] lines)
{
    public double MemoryMiB => Sum("dotnet_process_memory_working_set_bytes") / (1 << 20);

    /// <summary>Solves that ended with a schedule.</summary>
    public double Schedules =>
        Sum("mmrcps_solve_duration_seconds_count", "\"feasible\"")
            + Sum("mmrcps_solve_duration_seconds_count", "\"optimal\"");

    /// <summary>Solve calls that have ended in the given way, or in any.</summary>
    public double Calls(string outcome = "") => Sum("mmrcps_calls_total", $"call=\"Solve\",outcome=\"{outcome}");

    public double Sum(string name, string label = "") => lines
        .Where(line => line.StartsWith(name + "{", StringComparison.Ordinal) && line.Contains(label))
        .Sum(line => double.Parse(line[(line.LastIndexOf('}') + 2)..].Split(' ')[0], CultureInfo.InvariantCulture));
}
