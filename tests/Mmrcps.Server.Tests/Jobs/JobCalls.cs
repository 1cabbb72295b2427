using Grpc.Core;
using Mmrcps.Client;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Jobs.Running;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs;

/// <summary>Requests and calls that the tests of jobs share. The calls are bare: nothing is retried.</summary>
internal static class JobCalls
{
    public static SubmitJobRequest Quick(int activities = 10, string requestId = "") => new()
    {
        Project = Samples.Project(activities),
        Options = new() { Rule = Samples.Mt23 },
        RequestId = requestId,
    };

    /// <summary>Runs until it is stopped.</summary>
    public static SubmitJobRequest Endless() =>
        new(Quick(60)) { Options = new() { Method = Method.Search, TimeLimitSeconds = 600 } };

    /// <summary>A curve of a few points, each of them proven.</summary>
    public static SubmitJobRequest Curve() => new() { Tradeoff = new() { Project = Samples.Shed(), MaxPoints = 4 } };

    /// <summary>A server that sweeps and reconciles only when a test says so.</summary>
    public static Task<TestServer> StartWithoutUpkeepAsync(NatsServer broker, params string[] settings) =>
        TestServer.StartAsync(
            services => services.Remove(services.Single(service => service.ImplementationType == typeof(JobUpkeep))),
            [$"Nats:Url={broker.Url}", .. settings]);

    public static async Task<Job> SubmitAsync(this TestServer server, SubmitJobRequest request) =>
        (await server.Client.SubmitJobAsync(request, cancellationToken: Token)).Job;

    public static async Task<Job> GetAsync(this TestServer server, Job job) =>
        (await server.Client.GetJobAsync(new() { JobId = job.Id }, cancellationToken: Token)).Job;

    public static async Task<Job> CancelAsync(this TestServer server, Job job) =>
        (await server.Client.CancelJobAsync(new() { JobId = job.Id }, cancellationToken: Token)).Job;

    public static Task DeleteAsync(this TestServer server, Job job) =>
        server.Client.DeleteJobAsync(new() { JobId = job.Id }, cancellationToken: Token).ResponseAsync;

    public static async Task<GetJobResponse> SubmittedAsync(this TestServer server, Job job) =>
        await server.Client.GetJobAsync(new() { JobId = job.Id, IncludeProject = true }, cancellationToken: Token);

    public static async Task<ListJobsResponse> ListAsync(this TestServer server, int size = 0, string token = "") =>
        await server.Client.ListJobsAsync(new() { PageSize = size, PageToken = token }, cancellationToken: Token);

    public static async IAsyncEnumerable<WatchJobResponse> Watch(this TestServer server, Job job, long after = 0)
    {
        using var call = server.Client.WatchJob(
            new() { JobId = job.Id, AfterEventNumber = after }, deadline: DateTime.UtcNow.AddMinutes(1),
            cancellationToken: Token);
        await foreach (var message in call.ResponseStream.ReadAllAsync(Token))
            yield return message;
    }

    /// <summary>Every numbered event, to the job's end.</summary>
    public static async Task<List<WatchJobResponse>> EventsAsync(this TestServer server, Job job, long after = 0) =>
        await server.Watch(job, after).Where(message => message.Job is null).ToListAsync(Token);

    public static async Task<WatchJobResponse> UntilAsync(
        this TestServer server, Job job, Func<WatchJobResponse, bool> seen) =>
        await server.Watch(job).FirstAsync(seen, Token);

    public static async Task<Job> RunAsync(this TestServer server, SubmitJobRequest request)
    {
        var job = await server.SubmitAsync(request);
        await server.EventsAsync(job);
        return await server.GetAsync(job);
    }

    public static async Task AssertValidAsync(this TestServer server, Project project, SolveResult result)
    {
        var check = await server.Client.VerifyAsync(
            new() { Project = project, Schedule = result.Schedule }, cancellationToken: Token);
        Assert.True(check.Valid);
        Assert.Equal(check.Schedule, result.Schedule);
    }

    /// <summary>
    /// A client that retries while the server is busy or its broker is away, so that a test need not sleep.
    /// </summary>
    public static SchedulerClient Patient(this TestServer server, string? key = null) => new(new SchedulerClientOptions
    {
        Address = server.GrpcAddress,
        ApiKey = key,
        MaxRetries = 100,
        RetryDelay = TimeSpan.FromMilliseconds(10),
        Timeout = TimeSpan.FromMinutes(2),
    });

    public static async Task<SolveResult> RunAsync(this SchedulerClient client, SubmitJobRequest request)
    {
        var job = (await client.SubmitJobAsync(request, Token)).Job;
        return (await client.WatchJobAsync(new() { JobId = job.Id }, Token).LastAsync(Token)).Result;
    }

    public static async Task UntilBackAsync(this TestServer server)
    {
        using var client = server.Patient();
        await client.ListJobsAsync(new(), Token);
    }

    public static async Task<JobRecord> RecordAsync(this TestServer server, Job job) =>
        (await server.Get<IJobStore>().ReadAsync(JobKeys.Of("anonymous", job.Id), Token))!;

    /// <summary>
    /// Keeps every job from starting. The workers are held in the jobs' own name, because beside another caller's work
    /// a job would get a share.
    /// </summary>
    public static Task<IDisposable> HoldJobsAsync(this TestServer server) =>
        server.Lane().HoldAsync(caller: JobTurns.CallerOf(JobKeys.Prefix("anonymous")));

    /// <summary>Keeps a server's only worker busy, so that later jobs wait.</summary>
    public static async Task<Job> StartEndlessAsync(this TestServer server)
    {
        var job = await server.SubmitAsync(Endless());
        await server.UntilAsync(job, message => message.Improvement is not null);
        return job;
    }
}
