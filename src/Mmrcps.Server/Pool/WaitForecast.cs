namespace Mmrcps.Server.Pool;

/// <summary>Forecasts waits from how long recent work took. It is not safe for several threads.</summary>
internal sealed class WaitForecast(int workers, TimeProvider time)
{
    // In the moving averages, each new sample has an eighth of the weight.
    private const double Smoothing = 8;

    // The average time of all work, and of work with no time limit.
    private double recentSeconds;
    private double untimedSeconds;

    // The share of its time limit that work with a limit tends to use.
    private double shareOfLimit = 1;

    /// <summary>About how long it takes a worker to come free, and so a place in the queue.</summary>
    public TimeSpan RetryDelay => TimeSpan.FromSeconds(Math.Clamp(recentSeconds / workers, 0.1, 5));

    public void Learn(WorkItem ended)
    {
        var seconds = SecondsRun(ended);
        recentSeconds += (seconds - recentSeconds) / Smoothing;
        if (ended.Context.Abandon.IsCancellationRequested)
        {
            return;
        }

        if (ended.Context.TimeLimit is { } limit)
        {
            // A proof ends a solve early. The forecast errs low, because a wrong refusal is worse than a wait.
            var share = Math.Min(seconds / limit.TotalSeconds, 1);
            shareOfLimit = Math.Min(share, shareOfLimit + ((share - shareOfLimit) / Smoothing));
        }
        else
        {
            untimedSeconds += (seconds - untimedSeconds) / Smoothing;
        }
    }

    /// <summary>
    /// How long new work would wait behind its own caller's work, even if that caller had every worker. Other callers'
    /// work is not counted, since it takes turns.
    /// </summary>
    public TimeSpan WaitBehind(IEnumerable<WorkItem> ahead, int threads)
    {
        // When each worker comes free, in seconds from now.
        var freeAt = new PriorityQueue<double, double>(Enumerable.Repeat((0.0, 0.0), workers));
        foreach (var item in ahead)
        {
            var end = Take(item.Threads) + SecondsLeft(item);
            freeAt.EnqueueRange(Enumerable.Repeat(end, item.Threads), end);
        }

        return TimeSpan.FromSeconds(Take(threads));

        double Take(int count) => Enumerable.Range(0, count).Max(_ => freeAt.Dequeue());
    }

    /// <summary>A solve with a time limit is expected to go on for at least as long as it has.</summary>
    private double SecondsLeft(WorkItem item)
    {
        var run = SecondsRun(item);
        return Math.Max(0, item.Context.TimeLimit?.TotalSeconds is { } limit
            ? Math.Min(limit, Math.Max(limit * shareOfLimit, 2 * run)) - run
            : untimedSeconds - run);
    }

    private double SecondsRun(WorkItem item) =>
        item.StartedAt is { } start ? (item.Clock ?? time).GetElapsedTime(start).TotalSeconds : 0;
}
