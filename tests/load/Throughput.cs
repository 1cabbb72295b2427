using System.Net;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>
/// An instant solve beside the health check, which shows what gRPC costs, and then traced. Given an earlier build, a
/// solve must keep 95% of that build's rate.
/// </summary>
internal static class Throughput
{
    private const int Rounds = 5;

    public static async Task<bool> RunAsync(int seconds, string? earlierBuild)
    {
        SolveRequest[] solves = [Requests.ByRule(10, stages: false), Requests.ByRule(10, stages: true)];
        Sample[] plain, traced;
        await using (var server = await LoadedServer.StartAsync())
        await using (var earlier = earlierBuild is null ? null : await LoadedServer.StartBuildAsync(earlierBuild))
        {
            H2Load[] loads =
            [
                new(server, null),
                .. solves.Select(solve => new H2Load(server, solve)),
                .. earlier is null ? [] : solves.Select(solve => new H2Load(earlier, solve)),
            ];
            plain = await MeasureAsync(loads, seconds, Rounds);
        }

        using var collector = new Collector();
        await using (var server = await LoadedServer.StartAsync(
            $"OTEL_EXPORTER_OTLP_TRACES_ENDPOINT={collector.Address}", "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf"))
        {
            traced = await MeasureAsync([.. solves.Select(solve => new H2Load(server, solve))], seconds, rounds: 1);
        }

        string[] names =
        [
            "Health check", "MT-2-3, stages off", "MT-2-3, stages on", "Stages off, every call traced",
            "Stages on, every call traced", "The earlier build, stages off", "The earlier build, stages on",
        ];
        Sample[] samples = [.. plain[..3], .. traced, .. plain[3..]];
        Markdown.Table(
            "Ten activities, 64 calls at once",
            ["Call", .. Sample.Header],
            samples.Select(object[] (sample, row) => [names[row], .. sample.Cells]));
        return samples.All(sample => sample.IsAllServed) && collector.Batches > 0
            && plain[1..3].Zip(plain[3..]).All(pair => pair.First.Rate >= 0.95 * pair.Second.Rate);
    }

    /// <summary>The loads take turns, so that the machine's drift falls on all. Gives each one's median.</summary>
    private static async Task<Sample[]> MeasureAsync(H2Load[] loads, int seconds, int rounds)
    {
        var samples = loads.Select(_ => new List<Sample>()).ToList();
        for (var round = 0; round <= rounds; round++)
        {
            foreach (var (call, load) in loads.Index())
                samples[call].Add(await load.RunAsync(round == 0 ? 10 * seconds : seconds));
        }

        // The first round only warms the server, whose code is still being compiled after 10 s on two busy cores.
        return
        [
            .. from runs in samples
               let median = runs.Skip(1).OrderBy(run => run.Rate).ElementAt(rounds / 2)
               select median with { IsSound = runs.All(run => run.IsSound) },
        ];
    }

    /// <summary>Takes OTLP exports and throws them away.</summary>
    private sealed class Collector : IDisposable
    {
        private readonly HttpListener listener = new();

        public Collector()
        {
            listener.Prefixes.Add(Address);
            listener.Start();
            _ = ServeAsync();
        }

        public string Address { get; } = $"http://127.0.0.1:{ChildProcess.FreePort()}/";

        public int Batches { get; private set; }

        public void Dispose() => listener.Close();

        private async Task ServeAsync()
        {
            for (; listener.IsListening; Batches++)
            {
                var export = await listener.GetContextAsync();
                await export.Request.InputStream.CopyToAsync(Stream.Null);
                export.Response.Close();
            }
        }
    }
}
