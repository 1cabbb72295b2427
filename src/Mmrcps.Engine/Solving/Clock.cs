using System.Diagnostics;

namespace Mmrcps.Engine.Solving;

/// <summary>When a solve began, and what may end it early.</summary>
internal readonly struct Clock(TimeSpan? limit, CancellationToken cancellation)
{
    private readonly long began = Stopwatch.GetTimestamp();

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    /// <summary>Unset if there is no time limit. It falls below zero.</summary>
    public TimeSpan? Left => limit - Elapsed;

    public bool IsUp => cancellation.IsCancellationRequested || Left <= TimeSpan.Zero;

    /// <summary>For code that watches only a token: one that also trips after a time, if there is one.</summary>
    public CancellationTokenSource? StopAfter(TimeSpan? time)
    {
        if (time is not { } delay)
        {
            return null;
        }

        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (delay > TimeSpan.Zero)
        {
            source.CancelAfter(delay);
        }
        else
        {
            source.Cancel();
        }

        return source;
    }
}
