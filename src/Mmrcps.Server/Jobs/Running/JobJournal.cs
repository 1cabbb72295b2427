using Mmrcps.Planning;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>
/// Gathers one attempt's progress in bounded memory, so that the solve never waits for the store, and writes it in
/// batches. The n-th stage of a rule, or the n-th point of a curve, is event n. Progress may be added while a flush
/// runs, but only one flush may run at a time.
/// </summary>
internal sealed class JobJournal(IJobStore store, JobRecord claim)
{
    private const int MaxStageBytes = 16 << 20;
    private const int PageBytes = 128 << 10;

    private readonly Lock gate = new();
    private List<WatchJobResponse> pending = [];
    private List<WatchJobResponse> replay = [];
    private Improvement? latest;
    private long pointNumber = claim.LastEvent;
    private Func<double>? secondsSpent;
    private double clockPeriod;
    private long stageBytes;
    private Batch? unwritten;
    private JobRecord? written;

    private JobRecord Record => written ?? claim;

    public void Add(SolveResponse progress)
    {
        lock (gate)
        {
            if (progress.Stage is not { } stage)
            {
                latest = progress.Improvement;
            }
            else if (stage.Number > claim.LastEvent)
            {
                Append(pending, stage);
            }
            else
            {
                // An earlier attempt stored this stage, so it only counts towards the limit.
                stageBytes += stage.CalculateSize();
            }
        }
    }

    /// <summary>Keeps the stages that replay the result, for <see cref="WriteReplayAsync"/>.</summary>
    public void SetReplay(IEnumerable<Stage> stages)
    {
        List<WatchJobResponse> events = [];
        foreach (var stage in stages)
            Append(events, stage);
        replay = events;
    }

    /// <summary>Points are never skipped, since the job's room has a place for each.</summary>
    public void Add(CurvePoint point)
    {
        lock (gate)
            pending.Add(new() { Point = point, EventNumber = ++pointNumber });
    }

    /// <summary>
    /// From now on the time spent is stored too, so that it counts against the time limit even if this replica dies. It
    /// is written with any progress, and otherwise once a second, or once each hundredth of the limit if that is
    /// longer.
    /// </summary>
    public void StartClock(TimeProvider clock, double earlierSeconds, TimeSpan? limit)
    {
        var began = clock.GetTimestamp();
        lock (gate)
        {
            secondsSpent = () => earlierSeconds + clock.GetElapsedTime(began).TotalSeconds;
            clockPeriod = limit is { } time ? Math.Max(1, time.TotalSeconds / 100) : double.PositiveInfinity;
        }
    }

    /// <summary>The time that the job has had a worker for, over all its attempts.</summary>
    public double SecondsSpent => secondsSpent?.Invoke() ?? claim.SecondsSpent;

    /// <summary>Writes all that has been added, and returns the record. If it throws, call it again.</summary>
    public async Task<JobRecord> FlushAsync(CancellationToken cancel)
    {
        if (unwritten is not null)
            await WriteAsync(unwritten, cancel);

        lock (gate)
        {
            unwritten = new Batch(pending, latest);
            (pending, latest) = ([], null);
        }

        await WriteAsync(unwritten, cancel);
        return Record;
    }

    /// <summary>
    /// Writes the replay after the last flush, and returns a record that names it. That record is stored only with the
    /// result, since the next attempt may end with another schedule.
    /// </summary>
    public Task<JobRecord> WriteReplayAsync(CancellationToken cancel) => WritePagesAsync(
        Record,
        replay.ConvertAll(stage => new WatchJobResponse(stage) { EventNumber = Record.LastEvent + stage.EventNumber }),
        cancel);

    private void Append(List<WatchJobResponse> events, Stage stage)
    {
        stageBytes += stage.CalculateSize();
        if (stageBytes <= MaxStageBytes)
            events.Add(new() { Stage = stage });
        else if (events is [.., { Skipped: { } gap }])
            gap.Stages++;
        else
            events.Add(new() { Skipped = new() { Stages = 1 } });
        events[^1].EventNumber = stage.Number;
    }

    private async Task<JobRecord> WritePagesAsync(
        JobRecord record, List<WatchJobResponse> events, CancellationToken cancel)
    {
        foreach (var page in await PagesAsync(events, cancel))
        {
            var name = $"stages-{claim.Attempts}-{page[0].EventNumber}-{page[^1].EventNumber}";
            record = record with { Pages = record.Pages.Add(await store.WriteEventsAsync(claim, name, page, cancel)) };
        }

        return record;
    }

    private async Task WriteAsync(Batch batch, CancellationToken cancel)
    {
        var isClockDue = secondsSpent is not null && SecondsSpent - Record.SecondsSpent >= clockPeriod;
        if ((isClockDue || batch is not { Events: [], Best: null }) && Record.IsRunBy(claim))
        {
            var next = batch.Events.Where(message => message.Point is not null).Aggregate(Record, WithPoint);
            next = await WritePagesAsync(next, batch.Events, cancel);
            if (batch.Best is { } best)
                next = next.WithTotalsOf(best.Schedule) with { Best = await WriteBestAsync(next, best, cancel) };

            written = await store.ChangeAsync(Record, Publish, cancel) ?? Record;

            JobRecord? Publish(JobRecord now) => !now.IsRunBy(claim) ? null : now with
            {
                SecondsSpent = SecondsSpent,
                Pages = next.Pages,
                CheapestPoint = next.CheapestPoint,
                Status = next.Status,
                Best = next.Best,
                TotalCost = next.TotalCost,
                Makespan = next.Makespan,
                FinishDate = next.FinishDate,
            };
        }

        unwritten = null;
    }

    private static JobRecord WithPoint(JobRecord record, WatchJobResponse message)
    {
        var result = message.Point.Result;
        record = record with { Status = TradeoffPlan.StatusWith(record.Status, result) };
        return result.Schedule is { } schedule && (record.TotalCost is null || schedule.TotalCost < record.TotalCost)
            ? record.WithTotalsOf(schedule) with { CheapestPoint = message.EventNumber }
            : record;
    }

    /// <summary>
    /// Writes alternate between two parts, so the part that the record names stays whole if this write is cut off.
    /// </summary>
    private Task<EventPart> WriteBestAsync(JobRecord record, Improvement best, CancellationToken cancel)
    {
        var number = record.LastEvent + 1;
        WatchJobResponse message = new() { Improvement = best, EventNumber = number };
        return store.WriteEventsAsync(claim, $"best-{claim.Attempts}-{number % 2}", [message], cancel);
    }

    /// <summary>
    /// Splits events into pages, which are small because each watcher holds one in memory. If the store has no room for
    /// stages, one Skipped event stands for them all.
    /// </summary>
    private async Task<List<List<WatchJobResponse>>> PagesAsync(List<WatchJobResponse> events, CancellationToken cancel)
    {
        List<List<WatchJobResponse>> pages = [];
        var bytes = PageBytes;
        foreach (var message in events)
        {
            if (bytes >= PageBytes)
            {
                pages.Add([]);
                bytes = 0;
            }

            pages[^1].Add(message);
            bytes += message.CalculateSize();
        }

        if (pages.Count == 0 || !claim.IsSolve || await HasRoomAsync(events, cancel))
            return pages;

        var last = events[^1].EventNumber;
        return [[new() { Skipped = new() { Stages = (int)(last - Record.LastEvent) }, EventNumber = last }]];
    }

    /// <summary>Stages leave the last eighth of the store to other callers' jobs.</summary>
    private async Task<bool> HasRoomAsync(List<WatchJobResponse> stages, CancellationToken cancel)
    {
        var usage = await store.MeasureAsync(cancel);
        return usage.Bytes + stages.Sum(stage => stage.CalculateSize()) <= usage.Limit / 8 * 7;
    }

    private sealed record Batch(List<WatchJobResponse> Events, Improvement? Best);
}
