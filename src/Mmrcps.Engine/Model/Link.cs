using System.Collections.Immutable;

namespace Mmrcps.Engine;

internal enum LinkType { FinishToStart, StartToStart, FinishToFinish, StartToFinish }

/// <summary>An offer to take some periods off a link's lag, at a price.</summary>
internal readonly record struct Overlap(int Periods, double Cost)
{
    /// <summary>The measure that offered it.</summary>
    public int? Measure { get; init; }
}

/// <summary>
/// One end of an activity is at least one end of its predecessor plus the lag, which may be negative.
/// </summary>
internal readonly record struct Link(int Predecessor, LinkType Type = LinkType.FinishToStart, int Lag = 0)
{
    /// <summary>The lag counts its working periods. A lag of 0 does so only on a link to a finish.</summary>
    public Calendar Calendar { get; init; }

    /// <summary>The percentage of the duration of the predecessor's mode that is added to the lag.</summary>
    public double Percent { get; init; }

    /// <summary>
    /// On a link to a finish, a calendar over whose days off that finish is taken to last. A finish on Friday evening
    /// then meets a lag that ends on Sunday.
    /// </summary>
    public Calendar Rest { get; init; }

    /// <summary>Null if it has none. The methods know nothing of them: see <c>OverlapNodes</c>.</summary>
    public Overlap[]? Overlaps { get; init; }

    /// <summary>Whether a lag of 0 goes by the clock on a link to a finish too.</summary>
    public bool ZeroIsByTheClock { get; init; }

    public bool FromFinish => Type is LinkType.FinishToStart or LinkType.FinishToFinish;

    public bool ToFinish => Type is LinkType.FinishToFinish or LinkType.StartToFinish;

    /// <summary>Whether this is the paper's kind of precedence: finish to start, with no lag.</summary>
    public bool IsPlain => Type == LinkType.FinishToStart && Lag == 0 && Percent == 0;

    /// <summary>Whether it is measured on its calendar, and not on the clock.</summary>
    public bool CountsWork => !Calendar.IsAlways && (Lag != 0 || Percent != 0 || (ToFinish && !ZeroIsByTheClock));

    /// <summary>The same link with its largest overlap taken.</summary>
    public Link Loosest() => Overlaps is null ? this : Eased(Overlaps.Max(overlap => overlap.Periods));

    /// <summary>The same link with a shorter lag, and no overlaps left to take.</summary>
    public Link Eased(int periods) => this with { Lag = Lag - periods, Overlaps = null };

    /// <summary>
    /// The time of the successor's linked end, and the earliest that the link allows, both in the periods that the link
    /// counts. The lag must be fixed. Times are widened, because a schedule from outside may start at any integer.
    /// </summary>
    public (long Actual, long Limit) Compare((long Start, long Finish) theirs, (long Start, long Finish) ours)
    {
        var (from, to) = (FromFinish ? theirs.Finish : theirs.Start, ToFinish ? ours.Finish : ours.Start);
        to = Rest.IsAlways ? to : Rest.NextWork((int)to);
        return CountsWork ? (Calendar.Worked((int)to), (long)Calendar.Worked((int)from) + Lag) : (to, from + Lag);
    }

    /// <summary>The same link with a fixed lag, given the duration of the predecessor's mode.</summary>
    public Link After(int duration) => Percent == 0 ? this : this with
    {
        Lag = Lag + (int)Math.Round(Percent * duration / 100, MidpointRounding.AwayFromZero),
        Percent = 0,
    };

    /// <summary>The least and the greatest lag that the predecessor's modes give.</summary>
    public (int Least, int Most) Lags(ImmutableArray<Activity> activities)
    {
        var (least, most) = Percent == 0 ? (Lag, Lag) : (int.MaxValue, int.MinValue);
        foreach (var mode in Percent == 0 ? [] : activities[Predecessor].Modes)
        {
            (least, most) = (Math.Min(least, After(mode.LagBase).Lag), Math.Max(most, After(mode.LagBase).Lag));
        }

        return (least, most);
    }
}
