namespace Mmrcps.Engine;

/// <summary>One end of an activity is at most one end of another plus the lag, which may be negative.</summary>
/// <param name="Other">Any activity, and not only a predecessor.</param>
/// <param name="Type">As on a link, with the other activity in the place of the predecessor.</param>
/// <param name="Lag">In the working periods of <see cref="Calendar"/>, even if it is 0.</param>
internal readonly record struct MaxLag(int Other, LinkType Type, int Lag)
{
    public Calendar Calendar { get; init; }

    /// <summary>
    /// The time of the other activity's end, if that has already happened. The lag is then just a date.
    /// </summary>
    public int? Since { get; init; }

    public bool FromFinish => Type is LinkType.FinishToStart or LinkType.FinishToFinish;

    public bool ToFinish => Type is LinkType.FinishToFinish or LinkType.StartToFinish;

    /// <summary>The last time for this activity's end, given the time of the other's.</summary>
    public int Latest(int theirs) => Math.Min(Calendar.StartOf(Calendar.Worked(theirs) + Lag), Project.Never);
}
