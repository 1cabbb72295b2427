using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Mmrcps.Server.Jobs.Running;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Telemetry;
using Mmrcps.Server.Tests.Jobs;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Pool;

public sealed class AbandonTests
{
    [Fact]
    public async Task Every_call_stops_at_whichever_step_its_caller_leaves()
    {
        using var wire = new Tripwire();
        await using var server = await TestServer.StartAsync(wire.AddTo);
        var calls = await PrepareAsync(server);
        wire.WatchWorkers(server);
        HashSet<string> stopped = [];

        foreach (var method in EveryCall.Methods)
        {
            // The caller leaves at step 1, then at step 2, and so on, until the call ends without reaching the step. A
            // turn in the long lane is always the last step, and would take ten minutes if the caller stayed.
            for (var step = 1; step == 1 || wire.Step is not (null or "long"); step++)
            {
                var handled = wire.Set(step);
                var refusal = await Record.ExceptionAsync(() => EveryCall.CallAsync(
                    server.Channel, method, calls.RequestFor(method), new(cancellationToken: Token)));
                var ending = await handled.WaitAsync(Token);
                await UntilAsync(() => Enum.GetValues<LaneKind>().All(lane => server.Lane(lane).Busy == 0));

                Assert.True(
                    wire.Step is null ? refusal is null : ending is OperationCanceledException,
                    $"{method.Name}, left at {wire.Step}, ended with {ending ?? refusal}");
                if (wire.Step is "instant" or "bulk")
                    Assert.Contains(nameof(WorkItem), ending!.StackTrace);
                if (wire.Step is not null)
                    stopped.Add(method.Name);
            }
        }

        Assert.Equal(["GetServerInfo"], EveryCall.Methods.Select(method => method.Name).Except(stopped));
    }

    [Fact]
    public async Task One_callers_endless_reading_holds_up_its_own_calls_and_no_other_callers()
    {
        await using var server = await TestServer.StartAsync("Workers=1");
        using var end = new ManualResetEventSlim();
        var pool = server.Get<WorkerPool>();
        var endless = Enumerable.Range(0, 20)
            .Select(_ => pool.RunAsync(LaneKind.Bulk, new(new("ann")), _ => end.Wait(-1, Token))).ToList();

        var read = await new DocumentService.DocumentServiceClient(server.Channel)
            .ReadProjectAsync(FileOf(Samples.Shed()), cancellationToken: Token);

        Assert.Equal(Samples.Shed(), read.Project);
        Assert.Equal(19, server.Lane(LaneKind.Bulk).Waiting);
        end.Set();
        await Task.WhenAll(endless);
    }

    [Fact]
    public async Task Work_that_goes_on_after_it_was_told_to_stop_is_counted_timed_and_logged()
    {
        var time = new FakeTimeProvider();
        await using var server = await TestServer.StartAsync(services => services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<OverrunMonitor>(provider, time)));
        using var overruns = new Measurements<long>(server, "mmrcps.overruns");
        using var seconds = new Measurements<double>(server, "mmrcps.overrun.time");

        await IgnoreStopAsync(TimeSpan.FromMilliseconds(249), () => Assert.Equal("0", seconds.Read()[^1]));
        await IgnoreStopAsync(TimeSpan.FromSeconds(3), () => Assert.Equal("3", seconds.Read()[^1]));
        time.Advance(TimeSpan.FromSeconds(10));

        Assert.Equal(["Verify 1"], overruns.Read());
        Assert.Equal("3", seconds.Read()[^1]);
        Assert.Single(server.Log, entry => entry.Text.Contains("(Verify) of key:ann goes on"));
        Assert.Single(server.Log, entry => entry.Text.Contains("(Verify) has ended, 3.00 s after"));

        async Task IgnoreStopAsync(TimeSpan span, Action meanwhile)
        {
            using var stop = new CancellationTokenSource();
            var call = new CallContext(new("key:ann")) { Call = "/service/Verify", Abandon = stop.Token };
            await server.Get<WorkerPool>().RunAsync(LaneKind.Bulk, call, _ =>
            {
                stop.Cancel();
                time.Advance(span);
                meanwhile();
                return true;
            });
        }
    }

    private static ReadProjectRequest FileOf(Project project) =>
        new() { Content = ByteString.CopyFromUtf8($"{project}"), FileName = "project.json" };

    /// <summary>Runs one job, and then lets no more start, so that every step is a call's.</summary>
    private static async Task<EveryCall> PrepareAsync(TestServer server)
    {
        var project = new Project(Samples.Project(120)) { Uncertainty = new() { HighFactor = 1.5 } };
        var options = new SolveOptions { Rule = Samples.Mt23, Runs = 100, OmitStages = true };
        using var client = server.Patient();
        var job = (await client.SubmitFileJobAsync(
            new() { File = FileOf(project), Job = new() { Options = options } }, Token)).Job;
        var result = (await server.EventsAsync(job))[^1].Result;
        await server.Get<JobDispatcher>().StopAsync(Token);
        return new(FileOf(project), project, result, job.Id);
    }
}
