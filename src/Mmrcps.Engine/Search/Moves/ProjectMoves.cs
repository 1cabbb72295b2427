using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.State;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>Moves that touch the whole project. They are tried with the cursor at the head of the list.</summary>
internal sealed class ProjectMoves(SearchState state, ulong seed)
{
    private const int Nobody = CompiledMode.NoPartner;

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
    /// Drops a partner, engages one, or both. One activity at a time would never do it: a fee is saved only with the
    /// last job, and must be paid with the first.
    /// </summary>
    public bool TryPartners(double threshold)
    {
        if (instance.Source.EngagementCosts.IsEmpty)
        {
            return false;
        }

        var dropped = rng.Chance(0.7) ? PartnerOf(state[rng.Below(state.End)].Mode) : Nobody;
        var added = rng.Below(instance.Source.EngagementCosts.Length);
        added = state.IsEngaged(added) || rng.Chance(0.3) ? Nobody : added;
        if (dropped == Nobody && added == Nobody)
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

    private int PartnerOf(int mode) => instance.Source.Modes.Item(mode).Partner;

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
        var mustLeave = dropped != Nobody && PartnerOf(activity.Mode) == dropped;
        var (best, least) = ((int?)null, mustLeave ? double.MaxValue : 0);
        for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
        {
            var partner = PartnerOf(m);
            var isOpen = partner == Nobody
                ? mustLeave
                : partner == added || (mustLeave && partner != dropped && state.IsEngaged(partner));
            if (isOpen)
            {
                var finish = activity.Start + instance.Modes.Item(m).Duration;
                var score = state.ExtraCost(activity.Mode, m, activity.Start) +
                    state.EvaluateBudgets(activity.Mode, m) +
                    (state.Penalties.Lateness * Positive(finish - Max(activity.LatestFinish, activity.Finish)));
                (best, least) = score < least ? (m, score) : (best, least);
            }
        }

        return best;
    }
}
