using System.Threading.Channels;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>
/// Chooses this replica's next job. Owners take turns, and one with less than its share of the workers gets a job
/// started even when all of them are busy.
/// </summary>
internal sealed class JobTurns(IJobQueue queue, IJobStore store, WorkerPool pool, JobMetrics metrics, TimeProvider time)
{
    // A worker that a call frees is noticed within this time.
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    // Nothing announces a job whose worker has vanished, so the queue is listed this often.
    private static readonly TimeSpan ListPeriod = TimeSpan.FromSeconds(2);

    // How long a busy replica leaves a job to one that is idle.
    private readonly TimeSpan deferral = TimeSpan.FromMilliseconds(store.IsDurable ? 250 : 0);

    // The owners' lines that may have a job waiting, in the order of their turns, each with the time that it joined.
    private readonly OrderedDictionary<string, long> lines = [];

    // Each item is a line that has gained a job, or null just to wake the reader.
    private readonly Channel<string?> news = Channel.CreateUnbounded<string?>(new() { SingleReader = true });
    private long? listedAt;

    /// <summary>In the pool, an owner's jobs count as one caller and its direct calls as another.</summary>
    public static Caller CallerOf(string line) => new($"jobs:{line}");

    public async Task ListenAsync(CancellationToken cancel)
    {
        await foreach (var line in queue.ArrivalsAsync(cancel))
            news.Writer.TryWrite(line);
    }

    /// <summary>Says that a worker may have come free.</summary>
    public void Wake() => news.Writer.TryWrite(null);

    /// <summary>Waits for a job that the pool can start now. Only one call may be under way.</summary>
    public async Task<IDelivery> NextAsync(CancellationToken cancel)
    {
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            await UpdateLinesAsync(cancel);
            if (lines.Keys.FirstOrDefault(HasTurn) is not { } line)
            {
                await using var timer = time.CreateTimer(
                    _ => Wake(), null, lines.Count > 0 ? Tick : ListPeriod, Timeout.InfiniteTimeSpan);
                await news.Reader.WaitToReadAsync(cancel);
                continue;
            }

            // If the broker fails, the next list brings the line back.
            lines.Remove(line);
            if (await queue.TryTakeAsync(line, cancel) is { } delivery)
            {
                lines[line] = time.GetTimestamp();
                return delivery;
            }
        }
    }

    private async Task UpdateLinesAsync(CancellationToken cancel)
    {
        while (news.Reader.TryRead(out var line))
            AddLine(line);
        if (listedAt is { } last && time.GetElapsedTime(last) < ListPeriod)
            return;

        try
        {
            var backlog = await queue.ListAsync(cancel);
            (metrics.Backlog, listedAt) = (backlog.Count, time.GetTimestamp());
            foreach (var entry in backlog)
                AddLine(entry.Line);
        }
        catch (JobStoreException)
        {
            metrics.Backlog = null;
            throw;
        }
    }

    private void AddLine(string? line)
    {
        if (line is not null)
            lines.TryAdd(line, time.GetTimestamp());
    }

    private bool HasTurn(string line) => pool[LaneKind.Long].VacancyFor(CallerOf(line)) switch
    {
        Vacancy.Idle => true,
        Vacancy.Shared => time.GetElapsedTime(lines[line]) >= deferral,
        _ => false,
    };
}
