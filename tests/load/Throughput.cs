using System.Net;
using Mmrcps.Testing;

namespace Mmrcps.Load;

/// <summary>An instant solve beside the health check, which shows what gRPC costs, and then traced.</summary>
internal static class Throughput
{
    private const int Rounds = 3;

    public static async Task<bool> RunAsync(int seconds)
    {
        SolveRequest[] solves = [Requests.ByRule(10, stages: false), Requests.ByRule(10, stages: true)];
        Sample[] plain, traced;
        await using (var server = await Server.StartAsync())
            plain = await MeasureAsync(server, [null, .. solves], seconds, Rounds);

        using var collector = new Collector();
        await using (var server = await Server.StartAsync(
            $"OTEL_EXPORTER_OTLP_TRACES_ENDPOINT={collector.Address}", "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf"))
        {
            traced = await MeasureAsync(server, solves, seconds, rounds: 1);
        }

        string[] names = ["Health check", "MT-2-3, stages off", "MT-2-3, stages on", "Stages off, every call traced",
            "Stages on, every call traced"];
        Markdown.Table(
            "Ten activities, 64 calls at once",
            ["Call", "Share of the health check", .. Sample.Header],
            plain.Concat(traced).Select(
                object[] (sample, row) => [names[row], $"{100 * sample.Rate / plain[0].Rate:F0}%", .. sample.Cells]));
        return plain.Concat(traced).All(sample => sample.IsAllServed) && collector.Batches > 0
            && plain[1].Rate >= 0.5 * plain[0].Rate && plain[2].Rate >= 0.25 * plain[0].Rate;
    }

    /// <summary>The calls take turns, so that the machine's drift falls on all. Gives each one's median.</summary>
    private static async Task<Sample[]> MeasureAsync(Server server, SolveRequest?[] requests, int seconds, int rounds)
    {
        var samples = requests.Select(_ => new List<Sample>()).ToList();
        for (var round = 0; round <= rounds; round++)
        {
            foreach (var (call, request) in requests.Index())
                samples[call].Add(await new H2Load(server, request).RunAsync(round == 0 ? 3 * seconds + 1 : seconds));
        }

        // The first round only warms the server.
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
