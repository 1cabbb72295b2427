using static Mmrcps.Engine.Search.Branchless;

namespace Mmrcps.Engine.Search;

/// <summary>Moves that touch the whole project. They are tried with the cursor at the head of the list.</summary>
internal sealed class ProjectMoves(Timetable table, Decoder decoder, ulong seed)
{
    private Rng rng = new(seed);

    /// <summary>
    /// Moves the handover. Where dates tie some work down, a later handover buys time for cheaper modes but holds that
    /// work for longer.
    /// </summary>
    public void TryHandover(double allowed)
    {
        var frame = table.Frame;
        if (!frame.Mirrored || frame.IsFreeToShift)
        {
            return;
        }

        var step = Math.Clamp(table.Origin + HandoverStep(), 0, frame.Horizon) - table.Origin;
        if (step == 0)
        {
            return;
        }

        // Holding is counted from the origin, so work that shifts with it costs the same.
        var weight = 0.0;
        foreach (ref var slot in table.Slots.AsSpan())
        {
            weight += table.Modes[slot.Mode].Weight;
        }

        table.Origin += step;
        decoder.Restart();

        // Everything may gain the whole step, which is more than a move is usually given credit for.
        var gain = (int)Math.Min(Math.Abs(step) / Tuning.Hope, frame.Horizon) + 1;
        if (decoder.Try(new(table.End - 1, -step * weight, gain, Adapts: false), allowed))
        {
            table.Cost -= step * weight;
            return;
        }

        table.Origin -= step;
        decoder.Restart();
    }

    /// <summary>
    /// Drops a partner, engages one, or both. One activity at a time would never do it: a fee is saved only with the
    /// last job, and must be paid with the first.
    /// </summary>
    public void TryPartners(double allowed)
    {
        var ledger = table.Ledger;
        if (ledger.Partners == 0)
        {
            return;
        }

        var dropped = rng.Chance(0.7) ? ledger.PartnerOf(table[rng.Below(table.End)].Mode) : -1;
        var added = rng.Below(ledger.Partners);
        added = ledger.IsEngaged(added) || rng.Chance(0.3) ? -1 : added;
        if (dropped < 0 && added < 0)
        {
            return;
        }

        var move = new Move(table.End - 1, 0, 0, rng.Chance(0.5));
        for (var j = 0; j < table.Slots.Length; j++)
        {
            if (Replacement(j, dropped, added) is var mode and >= 0)
            {
                var gain = table.Slots[j].Finish - table.Slots[j].Start - table.Modes[mode].Duration;
                move = move with { Change = move.Change + table.Propose(j, mode), Gain = Max(move.Gain, gain) };
            }
        }

        table.Work += table.Slots.Length;
        if (!decoder.Try(move, allowed))
        {
            table.Withdraw();
        }
    }

    /// <summary>Enough to close a gap at the origin or to be on time, or else of any size but mostly small.</summary>
    private int HandoverStep()
    {
        if (table.EarliestFrom[0] > table.Origin)
        {
            return table.EarliestFrom[0] - table.Origin;
        }

        if (table.Late > 0 && rng.Chance(0.3))
        {
            return -table[rng.Below(table.End)].Late;
        }

        var most = rng.Chance(0.8) ? 4.0 * table.Frame.Tick : table.Frame.Horizon;
        return (rng.Chance(0.5) ? 1 : -1) * (int)Math.Pow(most, rng.Below(1024) / 1024.0);
    }

    /// <summary>The mode that an activity should change to, or -1.</summary>
    private int Replacement(int activity, int dropped, int added)
    {
        var ledger = table.Ledger;
        ref var slot = ref table.Slots[activity];
        var mustLeave = dropped >= 0 && ledger.PartnerOf(slot.Mode) == dropped;
        var (best, least) = (-1, mustLeave ? double.MaxValue : 0);
        for (var mode = table.Frame.FirstMode[activity]; mode < table.Frame.FirstMode[activity + 1]; mode++)
        {
            var partner = ledger.PartnerOf(mode);
            var isOpen = partner < 0
                ? mustLeave
                : partner == added || (mustLeave && partner != dropped && ledger.IsEngaged(partner));
            if (isOpen)
            {
                var overrun = Positive(slot.Start + table.Modes[mode].Duration - Max(slot.Latest, slot.Finish));
                var score = table.ExtraCost(slot.Mode, mode, slot.Start) + ledger.QuoteBudgets(slot.Mode, mode) +
                    (table.LatePrice * overrun);
                (best, least) = score < least ? (mode, score) : (best, least);
            }
        }

        return best;
    }
}
