namespace Mmrcps.Load;

/// <summary>Instant calls while every worker is on a long search and more searches wait.</summary>
internal static class Starvation
{
    public static async Task<bool> RunAsync(int seconds)
    {
        await using var server = await Server.StartAsync();
        var rule = new H2Load(server, Requests.ByRule(10, stages: true)) { Rate = 200 };
        var health = rule with { Request = null };
        await Task.WhenAll(rule.RunAsync(1), health.RunAsync(1));

        var workers = (int)(await server.ReadAsync()).Sum("mmrcps_workers_limit", "long");
        var (client, search) = (server.Connect(), Requests.Search(200));
        search.Options.TimeLimitSeconds = 600;
        var searches = Enumerable.Range(0, 2 * workers).Select(_ => client.Solve(search)).ToList();
        await server.UntilAsync(now => now.Sum("mmrcps_workers_busy", "long") == workers);

        Sample[] samples = [await rule.RunAsync(seconds), await health.RunAsync(seconds)];
        var busy = (await server.ReadAsync()).Sum("mmrcps_workers_busy", "long");
        searches.ForEach(call => call.Dispose());

        Markdown.Table(
            $"With {busy} of {workers} workers on a long search",
            ["Call", .. Sample.Header],
            ["MT-2-3, stages on", .. samples[0].Cells],
            ["Health check", .. samples[1].Cells]);
        return busy == workers && samples.All(sample => sample.IsAllServed && sample.P99 < 50);
    }
}
