namespace Mmrcps.Engine.Solving;

/// <summary>When a solve began, and what may end it early.</summary>
internal readonly struct SolveClock(TimeProvider time, TimeSpan? limit, CancellationToken cancellation)
{
    private readonly long began = time.GetTimestamp();

    public TimeProvider Time => time;

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => time.GetElapsedTime(began);

    /// <summary>Unset if there is no time limit. It falls below zero.</summary>
    public TimeSpan? Left => Limit is null ? null : Limit - Elapsed;

    /// <summary>Counted from the beginning.</summary>
    public TimeSpan? Limit { get; init; } = limit;

    public bool IsUp => cancellation.IsCancellationRequested || Left <= TimeSpan.Zero;

    /// <summary>For code that watches only a token: one that is also cancelled after a time, if there is one.</summary>
    public Countdown StopAfter(TimeSpan? delay) => new(time, delay, cancellation);
}

/// <summary>A token that is cancelled with another, or after a delay.</summary>
internal sealed class Countdown : IDisposable
{
    private readonly CancellationTokenSource? timer;
    private readonly CancellationTokenSource? either;

    public Countdown(TimeProvider time, TimeSpan? delay, CancellationToken cancellation)
    {
        if (delay is { } wait)
        {
            timer = new(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, time);
            either = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, cancellation);
        }

        Token = either?.Token ?? cancellation;
    }

    public CancellationToken Token { get; }

    public void Dispose()
    {
        either?.Dispose();
        timer?.Dispose();
    }
}
