using System.Runtime.CompilerServices;
using static Mmrcps.Engine.Search.Branchless;

namespace Mmrcps.Engine.Search;

/// <summary>
/// The search's working schedule: a list of the activities, each after its predecessors, with a mode and a start for
/// each. It always keeps links and capacities. It may be late, and its <see cref="Ledger"/> may be overspent. Only the
/// window of the list from <see cref="First"/> to <see cref="End"/> is worked on: what is before it is settled, and the
/// starts after it are out of date.
/// </summary>
internal sealed class Timetable
{
    private readonly int[] proposals;
    private int proposalCount;

    public Timetable(Frame frame)
    {
        var count = frame.Count;
        (Frame, Modes, Ledger) = (frame, frame.Modes, new(frame));
        (Slots, Order) = (new Slot[count], [.. frame.Network.Order]);
        (Positions, proposals) = (new int[count], new int[count]);
        (EarliestFrom, WeightFrom) = (new int[count + 1], new double[count + 1]);
    }

    public Frame Frame { get; }

    public FrameMode[] Modes { get; }

    public Ledger Ledger { get; }

    /// <summary>By activity.</summary>
    public Slot[] Slots { get; }

    public int[] Order { get; }

    /// <summary>Where each activity is in <see cref="Order"/>.</summary>
    public int[] Positions { get; }

    /// <summary>The earliest start in the window, from each position on.</summary>
    public int[] EarliestFrom { get; }

    /// <summary>What a period's delay of everything from each position on would cost, as the sweep began.</summary>
    public double[] WeightFrom { get; }

    public int First { get; set; }

    public int End { get; set; }

    /// <summary>
    /// Moves stay before this position. The rest of the window only shows what they do to later work: if moves could
    /// reach it, they would put off whatever is bulky for ever.
    /// </summary>
    public int Guard => End == Order.Length ? End : End - Tuning.Guard;

    /// <summary>Nothing starts earlier. In mirrored time this is the handover, from which holding is counted.</summary>
    public int Origin { get; set; }

    /// <summary>Nothing may finish later.</summary>
    public int Limit { get; private set; }

    /// <summary>
    /// The sum over the activities of base cost and weight times the periods since <see cref="Origin"/>.
    /// </summary>
    public double Cost { get; set; }

    /// <summary>The sum of <see cref="Slot.Late"/>.</summary>
    public long Late { get; set; }

    /// <summary>The penalty for each period of <see cref="Late"/>.</summary>
    public double LatePrice { get; set; }

    /// <summary>What a period's delay of everything after the window would cost.</summary>
    public double Beyond { get; set; }

    /// <summary>
    /// The activities that finish after this stand for what follows the window, and share its cost of delay.
    /// </summary>
    public int Edge { get; private set; } = int.MaxValue;

    public double EdgePrice { get; private set; }

    /// <summary>Effort spent, in about the time that it takes to place one activity.</summary>
    public long Work { get; set; }

    public bool HasSeveralProposals => proposalCount > 1;

    public bool IsValid => Late == 0 && End == Order.Length && Ledger.IsKept;

    public ref Slot this[int position] => ref Slots.At(Order.At(position));

    public int Finish()
    {
        var finish = 0;
        foreach (ref var slot in Slots.AsSpan())
        {
            finish = Max(finish, slot.Finish);
        }

        return finish;
    }

    /// <summary>What another mode would add to an activity's own cost, at a given start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExtraCost(int from, int to, int start)
    {
        ref FrameMode before = ref Modes.At(from), after = ref Modes.At(to);
        return after.Base - before.Base + ((after.Weight - before.Weight) * (start - Origin));
    }

    /// <summary>
    /// Makes a change of mode part of the move being tried, and returns what it adds if nothing shifts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Propose(int activity, int mode)
    {
        ref var slot = ref Slots.At(activity);
        proposals[proposalCount++] = activity;
        slot.Proposed = mode;
        return Ledger.Swap(slot.Mode, mode) + ExtraCost(slot.Mode, mode, slot.Start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Withdraw()
    {
        while (proposalCount > 0)
        {
            ref var slot = ref Slots.At(proposals[--proposalCount]);
            Ledger.Swap(slot.Proposed, slot.Mode);
            slot.Proposed = slot.Mode;
        }
    }

    /// <summary>Keeps the proposed modes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adopt()
    {
        while (proposalCount > 0)
        {
            ref var slot = ref Slots.At(proposals[--proposalCount]);
            slot.Mode = slot.Proposed;
        }
    }

    /// <summary>Sets the time by which everything must finish, and from it when each activity is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetLimit(int limit)
    {
        (Limit, Late) = (limit, 0);
        for (var p = Order.Length - 1; p >= 0; p--)
        {
            var j = Order[p];
            ref var slot = ref Slots[j];
            slot.Due = Math.Min(limit, Frame.Spans[j].Due);
            foreach (ref readonly var arc in Frame.Network.Successors[j])
            {
                var (longest, shortest) = (Frame.Spans[j].Longest, Frame.Spans[arc.Other].Shortest);
                slot.Due = Math.Min(slot.Due, arc.LatestFinish(longest, Slots[arc.Other].Due, shortest));
            }

            slot.Latest = slot.Due;
            Late += slot.Late = Positive(slot.Finish - Math.Min(slot.Due, Modes[slot.Mode].Due));
        }

        Work += Order.Length;
    }

    /// <summary>
    /// Puts the window in order of start as far as links allow, with ties at random. That leaves the schedule as it is,
    /// and an activity that then moves earlier takes no room from those after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(ref Rng rng)
    {
        var network = Frame.Network;
        for (var p = First + 1; p < Guard; p++)
        {
            int j = Order[p], start = Slots[j].Start, place = p;
            for (; place > First; place--)
            {
                ref var before = ref this[place - 1];
                var isLater = before.Start > start ||
                    (before.Start == start && before.Finish > start && rng.Chance(0.5));
                if (!isLater || (!network.IsAllPlain && network.Precedes(Order[place - 1], j)))
                {
                    break;
                }

                Order[place] = Order[place - 1];
            }

            Order[place] = j;
        }
    }

    /// <summary>Works out the guides that a sweep of the window reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey()
    {
        (EarliestFrom[End], WeightFrom[End]) = (int.MaxValue, Beyond);
        Edge = End == Order.Length ? int.MaxValue : this[Guard].Start;
        var pastEdge = 0;
        for (var p = End - 1; p >= First; p--)
        {
            var j = Order[p];
            ref var slot = ref Slots[j];
            Positions[j] = p;
            EarliestFrom[p] = Min(EarliestFrom[p + 1], slot.Start);
            WeightFrom[p] = WeightFrom[p + 1] + Modes[slot.Mode].Weight;
            var latest = slot.Due;
            foreach (ref readonly var arc in Frame.Network.Successors[j])
            {
                ref var next = ref Slots.At(arc.Other);
                latest = Min(latest, arc.LatestFinish(slot.Finish - slot.Start, next.Latest, next.Finish - next.Start));
            }

            slot.Latest = latest;
            pastEdge += slot.Finish > Edge ? 1 : 0;
        }

        EdgePrice = Beyond / Math.Max(pastEdge, 1);
        Work += 3 * (End - First);
    }
}
