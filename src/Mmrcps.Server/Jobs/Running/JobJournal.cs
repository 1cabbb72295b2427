using Mmrcps.Server.Jobs.Storage;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>
/// Gathers one attempt's progress in bounded memory, so that the solve never waits for the store, and writes it in
/// batches. A stage's event number is its own number. <see cref="Add"/> may run beside one <see cref="FlushAsync"/>.
/// </summary>
internal sealed class JobJournal(IJobStore store, JobRecord claim)
{
    private const int MaxStageBytes = 16 << 20;
    private const int PageBytes = 128 << 10;

    private readonly Lock gate = new();
    private List<WatchJobResponse> pending = [];
    private Improvement? latest;
    private long stageNumber;
    private long stageBytes;
    private Batch? unwritten;
    private JobRecord? seen;

    private JobRecord Record => seen ?? claim;

    public void Add(SolveResponse progress)
    {
        lock (gate)
        {
            if (progress.Stage is { } stage)
                AddStage(stage);
            else if (progress.Skipped is { } skipped)
                Skip(skipped.Stages);
            else
                latest = progress.Improvement;
        }
    }

    /// <summary>Writes all that has been added, and returns the record. If it throws, call it again.</summary>
    public async Task<JobRecord> FlushAsync(CancellationToken cancel)
    {
        if (unwritten is not null)
            await WriteAsync(unwritten, cancel);

        lock (gate)
            (unwritten, pending, latest) = (new Batch(pending, latest), [], null);
        await WriteAsync(unwritten, cancel);
        return Record;
    }

    private void AddStage(Stage stage)
    {
        stageBytes += stage.CalculateSize();
        if (stageBytes > MaxStageBytes)
            Skip(1);
        else if (++stageNumber > claim.LastEvent)
            pending.Add(new() { Stage = stage, EventNumber = stageNumber });
    }

    // Stages that an earlier attempt stored are not counted again.
    private void Skip(int count)
    {
        stageNumber += count;
        var fresh = (int)Math.Min(count, stageNumber - claim.LastEvent);
        if (fresh <= 0)
            return;

        if (pending is not [.., { Skipped: not null }])
            pending.Add(new() { Skipped = new() });
        pending[^1].Skipped.Stages += fresh;
        pending[^1].EventNumber = stageNumber;
    }

    private async Task WriteAsync(Batch batch, CancellationToken cancel)
    {
        if (batch is not { Stages: [], Best: null } && Record.IsRunBy(claim))
        {
            var next = Record;
            foreach (var page in await PagesAsync(batch.Stages, cancel))
            {
                var name = $"stages-{claim.Attempts}-{page[0].EventNumber}-{page[^1].EventNumber}";
                next = next with { Stages = next.Stages.Add(await store.WriteEventsAsync(claim, name, page, cancel)) };
            }

            if (batch.Best is { } best)
                next = next.Summarizing(best.Schedule) with { Best = await WriteBestAsync(next, best, cancel) };

            seen = await store.ChangeAsync(Record, Publish, cancel) ?? Record;

            JobRecord? Publish(JobRecord now) => !now.IsRunBy(claim) ? null : now with
            {
                Stages = next.Stages,
                Best = next.Best,
                TotalCost = next.TotalCost,
                Makespan = next.Makespan,
            };
        }

        unwritten = null;
    }

    /// <summary>
    /// Two names take turns, so the one that the record names is whole even if this write is cut off.
    /// </summary>
    private Task<EventPart> WriteBestAsync(JobRecord record, Improvement best, CancellationToken cancel)
    {
        var number = record.LastEvent + 1;
        WatchJobResponse message = new() { Improvement = best, EventNumber = number };
        return store.WriteEventsAsync(claim, $"best-{claim.Attempts}-{number % 2}", [message], cancel);
    }

    /// <summary>
    /// Pages are small because each watcher holds one. A full store gets a note in place of the stages.
    /// </summary>
    private async Task<List<List<WatchJobResponse>>> PagesAsync(List<WatchJobResponse> stages, CancellationToken cancel)
    {
        List<List<WatchJobResponse>> pages = [];
        var bytes = PageBytes;
        foreach (var stage in stages)
        {
            if (bytes >= PageBytes)
            {
                pages.Add([]);
                bytes = 0;
            }

            pages[^1].Add(stage);
            bytes += stage.CalculateSize();
        }

        if (pages.Count == 0 || await HasRoomAsync(stages.Sum(stage => stage.CalculateSize()), cancel))
            return pages;

        var last = stages[^1].EventNumber;
        return [[new() { Skipped = new() { Stages = (int)(last - Record.LastEvent) }, EventNumber = last }]];
    }

    /// <summary>Stages leave the last eighth of the store to other callers' jobs.</summary>
    private async Task<bool> HasRoomAsync(int bytes, CancellationToken cancel) =>
        await store.MeasureAsync(cancel) is var usage && usage.Bytes + bytes <= usage.Limit / 8 * 7;

    private sealed record Batch(List<WatchJobResponse> Stages, Improvement? Best);
}
