using System.Collections.Concurrent;
using System.Diagnostics;
using Mmrcps.Testing;
using Mmrcps.V1;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Mmrcps.Faults;

/// <summary>
/// Submits, watches and deletes jobs on a cluster of three brokers, while replicas and brokers are killed, the backlog
/// is full and storage runs out. Each job must end with one valid result or curve, or else be gone once it is deleted.
/// </summary>
internal sealed class JobFaults : IDisposable
{
    private const int Submitters = 24;

    private static readonly TimeSpan BetweenFaults = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Healing = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, int> counts = [];
    private readonly ConcurrentQueue<Job> sound = [];
    private readonly ConcurrentDictionary<string, bool> deleted = [];
    private readonly JobCaller anyReplica;
    private readonly JobCaller newReplicas;

    private JobFaults(Balancer all, Balancer newOnly) =>
        (anyReplica, newReplicas) = (new(all.Address, Count), new(newOnly.Address, Count));

    public static async Task<bool> RunAsync(string program, int count, string? earlierBuild)
    {
        // There is storage for about two thirds of 200 jobs.
        await using var cluster = await NatsCluster.StartAsync(program, storage: "12MB");
        string[] settings = [$"Nats__Url={cluster.Url}", "Nats__Copies=3", "Jobs__MaxBacklog=12"];
        await using var first = await Replica.StartAsync(settings);
        await using var second = await Replica.StartAsync(settings);
        await using var earlier = earlierBuild is null ? null : await Replica.StartBuildAsync(earlierBuild, settings);
        Replica[] replicas = earlier is null ? [first, second] : [first, second, earlier];
        await using var all = await Balancer.StartAsync(replicas);
        await using var newOnly = await Balancer.StartAsync(first, second);
        using var run = new JobFaults(all, newOnly);
        await run.newReplicas.Patient.ListJobsAsync(new());

        var clock = Stopwatch.StartNew();
        using var patience = new CancellationTokenSource(Patience);
        var jobs = Parallel.ForAsync(
            0, count, new ParallelOptions { MaxDegreeOfParallelism = Submitters, CancellationToken = patience.Token },
            run.FollowAsync);
        try
        {
            await run.InflictAsync(cluster, replicas, until: jobs);
        }
        finally
        {
            await patience.CancelAsync();
            await jobs.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (run.sound.Count < count)
            {
                foreach (var log in cluster.Brokers.Select(broker => broker.Log).Concat(replicas.Select(r => r.Log)))
                    Console.Error.WriteLine($"{log}\n");
            }
        }

        var (revived, changed, left, undeleted) = await run.ReviewAsync();
        var ended = run.sound.Where(job => job.EndTime is not null).ToList();
        var longest = ended.Select(Seconds).DefaultIfEmpty().Max();
        Markdown.Table(
            $"Jobs under faults, on three brokers ({program}) and {replicas.Length} replicas",
            ["", "Count"],
            [
                ["Jobs submitted", count],
                ["Jobs watched in order to one result or curve, valid and the same as the stored one", ended.Count],
                ["Curves among those", ended.Count(job => job.Kind == JobKind.Tradeoff)],
                ["Jobs deleted before their end", run.sound.Count - ended.Count],
                ["Jobs deleted in all", run.deleted.Count],
                ["Deleted jobs that were still there at the end", undeleted],
                ["Jobs whose result then changed while they were kept", changed],
                ["Removed jobs that a killed broker brought back unended", revived],
                ["Jobs left waiting or running", left],
                ["Jobs that took more than one attempt", run.sound.Count(job => job.Attempts > 1)],
                .. run.counts.OrderBy(pair => pair.Key).Select(object[] (pair) => [pair.Key, pair.Value]),
                ["Longest time from a job's submit to its end", $"{longest:F1} s"],
                ["Time in all", $"{clock.Elapsed.TotalSeconds:F0} s"],
            ]);
        return run.sound.Count == count && changed == 0 && left == 0 && undeleted == 0;
    }

    public void Dispose()
    {
        anyReplica.Dispose();
        newReplicas.Dispose();
    }

    /// <summary>A cluster can lose another broker only once every copy is up to date.</summary>
    private static async Task UntilCaughtUpAsync(NatsCluster cluster)
    {
        await using var connection = new NatsConnection(new() { Url = cluster.Url });
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < 2 * Healing;)
        {
            await Task.Delay(BetweenFaults);
            var streams = new NatsJSContext(connection).ListStreamsAsync().ToListAsync().AsTask();
            await ((Task)streams).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (streams is { IsCompletedSuccessfully: true, Result.Count: >= 3 } && streams.Result.TrueForAll(
                stream => stream.Info.Cluster?.Replicas?.Count(copy => copy.Current) == 2))
            {
                return;
            }
        }
    }

    private static double Seconds(Job job) => (job.EndTime - job.CreateTime).ToTimeSpan().TotalSeconds;

    /// <summary>
    /// Compares the stored jobs with those that were watched. A job whose end differs has changed if it ended within
    /// the last minute. After that it may have been swept and then revived by a killed broker, and it must end or be
    /// removed again.
    /// </summary>
    private async Task<(int Revived, int Changed, int Left, int Undeleted)> ReviewAsync()
    {
        var ends = sound.Where(job => job.EndTime is not null).ToDictionary(job => job.Id, job => job.EndTime);
        var ages = (await ListAsync()).Where(job => ends.TryGetValue(job.Id, out var end) && !end.Equals(job.EndTime))
            .Select(job => DateTime.UtcNow - ends[job.Id].ToDateTime()).ToList();
        var (changed, clock) = (ages.Count(age => age < TimeSpan.FromMinutes(1)), Stopwatch.StartNew());
        int left;
        while ((left = (await ListAsync()).Count(job => job.EndTime is null)) > 0 && clock.Elapsed < Healing)
            await Task.Delay(TimeSpan.FromSeconds(1));
        return (ages.Count - changed, changed, left, (await ListAsync()).Count(job => deleted.ContainsKey(job.Id)));

        async Task<IList<Job>> ListAsync() => (await newReplicas.Patient.ListJobsAsync(new() { PageSize = 1000 })).Jobs;
    }

    private async Task InflictAsync(NatsCluster cluster, Replica[] replicas, Task until)
    {
        for (var round = 0; !until.IsCompleted; round++)
        {
            await Task.Delay(BetweenFaults);
            await replicas[round % replicas.Length].CrashAsync();
            Count("Replicas killed with SIGKILL");

            await Task.Delay(BetweenFaults);
            var broker = cluster.Brokers[round % cluster.Brokers.Count];
            await broker.StopAsync();
            await Task.Delay(BetweenFaults);
            await broker.ResumeAsync();
            Count("Brokers killed with SIGKILL");

            await UntilCaughtUpAsync(cluster);
            if (round == 1)
            {
                await Neighbour.FillAsync(cluster, BetweenFaults);
                Count("Times that another stream filled the brokers");
                await UntilCaughtUpAsync(cluster);
            }
        }
    }

    /// <summary>
    /// Of every ten jobs, two are curves, two are deleted before they end, and six are solves. Plain solves go to any
    /// replica. The rest go to the new replicas, because a release lacks those calls.
    /// </summary>
    private async ValueTask FollowAsync(int index, CancellationToken cancel)
    {
        try
        {
            var job = (index % 10) switch
            {
                1 or 6 => await newReplicas.TraceAsync(index, cancel),
                3 or 8 => await newReplicas.StartAsync(index, waitsForWorker: index % 10 == 3, cancel),
                _ => await anyReplica.SolveAsync(index, cancel),
            };
            if (job.EndTime is null || index % 10 is 4 or 6)
            {
                await newReplicas.DeleteAsync(job, cancel);
                deleted[job.Id] = true;
            }

            sound.Enqueue(job);
        }
        catch (Exception failure)
        {
            Console.Error.WriteLine($"Job {index}: {failure}");
        }
    }

    private void Count(string what) => counts.AddOrUpdate(what, 1, (_, count) => count + 1);
}
