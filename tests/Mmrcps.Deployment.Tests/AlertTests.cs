using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Mmrcps.Server;
using Mmrcps.Testing;

namespace Mmrcps.Deployment.Tests;

public sealed class AlertTests
{
    private static readonly string Alerts = File.ReadAllText($"{Release.Chart}/files/alerts.yaml");

    [Fact]
    public async Task Each_alert_fires_when_it_should_and_only_then()
    {
        var cases = Repository.PathOf("tests/Mmrcps.Deployment.Tests/alert-cases.yaml");

        Assert.Contains("SUCCESS", await Tool.RunAsync("promtool", ["test", "rules", cases]));
        Assert.Equal(Find(Alerts, @"(?<=alert: )\w+"), Find(File.ReadAllText(cases), @"(?<=alertname: )\w+"));
    }

    [Fact]
    public async Task The_alerts_read_only_metrics_that_the_server_has()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var host = await SchedulerHost.StartAsync(new ConfigurationBuilder()
            .AddCommandLine(["Mmrcps:GrpcPort=0", "Mmrcps:HttpPort=0", $"Mmrcps:Nats:Url={broker.Url}"]).Build());
        ConcurrentBag<string> published = [];
        using (var listener = new MeterListener())
        {
            listener.InstrumentPublished = (metric, _) => published.Add(metric.Name.Replace('.', '_'));
            listener.Start();
        }

        Assert.Subset(
            published.ToHashSet(), Find(Alerts, @"mmrcps_\w+?(?=(_seconds)?(_total|_bucket)?\b)").ToHashSet());
    }

    private static IEnumerable<string> Find(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Value);
}
