using System.Diagnostics;
using Mmrcps.Client;
using Mmrcps.Testing;
using Mmrcps.V1;
using Xunit;

namespace Mmrcps.Faults;

/// <summary>
/// Submits and watches jobs while replicas and the broker are killed. Each must end with one valid result.
/// </summary>
internal static class JobFaults
{
    private const double JobSeconds = 0.4;

    private static readonly TimeSpan BetweenSubmits = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan BetweenFaults = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static async Task<bool> RunAsync(int count)
    {
        await using var broker = await NatsServer.StartAsync();
        await using var first = await Replica.StartAsync($"Nats__Url={broker.Url}");
        await using var second = await Replica.StartAsync($"Nats__Url={broker.Url}");
        await using var balancer = await Balancer.StartAsync(first, second);
        using var client = new SchedulerClient(balancer.Address);

        var clock = Stopwatch.StartNew();
        var jobs = Enumerable.Range(0, count).Select(i => FollowAsync(client, i)).ToList();
        var (kills, outages) = (0, 0);
        while (clock.Elapsed < count * BetweenSubmits || outages == 0)
        {
            await Task.Delay(BetweenFaults);
            if (kills < 2 * (outages + 1))
            {
                await (kills++ % 2 == 0 ? first : second).CrashAsync();
                continue;
            }

            outages++;
            await broker.StopAsync();
            await Task.Delay(TimeSpan.FromSeconds(2));
            await broker.ResumeAsync();
        }

        await Task.WhenAll(jobs).WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var failed in jobs.Where(job => job.IsFaulted))
            Console.Error.WriteLine(failed.Exception!.InnerException);

        var stored = (await client.ListJobsAsync(new() { PageSize = 1000 })).Jobs;
        var sound = jobs.Count(job => job.IsCompletedSuccessfully);
        Markdown.Table(
            "Jobs under faults",
            ["", "Count"],
            ["Jobs submitted", count],
            ["Replicas killed with SIGKILL", kills],
            ["Broker killed and restarted", outages],
            ["Jobs stored", stored.Count],
            ["Jobs done", stored.Count(job => job.State == JobState.Done)],
            ["Jobs whose watcher saw rising events and one result, valid and the same as the stored one", sound],
            ["Jobs that took more than one attempt", stored.Count(job => job.Attempts > 1)],
            ["Longest time from a job's first start to its end", $"{stored.Max(RunSeconds):F1} s"],
            ["Time in all", $"{clock.Elapsed.TotalSeconds:F0} s"]);
        return sound == count && stored.Count == count;
    }

    private static double RunSeconds(Job job) =>
        job is { StartTime: { } start, EndTime: { } end } ? (end - start).ToTimeSpan().TotalSeconds : 0;

    private static async Task FollowAsync(SchedulerClient client, int index)
    {
        await Task.Delay(index * BetweenSubmits);
        var request = Work.Search(JobSeconds, seed: index);
        var id = await client.SubmitAsync(request);
        var events = (await client.WatchAsync(id)).FindAll(message => message.Job is null);
        var result = (await client.GetJobAsync(new() { JobId = id })).Job.Result;
        var numbers = events.ConvertAll(message => message.EventNumber);
        Assert.Equal(numbers.Distinct().Order(), numbers);
        Assert.Equal(result, Assert.Single(events, message => message.Result is not null).Result);
        await client.AssertValidAsync(request.Project, result);
    }
}
