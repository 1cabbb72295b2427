using System.Runtime.CompilerServices;
using static Mmrcps.Engine.Search.Branchless;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Lets an activity that a move has shifted change its own mode in answer: a quicker one if it would now be late, or a
/// cheaper one if it has gained time. Trades of time between activities so take one move, not two with a dear step
/// between.
/// </summary>
internal sealed class Adaptation(Timetable table, ulong seed)
{
    private Rng rng = new(seed);

    /// <summary>
    /// The mode that an activity should take now that it is ready at another time, or -1 to keep its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Answer(int activity, int ready)
    {
        ref var slot = ref table.Slots[activity];
        var start = ready > slot.Start || !slot.IsWaiting ? ready : slot.Start;
        if (start == slot.Start || slot.Proposed != slot.Mode || table.Positions[activity] >= table.Guard ||
            !rng.Chance(Tuning.AdaptChance))
        {
            return -1;
        }

        var bound = rng.Chance(Tuning.AdaptSlackChance) ? Max(slot.Latest, slot.Finish) : slot.Finish;
        var overrun = Positive(start + slot.Finish - slot.Start - bound);
        if (start > slot.Start && overrun == 0)
        {
            return -1;
        }

        var price = Tuning.AdaptLatePrice * table.LatePrice;
        var (best, least) = (-1, price * overrun);
        for (var mode = table.Frame.FirstMode[activity]; mode < table.Frame.FirstMode[activity + 1]; mode++)
        {
            if (mode != slot.Mode)
            {
                var score = table.Ledger.Quote(slot.Mode, mode) + table.ExtraCost(slot.Mode, mode, start) +
                    (price * Positive(start + table.Modes[mode].Duration - bound));
                (best, least) = score < least ? (mode, score) : (best, least);
                table.Work++;
            }
        }

        return best;
    }
}
