using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.State;

// The move being tried. It may change only the list from the cursor on.
internal sealed partial class SearchState
{
    // The activities that have a proposed mode.
    private readonly int[] proposals;
    private int proposalCount;

    // The list from the cursor on, as it was before a proposed order.
    private readonly int[] orderBefore;
    private int reordered;

    private PendingMove move;

    /// <summary>How many moves have been decoded, in whole or in part.</summary>
    public long Evaluations { get; private set; }

    /// <summary>What another mode would add to an activity's own cost, at a given start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExtraCost(int from, int to, int start)
    {
        ref readonly var before = ref modes.Item(from);
        ref readonly var after = ref modes.Item(to);
        return after.Base - before.Base + ((after.Weight - before.Weight) * calendar.WorkedWithin(Origin, start));
    }

    /// <summary>The same with fees, its price, and the penalties of budgets and selectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EvaluateMode(int from, int to, int start) => totals.Evaluate(from, to) + ExtraCost(from, to, start);

    /// <summary>What another mode would add for one activity, leaving out the selectors that a move switches.</summary>
    public double EstimateMode(int j, int mode)
    {
        ref readonly var activity = ref activities.At(j);
        var finish = activity.Start + modes.Item(mode).Duration;
        return ExtraCost(activity.Mode, mode, activity.Start) + totals.EvaluateBudgets(activity.Mode, mode) +
            (Penalties.Lateness * Positive(finish - Max(activity.LatestFinish, activity.Finish)));
    }

    /// <summary>The activity must have no proposal yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ProposeMode(int activity, int mode)
    {
        move.Last = Max(move.Last, positions.At(activity));
        move.Gain = Max(move.Gain, activities.At(activity).Duration - modes.Item(mode).Duration);
        move.Change += ChangeMode(activity, mode);
    }

    /// <summary>Puts the activities from the cursor on in another order, which must keep their links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ProposeOrder(ReadOnlySpan<int> list)
    {
        var part = order.AsSpan(Cursor, reordered = list.Length);
        part.CopyTo(orderBefore);
        list.CopyTo(part);
        (move.Last, move.Gain) = (Max(move.Last, Cursor + list.Length - 1), Max(move.Gain, Instance.TimeScale));
    }

    /// <summary>Has the move decoded to the end of the window, even if its effect seems to have died away.</summary>
    public void ProposeWholeWindow() => move.Last = End - 1;

    /// <summary>Keeps the move from being given up early, for one whose gains may come anywhere in the list.</summary>
    public void ProposeAnyGain() => move.Gain = Instance.Horizon;

    /// <summary>Decodes what has been proposed. Keeps it unless it adds more than the threshold.</summary>
    /// <param name="threshold">The most that it may add to the cost and the penalties.</param>
    /// <param name="adapts">Whether activities that it shifts may respond by changing their own mode.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMove(double threshold, bool adapts)
    {
        var isKept = decoder.Try(threshold, adapts);
        if (!isKept && reordered > 0)
        {
            orderBefore.AsSpan(0, reordered).CopyTo(order.AsSpan(Cursor));
        }

        while (proposalCount > 0)
        {
            ref var activity = ref activities.At(proposals.At(--proposalCount));
            if (isKept)
            {
                activity.Mode = activity.Proposed;
            }
            else
            {
                totals.Swap(activity.Proposed, activity.Mode);
                activity.Proposed = activity.Mode;
            }
        }

        (move, reordered) = (default, 0);
        return isKept;
    }

    /// <summary>A whole move, which shifts the origin. The window must be the whole list.</summary>
    public bool TryOrigin(int step, double threshold)
    {
        // Holding is counted from the origin, so work that shifts with it costs the same.
        var weight = 0.0;
        foreach (ref readonly var activity in Activities)
        {
            weight += modes.Item(activity.Mode).Weight;
        }

        var holding = -weight * calendar.WorkedWithin(Origin, Origin + step);
        var timeCost = Instance.HandoverCost(Origin += step);
        decoder.Restart();

        // Everything may gain the whole step, where other moves are expected to gain only a share.
        var gain = (int)Math.Min(Math.Abs(step) / Instance.Tuning.GainMargin, Instance.Horizon) + 1;
        move = new() { Last = End - 1, Change = holding + timeCost - handoverCost, Gain = gain };
        if (TryMove(threshold, adapts: false))
        {
            (ActivityCost, handoverCost) = (ActivityCost + holding, timeCost);
            return true;
        }

        Origin -= step;
        decoder.Restart();
        return false;
    }

    /// <summary>A whole move, which shifts the target of the activity at the cursor.</summary>
    public bool TryTarget(int target, double threshold, bool adapts)
    {
        var (j, before) = (order[Cursor], Targets[order[Cursor]]);
        move = new() { Last = Cursor, Change = Targets.Set(j, target), Gain = Positive(before - target) };
        var isKept = TryMove(threshold, adapts);
        Targets.Set(j, isKept ? target : before);
        return isKept;
    }

    /// <summary>Returns what it adds if nothing shifts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ChangeMode(int j, int mode)
    {
        ref var activity = ref activities.At(j);
        proposals.At(proposalCount++) = j;
        activity.Proposed = mode;
        return totals.Swap(activity.Mode, mode) + ExtraCost(activity.Mode, mode, activity.Start);
    }

    private struct PendingMove
    {
        /// <summary>The last position that it changes.</summary>
        public int Last;

        /// <summary>By how many periods it might bring later work forward.</summary>
        public int Gain;

        /// <summary>What it adds to the cost and the penalties if nothing shifts.</summary>
        public double Change;
    }
}
