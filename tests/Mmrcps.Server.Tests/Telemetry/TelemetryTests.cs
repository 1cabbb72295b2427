using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Mmrcps.Server.Telemetry;
using OpenTelemetry;
using OpenTelemetry.Trace;
using static Mmrcps.Server.Tests.Probes;
using StatusCode = Grpc.Core.StatusCode;

namespace Mmrcps.Server.Tests.Telemetry;

public sealed class TelemetryTests
{
    private const string Key = "a-key-that-only-ann-has";

    [Theory]
    [InlineData(10)]
    [InlineData(1000)]
    public async Task One_trace_runs_from_the_caller_across_the_queue_and_shows_no_key_or_content(int activities)
    {
        var spans = new Spans();
        await using var server = await TestServer.StartAsync(
            services =>
                services.AddOpenTelemetry().WithTracing(tracing => tracing.AddSchedulerSources().AddProcessor(spans)),
            $"ApiKeys:ann={Key}");
        var (trace, parent) = (ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom());
        var request = Samples.ByRule(activities);
        request.Project.Name = request.Project.Activities[^1].Id = "takeover";

        var events = await server.SolveAsync(
            request, new() { { "traceparent", $"00-{trace}-{parent}-01" }, { "x-api-key", Key } });
        await UntilAsync(() => spans.Of(trace).Any(span => span.Kind == ActivityKind.Server));

        var call = spans.Of(trace).Single(span => span.Kind == ActivityKind.Server);
        var ours = spans.Of(trace).Where(span => span != call).ToDictionary(span => span.DisplayName);
        Assert.Equal(parent, call.ParentSpanId);
        Assert.Equal([call.SpanId, call.SpanId], [ours["wait"].ParentSpanId, ours["solve"].ParentSpanId]);
        Assert.Equal(ours["solve"].SpanId, ours["method"].ParentSpanId);
        Assert.Equal(Math.Min(events.Count - 1, SolveTrace.MostEvents), ours["solve"].Events.Count());
        var told = spans.Of(trace).SelectMany(span => span.TagObjects.Concat(span.Events.SelectMany(e => e.Tags)));
        Assert.DoesNotMatch($"takeover|{Key}", string.Join(' ', told) + string.Join(' ', server.Log));
    }

    [Fact]
    public async Task Each_call_is_counted_once_by_its_outcome()
    {
        await using var server = await TestServer.StartAsync("Workers=1", "QueueLength=1");
        using var counted = new Measurements<long>(server, "mmrcps.calls");

        await server.SolveAsync(Samples.ByRule());
        await server.Client.VerifyAsync(new(), cancellationToken: Token).ResponseAsync.FailsAsync(
            StatusCode.InvalidArgument);
        using var hold = await server.Lane().HoldAsync();
        var waiting = server.Start(Samples.Brief());
        await UntilAsync(() => server.Lane().Waiting == 1);
        await server.SolveAsync(Samples.Brief()).FailsAsync(StatusCode.ResourceExhausted);
        waiting.Dispose();
        await UntilAsync(() => counted.Read().Length >= 4);

        Assert.Equal(
            ["Solve ok 1", "Verify invalid_argument 1", "Solve resource_exhausted 1", "Solve cancelled 1"],
            counted.Read());
    }

    [Fact]
    public async Task Prometheus_gets_the_queue_the_workers_and_the_outcomes()
    {
        await using var server = await TestServer.StartAsync();
        await server.SolveAsync(Samples.ByRule());

        var page = await server.Http.GetStringAsync("/metrics", Token);

        string[] names = ["queue_depth", "queue_wait_seconds_bucket", "solve_duration_seconds_bucket", "workers_busy",
            "calls_total"];
        Assert.All(names, name => Assert.Contains($"\nmmrcps_{name}{{", page));
    }

    [Theory]
    [InlineData("TRACES")]
    [InlineData("METRICS")]
    [InlineData("LOGS")]
    public async Task A_signals_own_variables_say_where_and_how_it_is_exported(string signal)
    {
        ConcurrentQueue<string> exports = [];
        await using var collector = await WebStub.StartAsync(http =>
        {
            var headers = http.Request.Headers;
            exports.Enqueue($"{http.Request.Path} {headers["team"]} {headers.ContentEncoding}");
            return Task.CompletedTask;
        });
        var own = $":OTEL_EXPORTER_OTLP_{signal}_";

        await using (var server = await TestServer.StartAsync(
            $"{own}ENDPOINT={collector.Url}/mine", $"{own}PROTOCOL=http/protobuf", $"{own}HEADERS=team=plans",
            $"{own}COMPRESSION=gzip", ":OTEL_EXPORTER_OTLP_HEADERS=team=all"))
        {
            await server.SolveAsync(Samples.Brief());
        }

        Assert.Equal(["/mine plans gzip"], exports.Distinct());
    }

    [Fact]
    public async Task A_fault_in_a_solve_fails_that_call_alone_and_its_message_is_not_logged()
    {
        var trace = ActivityTraceId.CreateRandom();
        await using var server = await TestServer.StartAsync(services => services.AddOpenTelemetry()
            .WithTracing(tracing => tracing.AddSchedulerSources().AddProcessor(new Saboteur(trace))));
        server.ExpectsErrors = true;

        await server.SolveAsync(
            Samples.ByRule(), new() { { "traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01" } })
            .FailsAsync(StatusCode.Internal);

        Assert.NotNull((await server.SolveAsync(Samples.ByRule()))[^1].Result.Schedule);
        Assert.Contains(server.Log, entry => entry.Text.Contains(nameof(InvalidOperationException)));
        Assert.DoesNotContain(server.Log, entry => entry.Text.Contains("takeover"));
    }

    private sealed class Spans : BaseProcessor<Activity>
    {
        private readonly ConcurrentQueue<Activity> ended = [];

        public IEnumerable<Activity> Of(ActivityTraceId trace) => ended.Where(span => span.TraceId == trace);

        public override void OnEnd(Activity data) => ended.Enqueue(data);
    }

    /// <summary>Throws inside the engine, as a method of one trace begins.</summary>
    private sealed class Saboteur(ActivityTraceId trace) : BaseProcessor<Activity>
    {
        public override void OnStart(Activity data)
        {
            if (data.TraceId == trace && data.OperationName == "method")
            {
                throw new InvalidOperationException("takeover");
            }
        }
    }
}
