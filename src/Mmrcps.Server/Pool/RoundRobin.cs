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
/// Gives a lane's workers to its callers in turn. After each time slice, work that can pause gives its workers back and
/// waits for another turn. It is not safe for several threads.
/// </summary>
/// <remarks>
/// A piece of work either has a turn or is in the queue. Started work that is in the queue is paused. All the work with
/// a turn never has more threads than there are workers, and neither does the started work of any one caller.
/// </remarks>
internal sealed class RoundRobin(FairQueue queue, int workers, TimeProvider time, Action<WorkItem> start)
{
    /// <summary>Each started solve holds its memory, so there are at most this many for each worker.</summary>
    public const int StartedPerWorker = 8;

    private readonly List<WorkItem> started = [];
    private int assigned;

    public static TimeSpan Slice { get; } = TimeSpan.FromMilliseconds(50);

    public IReadOnlyList<WorkItem> Started => started;

    /// <summary>The threads at work. Work that has lost its turn counts until it has really stopped.</summary>
    public int Busy => started.Sum(item => item.Clock?.IsStopped == true ? 0 : item.Threads);

    /// <summary>Whether some work is kept waiting only by others' turns.</summary>
    public bool IsContended => queue.Peek(MayRun) is not null;

    /// <summary>
    /// Gives free workers to the work whose turn is next. Work that needs more workers than are free stays first, so
    /// that work on fewer threads cannot starve it.
    /// </summary>
    public void AssignWorkers()
    {
        while (assigned < workers && queue.Peek(MayRun) is { } next && assigned + next.Threads <= workers)
        {
            queue.Take(next);
            assigned += next.Threads;
            next.TurnStart = time.GetTimestamp();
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

    /// <summary>
    /// Sends all work that has had at least half a slice back to the queue, and assigns its workers again.
    /// </summary>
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

        AssignWorkers();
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

    /// <summary>
    /// Whether a job of this caller should start now. Jobs leave half of the places for started work to direct calls.
    /// </summary>
    public Vacancy VacancyFor(string share)
    {
        var own = ThreadsOf(share) + queue.LineOf(share).Sum(item => item.StartedAt is null ? item.Threads : 0);
        var callers = started.Select(item => item.Share).Append(share).Distinct().Count();
        if (own >= workers)
        {
            return Vacancy.None;
        }

        if (assigned < workers && !IsContended)
        {
            return Vacancy.Idle;
        }

        var isBelowEqualShare = own * callers < workers;
        var hasPlace = started.Count < StartedPerWorker * workers / 2;
        return isBelowEqualShare && hasPlace ? Vacancy.Shared : Vacancy.None;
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

    private void EndTurn(WorkItem item)
    {
        assigned -= item.Threads;
        item.TurnStart = null;
    }
}
