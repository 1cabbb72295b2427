using System.Runtime.CompilerServices;
using Mmrcps.Engine.Search.Profiles;
using static Mmrcps.Engine.Search.Branchless;

namespace Mmrcps.Engine.Search;

/// <summary>The search's inner loop, compiled once for each kind of profile.</summary>
internal sealed class ProfileDecoder<TProfile>(Timetable table, Adaptation adaptation, TProfile empty) : Decoder
    where TProfile : struct, IProfile<TProfile>
{
    /// <summary>How many positions behind the cursor a gap can still be used.</summary>
    private const int Hindsight = 100;

    // Time that a move frees seldom reaches the end of a long list.
    private readonly double hopeShare = Tuning.Hope * Math.Clamp(120.0 / table.Order.Length, 0.4, 1);

    // Placing an activity among steps takes about twice as long as among periods.
    private readonly int placementWork = table.Frame.HasFewPeriods ? 1 : 2;

    // The slots as they were before the move, by position.
    private readonly Slot[] undo = new Slot[table.Order.Length];

    // What is taken before the window, before the cursor, and by the move being tried.
#pragma warning disable IDE0044 // Their methods change them: read-only fields would be copied for each call.
    private TProfile settled = empty.Empty();
    private TProfile prefix = empty.Empty();
    private TProfile trial = empty.Empty();
#pragma warning restore IDE0044

    // Gaps before these times are given up, at the window and at the cursor, so that a move's work does not grow with
    // the project.
    private int windowFloor, floor;

    public override void Restart()
    {
        (table.First, windowFloor) = (0, table.Origin);
        settled.CopyFrom(empty, windowFloor);
        Rewind();
    }

    public override void Settle(int first)
    {
        var earliest = int.MaxValue;
        for (; table.First < first; table.First++)
        {
            ref var slot = ref table[table.First];
            earliest = Math.Min(earliest, settled.Place(slot.Mode, slot.Finish - slot.Start, slot.Start));
        }

        windowFloor = Math.Max(windowFloor, Math.Min(earliest, table.EarliestFrom[first]));
        Rewind();
    }

    public override void Rewind()
    {
        (Cursor, floor) = (table.First, windowFloor);
        prefix.CopyFrom(settled, floor);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Advance()
    {
        ref var slot = ref table[Cursor++];
        prefix.Place(slot.Mode, slot.Finish - slot.Start, slot.Start);
        if (Cursor - Hindsight > table.First)
        {
            floor = Max(floor, Min(table[Cursor - Hindsight].Start, table.EarliestFrom[Cursor]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Try(in Move move, double allowed)
    {
        // What the rest of the list might still win back is a guess: a wrong one loses a move, never a constraint.
        var hope = allowed + (table.LatePrice * Math.Min(table.Late, (long)Tuning.LateHope * table.Frame.Tick));
        hope += move.Adapts ? Tuning.AdaptHope * table.Frame.Scale : 0;
        if (move.Change > hope + (hopeShare * move.Gain * table.WeightFrom[Cursor]))
        {
            return false;
        }

        Evaluations++;
        trial.CopyFrom(prefix, floor);
        var change = Decode(move, hope, out var end);
        table.Work += placementWork * (end - Cursor + 4);
        if (change > allowed)
        {
            Undo(end);
            return false;
        }

        Keep(end);
        return true;
    }

    /// <summary>
    /// Returns what the move adds, or infinity if it was given up. Nothing from <paramref name="end"/> on has changed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Decode(in Move move, double hope, out int end)
    {
        var (network, slots) = (table.Frame.Network, table.Slots);

        // With one change of mode and no others to come, an overrun of the latest finish is sure to end up late.
        var overrunPrice = move.Adapts || table.HasSeveralProposals ? 0 : table.LatePrice;
        int p = Cursor, disturbed = -1, gain = move.Gain, overrun = 0;
        var change = move.Change;
        do
        {
            var j = table.Order.At(p);
            ref var slot = ref slots.At(j);
            undo.At(p++) = slot;
            ref var mode = ref table.Modes.At(slot.Proposed);
            var ready = network.Ready(j, mode.Duration, Max(mode.Release, floor), slots);
            if (move.Adapts && ready != slot.Ready && adaptation.Answer(j, ready) is var answer and >= 0)
            {
                change += table.Propose(j, answer);
                mode = ref table.Modes.At(answer);
                ready = network.Ready(j, mode.Duration, Max(mode.Release, floor), slots);
            }

            var start = trial.Place(slot.Proposed, mode.Duration, ready);
            slot.Ready = ready;
            if (((start - slot.Start) | (slot.Proposed - slot.Mode)) == 0)
            {
                continue;
            }

            int finish = start + mode.Duration, last = Max(finish, slot.Finish);
            var late = Positive(finish - Min(slot.Due, mode.Due));
            change += (mode.Weight * (start - slot.Start)) + (table.LatePrice * (late - slot.Late));
            if (last > table.Edge)
            {
                change += table.EdgePrice * (Max(finish, table.Edge) - Max(slot.Finish, table.Edge));
            }

            disturbed = Max(disturbed, last + network.LongestLag.At(j));
            gain = Max(gain, slot.Finish - finish);
            overrun = Max(overrun, finish - Max(slot.Finish, slot.Latest));
            (slot.Start, slot.Finish, slot.Late) = (start, finish, late);
            if (change + (overrunPrice * overrun) > hope + (hopeShare * gain * table.WeightFrom.At(p)))
            {
                change = double.PositiveInfinity;
                break;
            }
        }
        while (p <= move.Last || table.EarliestFrom.At(p) <= disturbed);

        end = p;
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Undo(int end)
    {
        for (var p = Cursor; p < end; p++)
        {
            ref Slot slot = ref table[p], before = ref undo.At(p);
            (slot.Start, slot.Finish, slot.Ready, slot.Late) = (before.Start, before.Finish, before.Ready, before.Late);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(int end)
    {
        var (cost, late) = (0.0, 0L);
        for (var p = end - 1; p >= Cursor; p--)
        {
            ref Slot slot = ref table[p], before = ref undo.At(p);
            cost += table.ExtraCost(slot.Mode, slot.Proposed, before.Start);
            cost += table.Modes.At(slot.Proposed).Weight * (slot.Start - before.Start);
            late += slot.Late - before.Late;
            table.Positions.At(table.Order.At(p)) = p;
            table.EarliestFrom.At(p) = Min(table.EarliestFrom.At(p + 1), slot.Start);
        }

        table.Cost += cost;
        table.Late += late;
        table.Adopt();
    }
}
