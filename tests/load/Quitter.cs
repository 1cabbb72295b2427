using System.Diagnostics;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Net.Client;
using Mmrcps.Server.Tests;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>
/// One caller sends each file that is slow to read to every call, and gives up each time. Another caller's uploads and
/// solves are timed beside it.
/// </summary>
internal sealed class Quitter(LoadedServer server)
{
    // With authentication off each connection is a caller, so this is the quitter at its worst.
    private const int Connections = 8;
    private const int Activities = 1000;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Target = TimeSpan.FromSeconds(2);
    private static readonly SolveRequest Solve = Requests.ByRule(Activities, stages: false);
    private static readonly ReadProjectRequest Upload =
        new() { Content = ByteString.CopyFromUtf8(Requests.Json(Activities)), FileName = "project.json" };

    private readonly GrpcChannel other = server.OpenChannel();
    private readonly GrpcChannel[] own = [.. Enumerable.Range(0, Connections).Select(_ => server.OpenChannel())];
    private int calls;

    public static async Task<bool> RunAsync(int rounds)
    {
        await using var server = await LoadedServer.StartAsync("Logging__LogLevel__Default=Warning");
        var (run, rows, passed) = (new Quitter(server), new List<object[]>(), true);
        var warm = Stopwatch.StartNew();
        await run.TimeOtherAsync(() => warm.Elapsed.TotalSeconds > 3);
        List<(TimeSpan Upload, TimeSpan Solve)> alone = [];
        while (alone.Count < 9)
            alone.Add(await run.TimeOtherAsync(() => true));
        var usual = (
            Upload: alone.Select(times => times.Upload).Order().ElementAt(4),
            Solve: alone.Select(times => times.Solve).Order().ElementAt(4));
        rows.Add(["None, the median", 0, Seconds(usual.Upload), Seconds(usual.Solve), 0]);
        foreach (var path in Directory.GetFiles(Repository.Shared("cases/slow")).Order())
        {
            var requests = await run.PrepareAsync(path);
            var before = (await server.ReadAsync()).Sum("mmrcps_overruns_total");
            var quitting = run.QuitAsync(requests, rounds);
            var (upload, solve) = await run.TimeOtherAsync(() => quitting.IsCompleted);
            var count = await quitting;
            await server.UntilAsync(now => now.Sum("mmrcps_workers_busy") == 0);
            var overruns = (await server.ReadAsync()).Sum("mmrcps_overruns_total") - before;
            rows.Add([Path.GetFileName(path), count, Seconds(upload), Seconds(solve), overruns]);
            passed &= upload - usual.Upload <= Target && solve - usual.Solve <= Target;
        }

        Markdown.Table(
            $"Another's {Activities:N0} activities, while {Connections} connections give up on every call after " +
            $"{Patience.TotalSeconds} s",
            ["The quitter's file", "Its calls", "Slowest upload", "Slowest solve", "Its calls that overran"],
            rows);
        foreach (var line in server.Log.Split('\n').Where(line => line.Contains("has ended")))
            Console.Error.WriteLine(line);
        return passed;
    }

    private static string Seconds(TimeSpan time) => $"{time.TotalSeconds:F2} s";

    /// <summary>The slowest of each, over at least one try.</summary>
    private async Task<(TimeSpan Upload, TimeSpan Solve)> TimeOtherAsync(Func<bool> isDone)
    {
        List<(TimeSpan Upload, TimeSpan Solve)> times = [];
        do
        {
            var clock = Stopwatch.StartNew();
            Xunit.Assert.NotNull(
                (await new DocumentService.DocumentServiceClient(other).ReadProjectAsync(Upload)).Project);
            var upload = clock.Elapsed;
            Xunit.Assert.NotNull(
                (await new SchedulerService.SchedulerServiceClient(other).Solve(Solve).ResultAsync()).Schedule);
            times.Add((upload, clock.Elapsed - upload));
        }
        while (!isDone());
        return (times.Max(time => time.Upload), times.Max(time => time.Solve));
    }

    /// <summary>A file that is refused can be sent only to the calls that take a file.</summary>
    private async Task<List<(MethodDescriptor Method, IMessage Request)>> PrepareAsync(string path)
    {
        var file = new ReadProjectRequest
        {
            Content = ByteString.CopyFrom(await File.ReadAllBytesAsync(path)),
            FileName = Path.GetFileName(path),
        };
        var documents = new DocumentService.DocumentServiceClient(own[0]);
        if ((await documents.ReadProjectAsync(file)).Project is not { } project)
        {
            var (service, submit) = (DocumentService.Descriptor, new SubmitFileJobRequest { File = file });
            return
                [(service.FindMethodByName("ReadProject"), file), (service.FindMethodByName("SubmitFileJob"), submit)];
        }

        var brief = new SolveOptions { Method = V1.Method.Search, TimeLimitSeconds = 1, OmitStages = true };
        var job = (await documents.SubmitFileJobAsync(new() { File = file, Job = new() { Options = brief } })).Job;
        using var watch = new SchedulerService.SchedulerServiceClient(own[0]).WatchJob(new() { JobId = job.Id });
        var result = (await watch.ResponseStream.ReadAllAsync().LastAsync()).Result;
        var every = new EveryCall(file, project, result, job.Id);
        return [.. EveryCall.Methods.Select(method => (method, every.RequestFor(method)))];
    }

    /// <returns>How many calls it made.</returns>
    private async Task<int> QuitAsync(List<(MethodDescriptor Method, IMessage Request)> requests, int rounds)
    {
        calls = 0;
        foreach (var (method, request) in requests)
        {
            for (var round = 0; round < rounds; round++)
                await Task.WhenAll(own.Select(channel => QuitAsync(channel, method, request)));
            await DeleteJobsAsync();
        }

        return calls;
    }

    /// <summary>Calls take turns at the two ways to give up: a deadline, and a cancel.</summary>
    private async Task QuitAsync(GrpcChannel channel, MethodDescriptor method, IMessage request)
    {
        using var cancel = new CancellationTokenSource(Patience);
        CallOptions options = Interlocked.Increment(ref calls) % 2 == 0
            ? new(deadline: DateTime.UtcNow + Patience)
            : new(cancellationToken: cancel.Token);
        await ((Task)EveryCall.CallAsync(channel, method, request, options))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>That is how a caller gives up on a job.</summary>
    private async Task DeleteJobsAsync()
    {
        var client = new SchedulerService.SchedulerServiceClient(own[0]);
        var page = await client.ListJobsAsync(new() { PageSize = 1000 });
        foreach (var job in page.Jobs.Where(job => job.EndTime is null))
            await client.DeleteJobAsync(new() { JobId = job.Id });
    }
}
