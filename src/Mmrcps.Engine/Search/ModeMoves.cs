using System.Runtime.CompilerServices;
using static Mmrcps.Engine.Search.Branchless;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Moves that change the mode of the activity at the cursor, often with others that make the change pay.
/// </summary>
internal sealed class ModeMoves(Timetable table, Decoder decoder, ulong seed)
{
    private readonly int[] firstMode = table.Frame.FirstMode;
    private Rng rng = new(seed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double allowed)
    {
        int j = table.Order[decoder.Cursor], mode = OtherMode(j);
        if (mode < 0)
        {
            return false;
        }

        var move = With(new(decoder.Cursor, 0, 0, rng.Chance(Tuning.AdaptShare)), j, mode);
        if (rng.Chance(Tuning.AlignShare))
        {
            move = Align(move, j);
        }

        if (!table.Ledger.HasBudgets)
        {
            move = rng.Chance(Tuning.PairShare) ? Pair(move, Tuning.Neighbours, 1) : move;
        }
        else
        {
            for (var share = Tuning.TradeShare; rng.Chance(share); share = Tuning.NextTradeShare)
            {
                move = Pair(move, rng.Chance(0.3) ? Tuning.Neighbours : int.MaxValue, Tuning.TradeRivals);
            }
        }

        if (decoder.Try(move, allowed))
        {
            return true;
        }

        table.Withdraw();
        return false;
    }

    /// <summary>One of an activity's other modes at random, or -1 if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OtherMode(int activity)
    {
        int first = firstMode.At(activity), others = firstMode.At(activity + 1) - first - 1;
        var mode = first + rng.Below(others);
        return others == 0 ? -1 : mode + 1 + ((mode - table.Slots.At(activity).Mode) >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move With(in Move move, int activity, int mode)
    {
        ref var slot = ref table.Slots.At(activity);
        return new(
            Max(move.Last, table.Positions.At(activity)),
            move.Change + table.Propose(activity, mode),
            Max(move.Gain, slot.Finish - slot.Start - table.Modes.At(mode).Duration),
            move.Adapts);
    }

    /// <summary>
    /// Adds the most promising of a few changes to later activities, as when one must pay for another from a budget.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Move Pair(in Move move, int reach, int rivals)
    {
        reach = Math.Min(reach, table.Guard - decoder.Cursor - 1);
        var (best, bestMode, least) = (-1, 0, double.MaxValue);
        for (var i = 0; i < rivals && reach > 0; i++)
        {
            int position = decoder.Cursor + 1 + rng.Below(reach), j = table.Order.At(position), mode = OtherMode(j);
            ref var slot = ref table.Slots.At(j);
            if (mode >= 0 && slot.Proposed == slot.Mode)
            {
                var finish = slot.Start + table.Modes.At(mode).Duration;
                var score = table.Ledger.Quote(slot.Mode, mode) + table.ExtraCost(slot.Mode, mode, slot.Start) +
                    (table.LatePrice * Positive(finish - Max(slot.Latest, slot.Finish))) +
                    (Tuning.TradeDelayPrice * table.WeightFrom.At(position) * (finish - slot.Finish));
                (best, bestMode, least) = score < least ? (j, mode, score) : (best, bestMode, least);
            }
        }

        table.Work += rivals;
        return best < 0 ? move : With(move, best, bestMode);
    }

    /// <summary>
    /// Gives the other predecessors of one successor the cheapest modes that finish when this activity now does.
    /// A successor gains nothing until all of them are quicker, and loses nothing more once one is slower.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Move Align(Move move, int activity)
    {
        var successors = table.Frame.Network.Successors[activity];
        if (successors.IsEmpty)
        {
            return move;
        }

        // Of two successors, the one that is ready sooner is likelier to be waiting for this activity.
        var next = successors[rng.Below(successors.Length)].Other;
        var rival = successors[rng.Below(successors.Length)].Other;
        next = table.Slots[rival].Ready < table.Slots[next].Ready ? rival : next;
        var target = table.Slots[activity].Start + table.Modes[table.Slots[activity].Proposed].Duration;
        var isQuicker = target < table.Slots[activity].Finish;
        var siblings = table.Frame.Network.Predecessors[next];
        foreach (ref readonly var arc in siblings[..Math.Min(siblings.Length, 64)])
        {
            ref var slot = ref table.Slots[arc.Other];
            var position = table.Positions[arc.Other];
            if (position <= decoder.Cursor || position >= table.Guard || slot.Proposed != slot.Mode ||
                (slot.Finish > target) != isQuicker)
            {
                continue;
            }

            var (best, least) = (-1, isQuicker ? double.MaxValue : 0);
            for (var mode = firstMode[arc.Other]; mode < firstMode[arc.Other + 1]; mode++)
            {
                if (slot.Start + table.Modes[mode].Duration <= target)
                {
                    var score = table.ExtraCost(slot.Mode, mode, slot.Start) + table.Ledger.Quote(slot.Mode, mode);
                    (best, least) = score < least && mode != slot.Mode ? (mode, score) : (best, least);
                }
            }

            move = best < 0 ? move : With(move, arc.Other, best);
            table.Work += 2;
        }

        return move;
    }
}
