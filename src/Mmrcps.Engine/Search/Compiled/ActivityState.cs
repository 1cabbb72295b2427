using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>Where one activity stands during a search, in the search's direction of time.</summary>
internal struct ActivityState
{
    public int Start;

    public int Finish;

    /// <summary>The first start that its links allow. If it starts later, it waits for resources.</summary>
    public int Ready;

    /// <summary>By how much it finishes after it is due.</summary>
    public int Lateness;

    public int Mode;

    /// <summary>Its mode in the move being tried. Between moves, the same as <see cref="Mode"/>.</summary>
    public int Proposed;

    /// <summary>The last finish that could be on time, if everything after it took its shortest mode.</summary>
    public int Due;

    /// <summary>The same with the modes that its successors had when the sweep began. Only a guide.</summary>
    public int LatestFinish;

    public readonly int Duration => Finish - Start;

    public readonly bool IsWaiting => Start > Ready;

    public readonly bool HasProposal => Proposed != Mode;
}

/// <summary>The activities of a search, as their links see them.</summary>
internal readonly struct SearchTimes(ActivityState[] all, Instance source) : ITimes
{
    public Interval? SpanOf(int activity) => new Interval(all.At(activity).Start, all.At(activity).Finish);

    public int LagBaseOf(int activity) => source.Modes.Item(all.At(activity).Proposed).Timing.LagBase;
}
