using System.Diagnostics;
using Mmrcps.Client;
using Mmrcps.Testing;

namespace Mmrcps.Faults;

/// <summary>
/// Times a batch of one-second jobs on one replica and then on two, and counts what they cost the broker.
/// </summary>
internal static class Scaling
{
    public static async Task<bool> RunAsync(int count)
    {
        await using var broker = await NatsServer.StartAsync();
        await using var first = await Replica.StartAsync($"Nats__Url={broker.Url}");
        using var client = new SchedulerClient(first.Address);
        var one = await TimeAsync(client, broker, count);
        await using var second = await Replica.StartAsync($"Nats__Url={broker.Url}");
        var two = await TimeAsync(client, broker, count);

        Markdown.Table(
            $"{count} one-second jobs of 100 activities, each with a watcher",
            ["One-worker replicas", "Time", "Speed-up", "Time spent solving, a job", "Broker's processor time, a job"],
            Row(1, one),
            Row(2, two));
        return true;

        object[] Row(int replicas, Batch batch) =>
        [
            replicas, $"{batch.Time.TotalSeconds:F1} s", $"{one.Time / batch.Time:F2}",
            $"{batch.SolveSeconds:F2} s", $"{batch.BrokerTime.TotalMilliseconds / count:F1} ms",
        ];
    }

    private static async Task<Batch> TimeAsync(SchedulerClient client, NatsServer broker, int count)
    {
        // Enough jobs that each replica has run one before the clock starts.
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => client.RunJobAsync(Work.Search(0.3))));

        var (clock, brokerTime) = (Stopwatch.StartNew(), broker.ProcessorTime);
        var results = await Task.WhenAll(Enumerable.Range(0, count).Select(i => client.RunJobAsync(Work.Search(1, i))));
        var (time, cost) = (clock.Elapsed, broker.ProcessorTime - brokerTime);
        await Task.WhenAll(results.Select(result => client.AssertValidAsync(Work.Search(1).Project, result)));
        return new(time, cost, results.Average(result => result.ElapsedSeconds));
    }

    private sealed record Batch(TimeSpan Time, TimeSpan BrokerTime, double SolveSeconds);
}
