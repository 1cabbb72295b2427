using System.Diagnostics;

namespace Mmrcps.Load;

/// <summary>Instant calls while every worker is on a long search and more searches wait.</summary>
internal static class Starvation
{
    public static async Task<bool> RunAsync(int seconds)
    {
        await using var server = await LoadedServer.StartAsync();
        var rule = new H2Load(server, Requests.ByRule(10, stages: true)) { Rate = 200 };
        var health = rule with { Request = null };
        await Task.WhenAll(rule.RunAsync(seconds), health.RunAsync(seconds));

        var workers = (int)(await server.ReadAsync()).Sum("mmrcps_workers_limit", "long");
        var (client, search) = (server.Connect(), Requests.Search(200));
        search.Options.TimeLimitSeconds = 600;
        var brief = Requests.Search(1);
        await client.Solve(brief).ResultAsync();
        var searches = Enumerable.Range(0, 2 * workers).Select(_ => client.Solve(search)).ToList();
        await server.UntilAsync(now => now.Sum("mmrcps_workers_busy", "long") == workers);

        Sample[] samples = [await rule.RunAsync(seconds), await health.RunAsync(seconds)];
        var busy = (await server.ReadAsync()).Sum("mmrcps_workers_busy", "long");
        var clock = Stopwatch.StartNew();
        searches.ForEach(call => call.Dispose());
        await client.Solve(brief).ResultAsync();
        var freed = clock.Elapsed;

        Markdown.Table(
            $"With {busy} of {workers} workers on a long search",
            ["Call", .. Sample.Header],
            ["MT-2-3, stages on", .. samples[0].Cells],
            ["Health check", .. samples[1].Cells]);
        Console.WriteLine($"From cancelling the searches to the next one's result: {freed.TotalMilliseconds:F0} ms.\n");
        return busy == workers && samples.All(sample => sample.IsAllServed && sample.P99 < 50);
    }
}
