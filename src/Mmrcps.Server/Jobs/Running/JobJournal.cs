using Mmrcps.Server.Jobs.Storage;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>
/// Gathers one attempt's progress in bounded memory, so that the solve never waits for the store, and writes it in
/// batches. A stage's event number is its own number. <see cref="Add"/> may run beside one <see cref="FlushAsync"/>.
/// </summary>
internal sealed class JobJournal(IJobStore store, JobSettings settings, JobRecord claim)
{
    private const int MaxStageBytes = 16 << 20;
    private const int PageBytes = 128 << 10;

    private readonly Lock _lock = new();
    private List<WatchJobResponse> _stages = [];
    private Improvement? _best;
    private long _stageNumber;
    private long _stageBytes;
    private Batch? _unwritten;
    private JobRecord? _seen;

    private JobRecord Record => _seen ?? claim;

    public void Add(SolveResponse progress)
    {
        lock (_lock)
        {
            if (progress.Stage is { } stage)
                AddStage(stage);
            else if (progress.Skipped is { } skipped)
                Skip(skipped.Stages);
            else
                _best = progress.Improvement;
        }
    }

    /// <summary>Writes all that has been added, and returns the record. If it throws, call it again.</summary>
    public async Task<JobRecord> FlushAsync(CancellationToken cancel)
    {
        if (_unwritten is not null)
            await WriteAsync(_unwritten, cancel);

        lock (_lock)
            (_unwritten, _stages, _best) = (new Batch(_stages, _best), [], null);
        await WriteAsync(_unwritten, cancel);
        return Record;
    }

    private void AddStage(Stage stage)
    {
        _stageBytes += stage.CalculateSize();
        if (_stageBytes > MaxStageBytes)
            Skip(1);
        else if (++_stageNumber > claim.LastEvent)
            _stages.Add(new() { Stage = stage, EventNumber = _stageNumber });
    }

    // Stages that an earlier attempt stored are not counted again.
    private void Skip(int count)
    {
        _stageNumber += count;
        var fresh = (int)Math.Min(count, _stageNumber - claim.LastEvent);
        if (fresh <= 0)
            return;

        if (_stages is not [.., { Skipped: not null }])
            _stages.Add(new() { Skipped = new() });
        _stages[^1].Skipped.Stages += fresh;
        _stages[^1].EventNumber = _stageNumber;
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

            _seen = await store.ChangeAsync(Record, Publish, cancel) ?? Record;

            JobRecord? Publish(JobRecord now) => !now.IsRunBy(claim) ? null : now with
            {
                Stages = next.Stages,
                Best = next.Best,
                TotalCost = next.TotalCost,
                Makespan = next.Makespan,
            };
        }

        _unwritten = null;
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
    /// Pages are small because each watcher holds one. A full store gets a note in place of many stages.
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

        if (pages.Count <= 1 || (await store.MeasureAsync(cancel)).Bytes < settings.MaxBytes)
            return pages;

        var last = stages[^1].EventNumber;
        return [[new() { Skipped = new() { Stages = (int)(last - Record.LastEvent) }, EventNumber = last }]];
    }

    private sealed record Batch(List<WatchJobResponse> Stages, Improvement? Best);
}
