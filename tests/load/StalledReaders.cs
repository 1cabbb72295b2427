using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>Callers that ask for megabytes of stages and read none. Others must be served, in a capped heap.</summary>
internal static class StalledReaders
{
    private const int Activities = 2000;

    public static async Task<bool> RunAsync(int readers)
    {
        // The stall is long, so that every reader is still attached when the others are measured.
        await using var server = await LoadedServer.StartAsync(LimitTrials.HeapCap, "Mmrcps__StallSeconds=600");
        var request = Requests.ByRule(Activities, stages: true);
        var others = new H2Load(server, Requests.ByRule(10, stages: true)) { Rate = 500 };
        await others.RunAsync(1);
        await server.Connect().Solve(request).ResultAsync();
        var before = await server.ReadAsync();

        List<AsyncServerStreamingCall<SolveResponse>> stalled = [];
        foreach (var pair in Enumerable.Range(0, readers).Chunk(2))
        {
            stalled.AddRange(pair.Select(_ => server.Connect().Solve(request)));
            await Task.WhenAll(stalled.TakeLast(2).Select(call => call.ResponseHeadersAsync));
        }

        await server.UntilAsync(now => now.Sum("mmrcps_workers_busy") == 0);
        var attached = await server.ReadAsync();
        var sample = await others.RunAsync(3);
        var large = await server.Connect().Solve(request).ResultAsync();
        var results = await Task.WhenAll(stalled.Select(call => call.ResultAsync()));

        var served = results.Count(result => result.Schedule.Activities.Count == Activities);
        var backlog = attached.Sum("mmrcps_backlog_size_bytes") / (1 << 20);
        Markdown.Table(
            $"Instant calls with {readers} stalled readers of {Activities:N0} activities",
            [
                .. Sample.Header, "Memory before, MiB", "With the readers", "Of which backlog",
                "Readers that later got their result",
            ],
            [[.. sample.Cells, $"{before.MemoryMiB:F0}", $"{attached.MemoryMiB:F0}", $"{backlog:F0}", served]]);
        return sample.IsAllServed && large.Schedule is not null && served == readers
            && attached.Calls() == before.Calls();
    }
}
