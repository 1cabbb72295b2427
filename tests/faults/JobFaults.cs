using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using Mmrcps.Client;
using Mmrcps.Testing;
using Mmrcps.V1;
using Xunit;

namespace Mmrcps.Faults;

/// <summary>
/// Submits and watches jobs on a cluster of three brokers, while replicas and brokers are killed, the backlog is full
/// and storage runs out. Each job must end with one valid result.
/// </summary>
internal sealed class JobFaults(SchedulerClient once, SchedulerClient patient)
{
    private const double JobSeconds = 0.3;
    private const int Submitters = 24;

    private static readonly TimeSpan BetweenFaults = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Healing = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, int> counts = [];
    private readonly ConcurrentQueue<Job> sound = [];

    public static async Task<bool> RunAsync(string program, int count)
    {
        // There is storage for about two thirds of 200 jobs.
        await using var cluster = await NatsCluster.StartAsync(program, storage: "12MB");
        string[] settings = [$"Nats__Url={cluster.Url}", "Nats__Copies=3", "Jobs__MaxBacklog=12"];
        await using var first = await Replica.StartAsync(settings);
        await using var second = await Replica.StartAsync(settings);
        await using var balancer = await Balancer.StartAsync(first, second);
        using var once = new SchedulerClient(new SchedulerClientOptions { Address = balancer.Address, MaxRetries = 0 });
        using var patient =
            new SchedulerClient(new SchedulerClientOptions { Address = balancer.Address, MaxRetries = 100 });
        await patient.ListJobsAsync(new());

        var (run, clock) = (new JobFaults(once, patient), Stopwatch.StartNew());
        using var patience = new CancellationTokenSource(Patience);
        var jobs = Parallel.ForAsync(
            0, count, new ParallelOptions { MaxDegreeOfParallelism = Submitters, CancellationToken = patience.Token },
            run.FollowAsync);
        try
        {
            await run.InflictAsync(cluster, [first, second], until: jobs);
        }
        finally
        {
            await patience.CancelAsync();
            await jobs.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (run.sound.Count < count)
            {
                foreach (var log in cluster.Brokers.Select(broker => broker.Log).Append(first.Log).Append(second.Log))
                    Console.Error.WriteLine($"{log}\n");
            }
        }

        var (revived, changed, left) = await run.ReviewAsync();
        var longest = run.sound.Select(Seconds).DefaultIfEmpty().Max();
        Markdown.Table(
            $"Jobs under faults, on three brokers ({program})",
            ["", "Count"],
            [
                ["Jobs submitted", count],
                ["Jobs watched in order to one result, valid and the same as the stored one", run.sound.Count],
                ["Jobs whose result then changed while they were kept", changed],
                ["Removed jobs that a killed broker brought back unended", revived],
                ["Jobs left waiting or running", left],
                ["Jobs that took more than one attempt", run.sound.Count(job => job.Attempts > 1)],
                .. run.counts.OrderBy(pair => pair.Key).Select(object[] (pair) => [pair.Key, pair.Value]),
                ["Longest time from a job's submit to its end", $"{longest:F1} s"],
                ["Time in all", $"{clock.Elapsed.TotalSeconds:F0} s"],
            ]);
        return run.sound.Count == count && changed == 0 && left == 0;
    }

    private static double Seconds(Job job) => (job.EndTime - job.CreateTime).ToTimeSpan().TotalSeconds;

    private static string Describe(RpcException refusal) => refusal.StatusCode != StatusCode.ResourceExhausted
        ? "Submits that found a replica or the brokers away"
        : refusal.Status.Detail.Contains("MaxBacklog")
            ? "Submits refused for a full backlog"
            : "Submits refused for want of storage";

    /// <summary>
    /// Compares what is stored with what was seen. A job can have been removed only a minute after its end. One that
    /// comes back has to end or go again.
    /// </summary>
    private async Task<(int Revived, int Changed, int Left)> ReviewAsync()
    {
        var ends = sound.ToDictionary(job => job.Id, job => job.EndTime);
        var ages = (await ListAsync()).Where(job => ends.TryGetValue(job.Id, out var end) && !end.Equals(job.EndTime))
            .Select(job => DateTime.UtcNow - ends[job.Id].ToDateTime()).ToList();
        var (changed, clock) = (ages.Count(age => age < TimeSpan.FromMinutes(1)), Stopwatch.StartNew());
        int left;
        while ((left = (await ListAsync()).Count(job => job.EndTime is null)) > 0 && clock.Elapsed < Healing)
            await Task.Delay(TimeSpan.FromSeconds(1));
        return (ages.Count - changed, changed, left);

        async Task<IList<Job>> ListAsync() => (await patient.ListJobsAsync(new() { PageSize = 1000 })).Jobs;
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

            // The cluster needs the broker to have caught up before it can lose another.
            await Task.Delay(BetweenFaults);
            if (round == 1)
            {
                await Neighbour.FillAsync(cluster, BetweenFaults);
                Count("Times that another stream filled the brokers");
            }
        }
    }

    private async ValueTask FollowAsync(int index, CancellationToken cancel)
    {
        var request = Work.Search(JobSeconds, seed: index);
        var id = "not submitted";
        try
        {
            id = await SubmitAsync(
                new() { Project = request.Project, Options = request.Options, RequestId = $"{index}" }, cancel);
            var events = await patient.WatchJobAsync(new() { JobId = id }, cancel)
                .Where(message => message.Job is null).ToListAsync(cancel);
            var job = (await patient.GetJobAsync(new() { JobId = id }, cancel)).Job;
            var numbers = events.ConvertAll(message => message.EventNumber);
            Assert.Equal(numbers.Distinct().Order(), numbers);
            Assert.Equal(job.Result, Assert.Single(events, message => message.Result is not null).Result);
            await patient.AssertValidAsync(request.Project, job.Result);
            sound.Enqueue(job);
        }
        catch (Exception failure)
        {
            Console.Error.WriteLine($"Job {index} ({id}): {failure.Message}");
        }
    }

    /// <summary>Retries by hand, to count the refusals.</summary>
    private async Task<string> SubmitAsync(SubmitJobRequest request, CancellationToken cancel)
    {
        while (true)
        {
            try
            {
                return (await once.SubmitJobAsync(request, cancel)).Job.Id;
            }
            catch (RpcException refusal)
            {
                Count(Describe(refusal));
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }
        }
    }

    private void Count(string what) => counts.AddOrUpdate(what, 1, (_, count) => count + 1);
}
