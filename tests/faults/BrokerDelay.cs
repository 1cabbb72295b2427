using System.Diagnostics;
using Mmrcps.Client;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Faults;

/// <summary>
/// Times one instant solve after another, as a call, as a job in memory and as a job through the broker.
/// </summary>
internal static class BrokerDelay
{
    public static async Task<bool> RunAsync(int count)
    {
        await using var broker = await NatsServer.StartAsync();
        await using var alone = await Replica.StartAsync();
        await using var brokered = await Replica.StartAsync($"Nats__Url={broker.Url}");
        using var memory = new SchedulerClient(alone.Address);
        using var nats = new SchedulerClient(brokered.Address);

        var solved = true;
        object[][] rows =
        [
            await TimeAsync("Solve", alone, async () => (await memory.SolveAsync(Work.Instant).LastAsync()).Result),
            await TimeAsync("Job in memory", alone, () => memory.RunJobAsync(Work.Instant)),
            await TimeAsync("Job through the broker", brokered, () => nats.RunJobAsync(Work.Instant)),
        ];
        Markdown.Table(
            $"From request to result: the rules on 10 activities, {count} times in turn",
            ["", "p50", "p99", "Replica's processor time", "Broker's processor time"],
            rows);
        return solved;

        async Task<object[]> TimeAsync(string name, Replica replica, Func<Task<SolveResult>> solve)
        {
            for (var warmUp = 0; warmUp < count; warmUp++)
                await solve();

            var (replicaTime, brokerTime) = (replica.ProcessorTime, broker.ProcessorTime);
            var times = new TimeSpan[count];
            for (var i = 0; i < count; i++)
            {
                var start = Stopwatch.GetTimestamp();
                solved &= (await solve()).Schedule is not null;
                times[i] = Stopwatch.GetElapsedTime(start);
            }

            Array.Sort(times);
            TimeSpan[] figures =
            [
                times[count / 2], times[count * 99 / 100],
                (replica.ProcessorTime - replicaTime) / count, (broker.ProcessorTime - brokerTime) / count,
            ];
            return [name, .. figures.Select(figure => $"{figure.TotalMilliseconds:F1} ms")];
        }
    }
}
