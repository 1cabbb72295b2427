using Mmrcps.Client;
using Mmrcps.Testing;
using Mmrcps.V1;
using Xunit;

namespace Mmrcps.Faults;

/// <summary>The requests that the scenarios send.</summary>
internal static class Work
{
    private static readonly Project Hard = Draw(100);

    // No mode takes more than 10 periods, and every predecessor is listed before its successor.
    private static readonly Schedule Serial = new()
    {
        Activities =
        {
            Hard.Activities.Select((activity, j) =>
                new ScheduledActivity { ActivityId = activity.Id, ModeId = "1", Start = 10 * j }),
        },
    };

    /// <summary>The 15 rules on 10 activities, which take microseconds.</summary>
    public static SolveRequest Instant { get; } = new()
    {
        Project = Draw(10),
        Options = new() { Method = Method.Rules },
    };

    /// <summary>The default method on 10 activities, which ends with a proof.</summary>
    public static SolveRequest Small { get; } = new() { Project = Draw(10) };

    /// <summary>
    /// A search that uses all of its time. With its baseline it has a schedule however slow the machine is.
    /// </summary>
    public static SolveRequest Search(double seconds, int seed = 0) => new()
    {
        Project = Hard,
        Options = new() { Method = Method.Search, TimeLimitSeconds = seconds, Seed = (uint)seed, Baseline = Serial },
    };

    /// <summary>A curve of that search.</summary>
    public static TradeoffJob Curve(double seconds, int seed) =>
        new() { Project = Hard, Options = Search(seconds, seed).Options, MaxPoints = 5 };

    public static async Task<string> SubmitAsync(this SchedulerClient client, SolveRequest request) =>
        (await client.SubmitJobAsync(new() { Project = request.Project, Options = request.Options })).Job.Id;

    public static async Task<List<WatchJobResponse>> WatchAsync(this SchedulerClient client, string id) =>
        await client.WatchJobAsync(new() { JobId = id }).ToListAsync();

    public static async Task<SolveResult> RunJobAsync(this SchedulerClient client, SolveRequest request) =>
        (await client.WatchAsync(await client.SubmitAsync(request)))[^1].Result;

    public static async Task AssertValidAsync(this SchedulerClient client, Project project, SolveResult? result)
    {
        Assert.NotNull(result);
        Assert.NotNull(result.Schedule);
        Assert.True((await client.VerifyAsync(new() { Project = project, Schedule = result.Schedule })).Valid);
    }

    private static Project Draw(int activities) =>
        Project.Parser.ParseJson(new RandomProject(activities).Build().ToJson());
}
