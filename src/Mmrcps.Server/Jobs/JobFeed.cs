using System.Runtime.CompilerServices;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Running;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Plays a job's stored events to a watcher. Each watcher reads at its own pace, and no worker waits for one.
/// </summary>
internal sealed class JobFeed(IJobStore store, JobBoard board, JobDispatcher dispatcher, Budgets budgets, Drain drain)
{
    // A part up to this size does not count against the memory budget.
    private const int UncountedBytes = 256 << 10;

    // A parsed part takes about this many times its stored size.
    private const long Inflation = 10;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    public async IAsyncEnumerable<WatchJobResponse> WatchAsync(
        string owner, WatchJobRequest request, [EnumeratorCancellation] CancellationToken cancel)
    {
        var after = request.AfterEventNumber;
        var record = await board.FindAsync(owner, request.JobId, cancel);
        if (after < 0 || after > record.LastEvent)
            throw new InvalidRequestException([new("after_event_number", $"Must be from 0 to {record.LastEvent}.")]);

        (JobState, int)? announced = null;
        while (true)
        {
            // A job's end is announced after the events that led to it, and any other change before them.
            if (announced is null || (announced != (record.State, record.Attempts) && !record.HasEnded))
            {
                announced = (record.State, record.Attempts);
                if (!EndsWithJobMessage(record))
                    yield return new() { Job = JobViews.Basic(record), EventNumber = after };
            }

            await foreach (var progress in ProgressAsync(record, after, cancel))
            {
                after = progress.EventNumber;
                yield return progress;
            }

            if (record.HasEnded)
                break;
            record = await NextAsync(record, cancel);
        }

        if (announced != (record.State, record.Attempts) && !EndsWithJobMessage(record))
            yield return new() { Job = JobViews.Basic(record), EventNumber = after };
        if (record.Result?.LastEvent > after)
        {
            using var room = await RoomForAsync(record, record.Result, cancel);
            yield return (await store.ReadEventsAsync(record, record.Result, cancel))[0];
        }

        if (EndsWithJobMessage(record))
            yield return new() { Job = JobViews.Basic(record), EventNumber = record.Result?.LastEvent ?? after };
    }

    /// <summary>
    /// A solve's stream ends with its result. That of a curve, a simulation or a failed job ends with the job itself.
    /// </summary>
    private static bool EndsWithJobMessage(JobRecord record) =>
        record.HasEnded && (record.State == JobState.Failed || !record.IsSolve);

    private async IAsyncEnumerable<WatchJobResponse> ProgressAsync(
        JobRecord record, long after, [EnumeratorCancellation] CancellationToken cancel)
    {
        // A rule's stages come before the best schedule, and a replay comes after it.
        var parts = record is { OmitImprovements: false, Best: { } best } ? record.Pages.Add(best) : record.Pages;
        foreach (var part in parts.Where(part => part.LastEvent > after).OrderBy(part => part.LastEvent))
        {
            using var room = await RoomForAsync(record, part, cancel);
            var messages = await ReadAsync(record, part, cancel);
            foreach (var message in messages.Where(message => message.EventNumber > after))
                yield return message;
        }
    }

    /// <summary>The best schedule may have been replaced since the record was read. It is then left out.</summary>
    private async Task<List<WatchJobResponse>> ReadAsync(JobRecord record, EventPart part, CancellationToken cancel)
    {
        if (part != record.Best)
            return await store.ReadEventsAsync(record, part, cancel);
        return await store.ReadBestAsync(record, cancel) is { } best ? [best] : [];
    }

    /// <summary>A watcher that stalls keeps its part in memory, so a large part waits for room in the budget.</summary>
    private async Task<IDisposable> RoomForAsync(JobRecord record, EventPart part, CancellationToken cancel)
    {
        var claim = budgets.UnreadEvents.Open(record.Owner);
        var bytes = Math.Min(Inflation * part.Bytes, budgets.UnreadEvents.Size / 4);
        while (part.Bytes > UncountedBytes && !claim.TryGrowTo(bytes))
            await Task.Delay(PollInterval, cancel);
        return claim;
    }

    /// <summary>
    /// Waits for the record to change. When the server stops, the watcher of a job on a broker is sent away at once, to
    /// resume on another replica. The watcher of a job in memory stays for as long as the job might still end.
    /// </summary>
    private async Task<JobRecord> NextAsync(JobRecord seen, CancellationToken cancel)
    {
        var leave = store.IsDurable ? drain.Begun : dispatcher.Finished;
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancel, leave);
        try
        {
            return JobErrors.Require(seen, await store.NextAsync(seen, waiting.Token));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return await store.ReadAsync(seen.Key, cancel) is { HasEnded: true } ended
                ? JobErrors.Require(seen, ended)
                : throw RpcErrors.Of(ErrorReason.ShuttingDown, "The server is stopping.");
        }
    }
}
