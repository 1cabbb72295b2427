using System.Diagnostics;
using Mmrcps.V1;
using Activity = System.Diagnostics.Activity;

namespace Mmrcps.Server.Telemetry;

/// <summary>The spans of one solve: its wait, the solve and each method. They hold no ids or money.</summary>
internal sealed class SolveTrace(string lane, int activities, TimeProvider time)
{
    /// <summary>A span records at most this many stages, and as many improvements.</summary>
    public const int MostEvents = 32;

    private const int MostMethods = 32;

    private readonly DateTimeOffset queuedAt = time.GetUtcNow();
    private Activity? span;
    private int stages;
    private int improvements;
    private int methods;

    public static ActivitySource Source { get; } = new(ServerMetrics.Name);

    public Func<string, IDisposable?>? OnMethod => span is { IsAllDataRequested: true } ? BeginMethod : null;

    /// <summary>Called on the worker, under the span of the call that queued the solve.</summary>
    public IDisposable? Begin()
    {
        Source.StartActivity("wait", ActivityKind.Internal, default(ActivityContext), startTime: queuedAt)
            ?.SetTag("mmrcps.lane", lane).Dispose();
        return span = Source.StartActivity("solve")?.SetTag("mmrcps.activities", activities);
    }

    public void Add(SolveResponse response)
    {
        if (span is not { IsAllDataRequested: true })
        {
            return;
        }

        if (response.Stage is { } stage && ++stages <= MostEvents)
        {
            span.AddEvent(
                new("stage", tags: new() { ["number"] = stage.Number, ["scheduled"] = stage.ScheduledCount }));
        }
        else if (response.Improvement is { } best && ++improvements <= MostEvents)
        {
            span.AddEvent(new("improvement", tags: new() { ["method"] = best.Method, ["gap"] = best.Gap }));
        }
    }

    public void End(string method, string status) => span
        ?.SetTag("mmrcps.method", method)
        .SetTag("mmrcps.status", status)
        .SetTag("mmrcps.stages", stages)
        .SetTag("mmrcps.improvements", improvements);

    /// <summary>The parent is named, because a method may begin on another thread.</summary>
    private Activity? BeginMethod(string name) => Interlocked.Increment(ref methods) > MostMethods
        ? null
        : Source.StartActivity("method", ActivityKind.Internal, span!.Context)?.SetTag("mmrcps.method", name);
}
