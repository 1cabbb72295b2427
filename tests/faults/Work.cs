using Mmrcps.Client;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Faults;

/// <summary>The requests that the scenarios send.</summary>
internal static class Work
{
    private static readonly Project Hard = Draw(100);

    /// <summary>The 15 rules on 10 activities, which take microseconds.</summary>
    public static SolveRequest Instant { get; } = new()
    {
        Project = Draw(10),
        Options = new() { Method = Method.Rules },
    };

    /// <summary>A search that uses all of its time.</summary>
    public static SolveRequest Search(double seconds, int seed = 0) => new()
    {
        Project = Hard,
        Options = new() { Method = Method.Search, TimeLimitSeconds = seconds, Seed = (uint)seed },
    };

    public static async Task<string> SubmitAsync(this SchedulerClient client, SolveRequest request) =>
        (await client.SubmitJobAsync(new() { Project = request.Project, Options = request.Options })).Job.Id;

    public static async Task<List<WatchJobResponse>> WatchAsync(this SchedulerClient client, string id) =>
        await client.WatchJobAsync(new() { JobId = id }).ToListAsync();

    public static async Task<SolveResult> RunJobAsync(this SchedulerClient client, SolveRequest request) =>
        (await client.WatchAsync(await client.SubmitAsync(request)))[^1].Result;

    public static async Task<bool> IsValidAsync(this SchedulerClient client, Project project, SolveResult? result) =>
        result?.Schedule is { } schedule && (await client.VerifyAsync(new() { Project = project, Schedule = schedule })).Valid;

    private static Project Draw(int activities) => Project.Parser.ParseJson(new RandomProject(activities).Build().ToJson());
}
