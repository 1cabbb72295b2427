using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Solving;

/// <summary>When a solve began, and what may end it early.</summary>
internal readonly struct SolveClock(TimeProvider time, TimeSpan? limit, CancellationToken cancellation)
{
    private readonly long began = time.GetTimestamp();

    public TimeProvider Time => time;

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => time.GetElapsedTime(began);

    /// <summary>Null if there is no time limit, and negative once the limit has passed.</summary>
    public TimeSpan? Left => Limit is null ? null : Limit - Elapsed;

    /// <summary>Counted from the beginning.</summary>
    public TimeSpan? Limit { get; init; } = limit;

    public bool IsUp => cancellation.IsCancellationRequested || Left <= TimeSpan.Zero;

    /// <summary>A time limit for a solve within this one: a share of what is left, but never 0 or less.</summary>
    public TimeSpan? ShareOfLeft(double share) =>
        Left is { } left ? TimeSpan.FromTicks(Math.Max((long)(left.Ticks * share), 1)) : null;

    /// <summary>For code that watches only a token: one that is also cancelled after a time, if there is one.</summary>
    public Countdown StopAfter(TimeSpan? delay) => new(time, delay, cancellation);
}
