using System.Diagnostics;
using Grpc.Core;
using Mmrcps.Client;
using Mmrcps.Testing;
using Mmrcps.V1;
using Xunit;

namespace Mmrcps.Faults;

/// <summary>
/// Times one caller's small solves and jobs, while another holds every worker and fills its share of the backlog.
/// </summary>
internal static class Sharing
{
    private const string Ann = "the-key-of-the-greedy-one";
    private const string Bob = "the-key-of-the-modest-one";

    private static readonly TimeSpan Target = TimeSpan.FromSeconds(2);

    public static async Task<bool> RunAsync(int rounds)
    {
        await using var broker = await NatsServer.StartAsync();
        (string Name, Method Method, string[] Settings)[] cases =
        [
            ("Searches, jobs in memory", Method.Search, []),
            ("CP-SAT, jobs in memory", Method.Exact, []),
            ("Searches, jobs on a broker", Method.Search, [$"Nats__Url={broker.Url}"]),
        ];
        List<object[]> rows = [];
        var slowest = TimeSpan.Zero;
        foreach (var (name, method, settings) in cases)
        {
            await using var replica =
                await Replica.StartAsync(["Workers=2", $"ApiKeys__ann={Ann}", $"ApiKeys__bob={Bob}", .. settings]);
            using SchedulerClient ann = Connect(replica, Ann), bob = Connect(replica, Bob);
            var endless = Work.Search(seconds: 3600);
            (endless.Options.Method, endless.Options.Threads) = (method, 2);
            using var stop = new CancellationTokenSource();
            var solve = ann.SolveAsync(endless, stop.Token).LastAsync(stop.Token).AsTask();
            var backlog = await FillBacklogAsync(ann, endless);

            var solves = await TimeAsync(rounds, async () => (await bob.SolveAsync(Work.Small).LastAsync()).Result);
            var jobs = await TimeAsync(rounds, () => bob.RunJobAsync(Work.Small));
            Assert.False(solve.IsCompleted);
            await stop.CancelAsync();
            slowest = new[] { slowest, solves[^1], jobs[^1] }.Max();
            TimeSpan[] figures = [solves[rounds / 2], solves[^1], jobs[rounds / 2], jobs[^1]];
            rows.Add([name, backlog, .. figures.Select(time => $"{time.TotalSeconds:F2} s")]);
        }

        Markdown.Table(
            $"{rounds} small solves and jobs, while another caller has an hour's solve on both workers and a backlog",
            ["The other's work", "Its jobs", "Solve, median", "Slowest", "Job, median", "Slowest"],
            rows);
        return slowest <= Target;
    }

    private static SchedulerClient Connect(Replica replica, string key) =>
        new(new SchedulerClientOptions { Address = replica.Address, ApiKey = key, MaxRetries = 0 });

    private static async Task<int> FillBacklogAsync(SchedulerClient client, SolveRequest request)
    {
        for (var accepted = 0; ; accepted++)
        {
            try
            {
                await client.SubmitAsync(request);
            }
            catch (RpcException refusal) when (refusal.StatusCode == StatusCode.ResourceExhausted)
            {
                return accepted;
            }
        }
    }

    private static async Task<List<TimeSpan>> TimeAsync(int rounds, Func<Task<SolveResult>> solve)
    {
        List<TimeSpan> times = [];
        while (times.Count < rounds)
        {
            var start = Stopwatch.GetTimestamp();
            Assert.NotNull((await solve()).Schedule);
            times.Add(Stopwatch.GetElapsedTime(start));
        }

        return [.. times.Order()];
    }
}
