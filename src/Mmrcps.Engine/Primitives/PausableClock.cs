namespace Mmrcps.Engine.Primitives;

/// <summary>
/// The clock of a solve that shares its workers. Once it is paused, each thread of the search waits where it next
/// looks at its budget, and the solve's time stands still. The rules and the exact model cannot wait, and go on.
/// </summary>
internal sealed class PausableClock(TimeProvider time) : TimeProvider
{
    private readonly object gate = new();
    private volatile bool isPaused;
    private volatile Reading reading = new(Lost: 0, StoppedAt: null);
    private int waiting;

    /// <summary>Whether the solve has really stopped, and not just been asked to.</summary>
    public bool IsStopped => reading.StoppedAt is not null;

    /// <summary>Completes when the threads that the solve left to wind down have ended.</summary>
    public Task Stragglers { get; private set; } = Task.CompletedTask;

    public override long TimestampFrequency => time.TimestampFrequency;

    public override long GetTimestamp()
    {
        var (lost, stoppedAt) = reading;
        return (stoppedAt ?? time.GetTimestamp()) - lost;
    }

    public void Pause() => isPaused = true;

    public void Resume()
    {
        isPaused = false;
        Wake();
    }

    /// <summary>Cancelling ends the wait, so that a paused solve can return its best so far.</summary>
    public void WaitIfPaused(CancellationToken cancellation)
    {
        if (isPaused && !cancellation.IsCancellationRequested)
        {
            Wait(cancellation);
        }
    }

    public void AddStraggler(Task thread) => Stragglers = Task.WhenAll(Stragglers, thread);

    private void Wait(CancellationToken cancellation)
    {
        using var wake = cancellation.Register(Wake);
        lock (gate)
        {
            if (waiting++ == 0)
            {
                reading = reading with { StoppedAt = time.GetTimestamp() };
            }

            while (isPaused && !cancellation.IsCancellationRequested)
            {
                Monitor.Wait(gate);
            }

            if (--waiting == 0)
            {
                reading = new(time.GetTimestamp() - GetTimestamp(), StoppedAt: null);
            }
        }
    }

    private void Wake()
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>
    /// The time lost to pauses, and when the present one began. They are one object, so that reading needs no lock.
    /// </summary>
    private sealed record Reading(long Lost, long? StoppedAt);
}
