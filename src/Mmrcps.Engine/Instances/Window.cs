using static Mmrcps.Engine.Project;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// The times that an activity's own constraints allow it. Links, resources and the deadline play no part.
/// </summary>
/// <param name="Release">The first start.</param>
/// <param name="LatestStart">The last start, which only a pin or a maximum lag from the past limits.</param>
/// <param name="EarliestFinish">The first finish.</param>
/// <param name="LatestFinish">The last finish.</param>
internal readonly record struct Window(int Release, int LatestStart, int EarliestFinish, int LatestFinish)
{
    public static Window Open => new(0, Never, 0, Never);

    public bool IsPinned => LatestStart <= Release;

    public bool HasLatestStart => LatestStart < Never;

    /// <summary>The last date that the window names.</summary>
    public int LastDate => Math.Max(Math.Max(Release, EarliestFinish), LatestFinish == Never ? 0 : LatestFinish);

    public static Window Of(Activity activity)
    {
        var (start, finish) = (activity.PinnedStart ?? Never, activity.LatestFinish ?? Never);
        foreach (var lag in activity.MaxLags)
        {
            ref var latest = ref lag.ToFinish ? ref finish : ref start;
            latest = lag.Since is { } theirs ? Math.Min(latest, lag.Latest(theirs)) : latest;
        }

        return new(Math.Max(activity.EarliestStart, activity.PinnedStart ?? 0), start, activity.EarliestFinish, finish);
    }

    /// <summary>The same window in a project that must end by a given time.</summary>
    public Window Until(int end) => this with { LatestFinish = Math.Min(LatestFinish, end) };

    /// <summary>The time from which some work may start.</summary>
    public int ReleaseOf(Timing timing) =>
        EarliestFinish > Release ? Math.Max(Release, timing.StartToFinishFrom(EarliestFinish)) : Release;

    /// <summary>The time by which it must finish.</summary>
    public int Due(Timing timing) =>
        HasLatestStart ? Math.Min(LatestFinish, timing.FinishToStartBy(LatestStart)) : LatestFinish;

    /// <summary>By how much work is too early for the window. Zero or less if it is not.</summary>
    public int Earliness(int start, int finish) => Math.Max(Release - start, EarliestFinish - finish);

    /// <summary>By how much work is too late for the window. Zero or less if it is not.</summary>
    public int Lateness(int start, int finish) => Math.Max(start - LatestStart, finish - LatestFinish);

    public bool Contains(Interval span) =>
        Earliness(span.Start, span.Finish) <= 0 && Lateness(span.Start, span.Finish) <= 0;
}
