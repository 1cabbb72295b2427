using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>Ten times more calls than the pool can solve. Each is a fixed amount of work, so lost CPU shows.</summary>
internal static class Overload
{
    private const int Stretches = 5;

    public static async Task<bool> RunAsync(int seconds)
    {
        await using var server = await LoadedServer.StartAsync("Logging__LogLevel__Default=Warning");
        var request = Requests.Search(10);
        var workers = (int)(await server.ReadAsync()).Sum("mmrcps_workers_limit", "long");
        var full = new H2Load(server, request) { Connections = 1, Streams = 4 * workers };
        await full.RunAsync(seconds > 60 ? 10 : 4);
        var peak = await full.RunAsync(5);
        await server.UntilAsync(now => now.Sum("mmrcps_workers_busy") == 0);

        var flood = (full with { Connections = 4 * workers, Streams = 100, Rate = 10 * peak.Rate }).RunAsync(seconds);
        var memory = WatchMemoryAsync(server, flood);
        var sample = await flood;
        var readings = await memory;
        var stretches = readings.Chunk((readings.Count + Stretches - 1) / Stretches).Select(Enumerable.Max).ToList();
        var valid = await IsValidAsync(server, request);

        // The server is warmer now, so its peak may be higher than the one that set the rate.
        var offered = sample.Rate / peak.Rate;
        peak = new[] { peak, await full.RunAsync(3) }.MaxBy(run => run.Rate)!;
        var useful = sample.Solved / seconds;
        Markdown.Table(
            $"Ten times capacity for {seconds} s",
            [
                "Peak, solves a second", "Offered", "Solved", "Share of peak", "Refused",
                "Every call solved or refused", "Most memory in each fifth, MiB",
            ],
            [[
                $"{peak.Rate:F1}", $"{sample.Rate:F1}", $"{useful:F1}", $"{100 * useful / peak.Rate:F0}%",
                $"{sample.Refused / seconds:F1}", sample.IsSound && valid ? "yes" : "NO",
                string.Join(", ", stretches.Select(most => $"{most:F0}")),
            ]]);
        return peak.IsAllServed && sample.IsSound && valid && offered >= 9 && useful >= 0.8 * peak.Rate
            && stretches[^1] <= 1.1 * stretches[1];
    }

    private static async Task<List<double>> WatchMemoryAsync(LoadedServer server, Task until)
    {
        List<double> readings = [];
        while (await Task.WhenAny(until, Task.Delay(1000)) != until)
            readings.Add((await server.ReadAsync()).MemoryMiB);
        return readings;
    }

    /// <summary>The request is seeded, so this is the schedule that every solved call got.</summary>
    private static async Task<bool> IsValidAsync(LoadedServer server, SolveRequest request)
    {
        await server.UntilAsync(now => now.Sum("mmrcps_queue_depth") == 0);
        var client = server.Connect();
        var result = await client.Solve(request).ResultAsync();
        return (await client.VerifyAsync(new() { Project = request.Project, Schedule = result.Schedule })).Valid;
    }
}
