namespace Mmrcps.Engine.Instances;

/// <summary>
/// The times that an activity's own constraints allow it: its earliest start, its latest finish and its pin. Links,
/// resources and the deadline play no part.
/// </summary>
/// <param name="Release">The first start.</param>
/// <param name="LatestStart">The last start, which only a pin limits.</param>
/// <param name="LatestFinish">The last finish.</param>
internal readonly record struct Window(int Release, int LatestStart, int LatestFinish)
{
    /// <summary>Later than any schedule needs, and safe to add a duration or a lag to.</summary>
    public const int Never = 3 * Project.MaxPeriod;

    public static Window Open => new(0, Never, Never);

    public bool IsPinned => LatestStart != Never;

    /// <summary>The last period that it names.</summary>
    public int LastEvent => Math.Max(Release, LatestFinish == Never ? 0 : LatestFinish);

    public static Window Of(Activity activity) => new(
        Math.Max(activity.EarliestStart, activity.PinnedStart ?? 0),
        activity.PinnedStart ?? Never,
        activity.LatestFinish ?? Never);

    /// <summary>The same window in a project that must end by a given time.</summary>
    public Window Until(int end) => this with { LatestFinish = Math.Min(LatestFinish, end) };

    /// <summary>The last finish for work of a given duration.</summary>
    public int Due(int duration) => Math.Min(LatestFinish, LatestStart + duration);

    /// <summary>By how much work is too late for the window. Zero or less if it is not.</summary>
    public int Lateness(int start, int finish) => Math.Max(start - LatestStart, finish - LatestFinish);

    public bool Holds(int start, int finish) => start >= Release && Lateness(start, finish) <= 0;
}
