namespace Mmrcps.Engine.Primitives;

/// <summary>
/// The effort that a search may spend. It ends at a count of work, at a time, or on cancelling, whichever comes first.
/// </summary>
internal readonly record struct SearchBudget
{
    private const long Never = long.MaxValue / 2;

    private readonly WorkCounter counter;
    private readonly TimeProvider clock;
    private readonly CancellationToken cancellation;

    /// <summary>A budget that begins now. Either limit may be left unset.</summary>
    public SearchBudget(
        WorkCounter counter, long? work, TimeProvider clock, TimeSpan? time, CancellationToken cancellation)
    {
        (this.counter, this.clock, this.cancellation) = (counter, clock, cancellation);
        (FromWork, ToWork, FromTime) = (counter.Done, counter.Done + work ?? Never, clock.GetTimestamp());
        ToTime = FromTime + (long?)(time?.TotalSeconds * clock.TimestampFrequency) ?? Never;
    }

    /// <summary>An amount of work, from now, however long it takes.</summary>
    public SearchBudget(WorkCounter counter, long work)
        : this(counter, work, TimeProvider.System, null, CancellationToken.None)
    {
    }

    /// <summary>The share that is used up, from 0. At 1 or more it is spent. A paused search waits here.</summary>
    public double Used
    {
        get
        {
            (clock as PausableClock)?.WaitIfPaused(cancellation);
            if (cancellation.IsCancellationRequested || counter.Done >= ToWork || ToTime <= FromTime)
            {
                return 1;
            }

            var elapsed = ToTime == Never ? 0 : clock.GetTimestamp() - FromTime;
            return Math.Max((double)WorkDone / (ToWork - FromWork), (double)elapsed / (ToTime - FromTime));
        }
    }

    public WorkCounter Counter => counter;

    public bool IsSpent => Used >= 1;

    public bool IsCancelled => cancellation.IsCancellationRequested;

    public long WorkDone => counter.Done - FromWork;

    /// <summary>About how much more work there is room for, at the speed so far.</summary>
    public double WorkLeft =>
        Used is var used and > 0 && WorkDone > 0 ? WorkDone * (1 - used) / used : ToWork - counter.Done;

    /// <summary>What is left of each limit that is set.</summary>
    public (long? Work, TimeSpan? Time) Remainder => (
        ToWork == Never ? null : Math.Max(0, ToWork - counter.Done),
        ToTime == Never ? null : clock.GetElapsedTime(clock.GetTimestamp(), ToTime));

    private long FromWork { get; init; }

    private long ToWork { get; init; }

    private long FromTime { get; init; }

    private long ToTime { get; init; }

    /// <summary>Whether something that cannot be interrupted would end in time.</summary>
    public bool HasTimeFor(TimeSpan time) => !cancellation.IsCancellationRequested &&
        (ToTime == Never || clock.GetElapsedTime(clock.GetTimestamp(), ToTime) >= time);

    /// <summary>A share of what is left.</summary>
    public SearchBudget Share(double share)
    {
        var now = ToTime == Never ? 0 : clock.GetTimestamp();
        return this with
        {
            FromWork = counter.Done,
            ToWork = ToWork == Never ? Never : counter.Done + (long)((ToWork - counter.Done) * share),
            FromTime = now,
            ToTime = ToTime == Never ? Never : now + (long)((ToTime - now) * share),
        };
    }

    /// <summary>What is left, up to an amount of work.</summary>
    public SearchBudget Take(double work) => Share(1) with { ToWork = (long)Math.Min(ToWork, counter.Done + work) };
}
