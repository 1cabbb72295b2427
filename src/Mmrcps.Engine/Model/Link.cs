namespace Mmrcps.Engine;

internal enum LinkType { FinishToStart, StartToStart, FinishToFinish, StartToFinish }

/// <summary>
/// One end of an activity is at least one end of its predecessor plus the lag, which may be negative.
/// </summary>
internal readonly record struct Link(int Predecessor, LinkType Type = LinkType.FinishToStart, int Lag = 0)
{
    /// <summary>The lag counts its working periods. A lag of 0 does so only on a link to a finish.</summary>
    public Calendar Calendar { get; init; }

    public bool FromFinish => Type is LinkType.FinishToStart or LinkType.FinishToFinish;

    public bool ToFinish => Type is LinkType.FinishToFinish or LinkType.StartToFinish;

    /// <summary>Whether this is the paper's kind of precedence: finish to start, with no lag.</summary>
    public bool IsPlain => Type == LinkType.FinishToStart && Lag == 0;

    /// <summary>Whether it is measured on its calendar, and not on the clock.</summary>
    public bool CountsWork => !Calendar.IsAlways && (Lag != 0 || ToFinish);
}
