using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.State;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>
/// Moves that change the mode of the activity at the cursor, often with others that make the change pay.
/// </summary>
internal sealed class ModeMoves(SearchState state, ulong seed)
{
    private const int MaxSiblings = 64;

    private readonly Rows<SearchMode> modes = state.Instance.Modes;
    private readonly Tuning tuning = state.Instance.Tuning;
    private Rng rng = new(seed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double threshold)
    {
        int j = state.ActivityAt(state.Cursor), mode = OtherMode(j);
        if (mode < 0)
        {
            return false;
        }

        var adapts = rng.Chance(tuning.AdaptShare);
        state.ProposeMode(j, mode);
        if (rng.Chance(tuning.AlignShare))
        {
            AlignSiblings(j);
        }

        if (state.HasBudgets)
        {
            while (rng.Chance(tuning.TradeShare))
            {
                AddChange(rng.Chance(tuning.NearTradeShare) ? tuning.NearReach : int.MaxValue, tuning.TradeCandidates);
            }
        }
        else if (rng.Chance(tuning.PairShare))
        {
            AddChange(tuning.NearReach, candidates: 1);
        }

        return state.TryMove(threshold, adapts);
    }

    /// <summary>One of an activity's other modes at random, or -1 if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OtherMode(int activity)
    {
        int first = modes.First(activity), others = modes.End(activity) - first - 1;
        var mode = first + rng.Below(others);

        // The shift gives -1 for a mode before the present one, so this skips the present mode with no branch.
        return others == 0 ? -1 : mode + 1 + ((mode - state.Of(activity).Mode) >> 31);
    }

    /// <summary>
    /// Adds the most promising of a few changes to later activities, as when one must pay for another from a budget.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChange(int reach, int candidates)
    {
        reach = Math.Min(reach, state.MovesEnd - state.Cursor - 1);
        var (best, bestMode, least) = (-1, 0, double.MaxValue);
        for (var i = 0; i < candidates && reach > 0; i++)
        {
            int j = state.ActivityAt(state.Cursor + 1 + rng.Below(reach)), mode = OtherMode(j);
            ref readonly var activity = ref state.Of(j);
            if (mode >= 0 && !activity.HasProposal)
            {
                var finish = activity.Start + modes.Item(mode).Duration;
                var score = state.EvaluateMode(activity.Mode, mode, activity.Start) +
                    (state.Penalties.Lateness * Positive(finish - Max(activity.LatestFinish, activity.Finish)));
                (best, bestMode, least) = score < least ? (j, mode, score) : (best, bestMode, least);
            }
        }

        state.Work.Add(candidates);
        if (best >= 0)
        {
            state.ProposeMode(best, bestMode);
        }
    }

    /// <summary>
    /// Gives the other predecessors of one successor the cheapest modes that finish when this activity now does.
    /// A successor gains nothing until all of them are quicker, and loses nothing more once one is slower.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AlignSiblings(int j)
    {
        var successors = state.Instance.Network.Successors[j];
        if (successors.IsEmpty)
        {
            return;
        }

        // Of two successors, the one that is ready sooner is likelier to be waiting for this activity.
        var next = successors[rng.Below(successors.Length)].Other;
        var other = successors[rng.Below(successors.Length)].Other;
        next = state.Of(other).Ready < state.Of(next).Ready ? other : next;
        var target = state.Of(j).Start + modes.Item(state.Of(j).Proposed).Duration;
        var isQuicker = target < state.Of(j).Finish;
        var siblings = state.Instance.Network.Predecessors[next];
        foreach (var (i, _, _, _) in siblings[..Math.Min(siblings.Length, MaxSiblings)])
        {
            ref readonly var sibling = ref state.Of(i);
            if (state.PositionOf(i) <= state.Cursor || state.PositionOf(i) >= state.MovesEnd || sibling.HasProposal ||
                (sibling.Finish > target) != isQuicker)
            {
                continue;
            }

            var (best, least) = (-1, isQuicker ? double.MaxValue : 0);
            for (var m = modes.First(i); m < modes.End(i); m++)
            {
                if (m != sibling.Mode && sibling.Start + modes.Item(m).Duration <= target)
                {
                    var score = state.EvaluateMode(sibling.Mode, m, sibling.Start);
                    (best, least) = score < least ? (m, score) : (best, least);
                }
            }

            if (best >= 0)
            {
                state.ProposeMode(i, best);
            }

            state.Work.Add(2);
        }
    }
}
