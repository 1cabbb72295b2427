using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>Moves that touch the whole project. They are tried with the cursor at the head of the list.</summary>
internal sealed class ProjectMoves(SearchState state, ulong seed)
{
    private const int None = -1;

    private readonly SearchInstance instance = state.Instance;
    private Rng rng = new(seed);

    /// <summary>
    /// Moves the handover. Where some work is tied to dates, a later handover buys time for cheaper modes but holds
    /// that work for longer.
    /// </summary>
    public bool TryHandover(double threshold)
    {
        if (!instance.IsMirrored || instance.Source.IsFreeToShift)
        {
            return false;
        }

        var step = Math.Clamp(state.Origin + HandoverStep(), 0, instance.Horizon) - state.Origin;
        return step != 0 && state.TryOrigin(step, threshold);
    }

    /// <summary>
    /// Switches a priced selector off, another on, or both. One activity at a time would never do it: a fee is saved
    /// only with the last mode that takes it, and must be paid with the first.
    /// </summary>
    public bool TrySelectors(double threshold)
    {
        var priced = instance.Source.Selectors.Priced;
        if (priced.IsEmpty)
        {
            return false;
        }

        var dropped = rng.Chance(0.7) ? AnyPricedOf(state[rng.Below(state.End)].Mode) : None;
        var added = priced[rng.Below(priced.Length)];
        added = state.IsOn(added) || rng.Chance(0.3) ? None : added;
        if (dropped == None && added == None)
        {
            return false;
        }

        var adapts = rng.Chance(0.5);
        for (var j = 0; j < instance.Count; j++)
        {
            if (Replacement(j, dropped, added) is { } mode)
            {
                state.ProposeMode(j, mode);
            }
        }

        state.Work.Add(instance.Count);
        state.ProposeWholeWindow();
        return state.TryMove(threshold, adapts);
    }

    private int AnyPricedOf(int mode)
    {
        var (drawn, seen) = (None, 0);
        foreach (var selector in instance.Source.Modes.Item(mode).Selectors)
        {
            var isPriced = instance.Source.Selectors[selector].IsPriced;
            drawn = isPriced && (++seen == 1 || rng.Below(seen) == 0) ? selector : drawn;
        }

        return drawn;
    }

    /// <summary>Whether all the priced selectors of a mode are on after the move.</summary>
    private bool IsOpen(in CompiledMode mode, int dropped, int added)
    {
        foreach (var selector in mode.Selectors)
        {
            if (instance.Source.Selectors[selector].IsPriced && selector != added &&
                (selector == dropped || !state.IsOn(selector)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Enough to close a gap at the origin or to be on time, or else of any size but mostly small.</summary>
    private int HandoverStep()
    {
        if (state.EarliestStart > state.Origin)
        {
            return state.EarliestStart - state.Origin;
        }

        if (state.Lateness > 0 && rng.Chance(0.3))
        {
            return -state[rng.Below(state.End)].Lateness;
        }

        var most = rng.Chance(0.8) ? 4.0 * instance.TimeScale : instance.Horizon;
        return (rng.Chance(0.5) ? 1 : -1) * (int)Math.Pow(most, rng.Below(1024) / 1024.0);
    }

    /// <summary>The mode that an activity should change to, if any.</summary>
    private int? Replacement(int j, int dropped, int added)
    {
        ref readonly var activity = ref state.Of(j);
        var mustLeave = instance.Source.Modes.Item(activity.Mode).Takes(dropped);
        var (best, least) = ((int?)null, mustLeave ? double.MaxValue : 0);
        for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
        {
            ref readonly var mode = ref instance.Source.Modes.Item(m);
            if ((mustLeave || mode.Takes(added)) && IsOpen(mode, dropped, added))
            {
                var score = state.EstimateMode(j, m);
                (best, least) = score < least ? (m, score) : (best, least);
            }
        }

        return best;
    }
}
