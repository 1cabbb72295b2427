using System.Runtime.CompilerServices;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Running;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Plays a job's stored events to a watcher. Each watcher reads at its own pace, and no worker waits for one.
/// </summary>
internal sealed class JobFeed(IJobStore store, JobBoard board, JobDispatcher dispatcher, Budgets budgets, Drain drain)
{
    // A part this small is every watcher's own. A parsed one takes about ten times its stored size.
    private const int Allowance = 256 << 10;
    private const long Inflation = 10;

    private static readonly TimeSpan AskAgain = TimeSpan.FromMilliseconds(50);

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
                if (record.State != JobState.Failed)
                    yield return new() { Job = JobView.Summary(record), EventNumber = after };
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

        if (announced != (record.State, record.Attempts) || record.State == JobState.Failed)
            yield return new() { Job = JobView.Summary(record), EventNumber = after };
        if (record.Result?.LastEvent > after)
        {
            using var room = await RoomForAsync(record, record.Result, cancel);
            yield return (await store.ReadEventsAsync(record, record.Result, cancel))[0];
        }
    }

    private async IAsyncEnumerable<WatchJobResponse> ProgressAsync(
        JobRecord record, long after, [EnumeratorCancellation] CancellationToken cancel)
    {
        foreach (var page in record.Stages.Where(page => page.LastEvent > after))
        {
            using var room = await RoomForAsync(record, page, cancel);
            foreach (var stage in await store.ReadEventsAsync(record, page, cancel))
            {
                if (stage.EventNumber > after)
                    yield return stage;
            }
        }

        if (!record.OmitImprovements && record.Best?.LastEvent > after)
        {
            using var room = await RoomForAsync(record, record.Best, cancel);
            if (await store.ReadBestAsync(record, cancel) is { } best)
                yield return best;
        }
    }

    /// <summary>
    /// A watcher that stalls holds its part, so large parts wait their turn for the memory of all streams.
    /// </summary>
    private async Task<IDisposable> RoomForAsync(JobRecord record, EventPart part, CancellationToken cancel)
    {
        var claim = budgets.Backlog.Open(record.Owner);
        while (part.Bytes > Allowance && !claim.TryGrowTo(Math.Min(Inflation * part.Bytes, budgets.Backlog.Size / 4)))
            await Task.Delay(AskAgain, cancel);
        return claim;
    }

    /// <summary>
    /// When the server stops, the watcher of a durable job is sent to another replica at once. Any other stays for as
    /// long as its job might still end.
    /// </summary>
    private async Task<JobRecord> NextAsync(JobRecord seen, CancellationToken cancel)
    {
        var leave = store.IsDurable ? drain.Begun : dispatcher.Finished;
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancel, leave);
        try
        {
            return await store.NextAsync(seen, waiting.Token) ?? throw JobBoard.NotFound();
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return await store.ReadAsync(seen.Key, cancel) is { HasEnded: true } ended
                ? ended
                : throw JobStoreException.Unavailable("The server is stopping.");
        }
    }
}
