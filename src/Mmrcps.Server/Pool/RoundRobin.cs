namespace Mmrcps.Server.Pool;

/// <summary>Whether a lane would run one more solve of a caller now.</summary>
internal enum Vacancy
{
    None,

    /// <summary>Every worker is busy, but the caller has less than an equal share of them.</summary>
    Shared,

    /// <summary>A worker is idle.</summary>
    Idle,
}

/// <summary>
/// Deals a lane's workers to its callers in turn. After each time slice, work that can pause gives its workers back and
/// waits for another turn. It is not safe for several threads.
/// </summary>
/// <remarks>
/// Work either has a turn or is in the queue, where started work is paused. The work with a turn never has more threads
/// than there are workers, and nor has one caller's started work.
/// </remarks>
internal sealed class RoundRobin(FairQueue queue, int workers, TimeProvider time, Action<WorkItem> start)
{
    /// <summary>Each started solve holds its memory, so there are at most this many for each worker.</summary>
    public const int StartedPerWorker = 8;

    private readonly List<WorkItem> started = [];
    private int dealt;

    public static TimeSpan Slice { get; } = TimeSpan.FromMilliseconds(50);

    public IReadOnlyList<WorkItem> Started => started;

    /// <summary>The threads at work. Work that has lost its turn counts until it has really stopped.</summary>
    public int Busy => started.Sum(item => item.Clock?.IsStopped == true ? 0 : item.Threads);

    /// <summary>Whether some work is kept waiting only by others' turns.</summary>
    public bool IsContended => queue.Peek(MayRun) is not null;

    /// <summary>Work that needs more workers than are free stays first, so that narrow work cannot starve it.</summary>
    public void Deal()
    {
        while (dealt < workers && queue.Peek(MayRun) is { } next && dealt + next.Threads <= workers)
        {
            queue.Take(next);
            (dealt, next.TurnStart) = (dealt + next.Threads, time.GetTimestamp());
            if (next.StartedAt is null)
            {
                next.StartedAt = (next.Clock ?? time).GetTimestamp();
                started.Add(next);
                start(next);
            }
            else
            {
                next.Clock!.Resume();
            }
        }
    }

    /// <summary>Deals again the workers of all work that has had at least half of a slice.</summary>
    public void EndSlice()
    {
        var due = started
            .Where(item => item is { Clock: not null, TurnStart: { } began } && time.GetElapsedTime(began) >= Slice / 2)
            .OrderBy(item => item.TurnStart)
            .ToList();
        foreach (var item in due)
        {
            EndTurn(item);
            queue.Add(item);
        }

        Deal();
        due.FindAll(item => item.TurnStart is null).ForEach(item => item.Clock!.Pause());
    }

    public void End(WorkItem item)
    {
        if (!queue.Remove(item))
        {
            EndTurn(item);
        }

        started.Remove(item);
    }

    /// <summary>This is for jobs, which leave half of the places for started work to calls.</summary>
    public Vacancy VacancyFor(string share)
    {
        var own = ThreadsOf(share) + queue.LineOf(share).Sum(item => item.StartedAt is null ? item.Threads : 0);
        var callers = started.Select(item => item.Share).Append(share).Distinct().Count();
        return own >= workers ? Vacancy.None
            : dealt < workers && !IsContended ? Vacancy.Idle
            : own * callers < workers && started.Count < StartedPerWorker * workers / 2 ? Vacancy.Shared
            : Vacancy.None;
    }

    private bool MayRun(WorkItem item) => item.StartedAt is not null
        || (started.Count < StartedPerWorker * workers && ThreadsOf(item.Share) + item.Threads <= workers);

    private int ThreadsOf(string share)
    {
        var threads = 0;
        foreach (var item in started)
        {
            threads += item.Share == share ? item.Threads : 0;
        }

        return threads;
    }

    private void EndTurn(WorkItem item) => (dealt, item.TurnStart) = (dealt - item.Threads, null);
}
