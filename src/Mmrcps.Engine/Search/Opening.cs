using System.Collections.Immutable;

namespace Mmrcps.Engine.Search;

/// <summary>Gives a timetable the modes and the order to start from. Its starts are then still to be decoded.</summary>
internal static class Opening
{
    private const int BalancingRounds = 60;

    /// <summary>
    /// Follows an earlier schedule, valid or not. Where that says nothing, an activity takes the mode that is cheapest
    /// when a period costs <paramref name="timePrice"/>, and the most urgent goes first.
    /// </summary>
    public static void Set(Timetable table, ImmutableArray<Assignment?> earlier, double timePrice)
    {
        var frame = table.Frame;
        var priorities = new int[frame.Count];
        var (origin, isComplete) = (int.MaxValue, true);
        for (var j = 0; j < frame.Count; j++)
        {
            var given = earlier.IsEmpty ? null : earlier[j];
            var kept = given is null ? null : frame.Find(j, given.Value.Mode);
            var mode = kept ?? Cheapest(table, j, timePrice, current: null);
            ref var slot = ref table.Slots[j];
            slot = new() { Mode = mode, Proposed = mode, Finish = frame.Modes[mode].Duration, Due = slot.Due };
            isComplete &= kept is not null;

            // New work in an earlier schedule goes as soon as its predecessors have.
            priorities[j] = earlier.IsEmpty ? slot.Due - slot.Finish : int.MinValue;
            if (given is var (position, start))
            {
                priorities[j] = frame.Convert(start, frame.Project.Activities[j].Modes[position].Duration);
                origin = Math.Min(origin, priorities[j]);
            }
        }

        table.Origin = frame.Mirrored && !frame.IsFreeToShift && origin != int.MaxValue
            ? Math.Clamp(origin, 0, frame.Horizon)
            : 0;
        table.Ledger.Reset(table.Slots);
        if (!isComplete)
        {
            Balance(table, timePrice);
        }

        List(table, priorities);
        table.Cost =
            table.Slots.Sum(slot => frame.Modes[slot.Mode].Base - (frame.Modes[slot.Mode].Weight * table.Origin));
        table.SetLimit(table.Limit);
    }

    private static int Cheapest(Timetable table, int activity, double timePrice, int? current)
    {
        var (best, least) = (0, double.MaxValue);
        for (var mode = table.Frame.FirstMode[activity]; mode < table.Frame.FirstMode[activity + 1]; mode++)
        {
            var score = table.Modes[mode].Base + (timePrice * table.Modes[mode].Duration) +
                (current is { } from ? table.Ledger.Quote(from, mode) : 0);
            (best, least) = score < least ? (mode, score) : (best, least);
        }

        return best;
    }

    /// <summary>
    /// Raises the price of each broken budget until the modes that are cheapest at those prices keep it.
    /// </summary>
    private static void Balance(Timetable table, double timePrice)
    {
        for (var round = 0; round < BalancingRounds && !table.Ledger.IsKept; round++)
        {
            for (var j = 0; j < table.Slots.Length; j++)
            {
                ref var slot = ref table.Slots[j];
                var mode = Cheapest(table, j, timePrice, slot.Mode);
                table.Ledger.Swap(slot.Mode, mode);
                (slot.Mode, slot.Proposed, slot.Finish) = (mode, mode, table.Modes[mode].Duration);
            }

            table.Ledger.Reprice(1.5, 1);
            table.Work += table.Modes.Length;
        }
    }

    /// <summary>Of the activities whose predecessors are listed, lists the one of lowest priority next.</summary>
    private static void List(Timetable table, int[] priorities)
    {
        var network = table.Frame.Network;
        var (ready, unlisted) = (new PriorityQueue<int, int>(), new int[priorities.Length]);
        for (var j = 0; j < unlisted.Length; j++)
        {
            if ((unlisted[j] = network.Predecessors[j].Length) == 0)
            {
                ready.Enqueue(j, priorities[j]);
            }
        }

        for (var p = 0; ready.TryDequeue(out var j, out _); p++)
        {
            table.Order[p] = j;
            foreach (var arc in network.Successors[j])
            {
                if (--unlisted[arc.Other] == 0)
                {
                    ready.Enqueue(arc.Other, priorities[arc.Other]);
                }
            }
        }

        table.Work += 8 * unlisted.Length;
    }
}
