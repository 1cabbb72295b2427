using System.Runtime.CompilerServices;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Unscheduling;

/// <summary>
/// Anneals the order and the modes of a schedule that keeps the maximum lags, first to be on time and then to end soon.
/// It works in one direction of time.
/// </summary>
internal sealed class OrderSearch
{
    /// <summary>What the mean start and each period of lateness count for, beside the finish.</summary>
    private const double StartWeight = 0.3, LatenessWeight = 3;

    /// <summary>On average, how many places an activity moves, and how many beyond that are arranged anew.</summary>
    private const double Reach = 6, Loose = 4;

    /// <summary>How often a move changes a mode, and how often it arranges all the later work anew.</summary>
    private const double ModeChance = 0.4, LooseChance = 0.1;

    /// <summary>How far other work may come forward on average, in mean lengths of an activity.</summary>
    private const double Pull = 0.5;

    /// <summary>About how many steps back a move may take before it is given up.</summary>
    private const double UsualStepsBack = 10;

    private readonly Instance instance;
    private readonly Unscheduler scheme;
    private readonly ModeTally tally;
    private readonly Slot[] slots;
    private readonly int[] list, positions;

    // By activity, the least time from the project's start to its start, and from there to the project's end.
    private readonly int[] heads, tails;
    private Rng rng;
    private double value;

    /// <param name="instance">In this direction.</param>
    /// <param name="opposite">In the other direction, if it has one.</param>
    /// <param name="seed">Seeds every random choice.</param>
    public OrderSearch(Instance instance, Instance? opposite, ulong seed)
    {
        (this.instance, tally, rng) = (instance, new(instance), new(seed));
        scheme = new(instance with { Deadline = null });
        (slots, list, positions) = (new Slot[instance.Count], new int[instance.Count], new int[instance.Count]);
        heads = Times(instance).EarliestStart;
        tails = opposite is null ? [] : Times(opposite).EarliestFinish;
        MeanLength = Math.Max(1, instance.Modes.Items.ToArray().Average(one => one.Duration / one.Calendar.Density));
    }

    public Unscheduler Scheme => scheme;

    public ReadOnlySpan<Slot> Slots => slots;

    public int Finish { get; private set; }

    /// <summary>Whether it also keeps the deadline, the windows and the limits on modes.</summary>
    public bool IsValid { get; private set; }

    public double MeanLength { get; }

    /// <summary>
    /// Takes up a schedule that keeps the links, the maximum lags and the capacities, and closes its gaps.
    /// </summary>
    public void Load(ReadOnlySpan<Slot> schedule)
    {
        scheme.Keep(0);
        schedule.CopyTo(slots);
        schedule.CopyTo(scheme.Slots);
        scheme.List = [.. Enumerable.Range(0, slots.Length)];
        tally.Clear();
        Array.ForEach(slots, slot => tally.Add(instance.Modes.Item(slot.Mode), sign: 1));
        Adopt(from: 0);
        heads.CopyTo(scheme.Floors, 0);
        Array.Fill(scheme.Limits, Project.MaxPeriod);
        Settle(scheme.Run(20 * slots.Length), allowance: 0);
    }

    /// <summary>Moves the activity at a place in the list, and places the work from there on again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int at, double temperature)
    {
        var (j, to) = (list[at], Target(at));
        var (before, mode) = (slots[j].Mode, slots[j].Mode);
        if (instance.Modes[j].Length > 1 && rng.Chance(ModeChance))
        {
            (mode, to) = (instance.Modes.First(j) + rng.Below(instance.Modes[j].Length), rng.Chance(0.5) ? at : to);
        }

        if (to == at && mode == before)
        {
            return;
        }

        var from = Math.Max(0, Math.Min(at, to) - (int)(rng.Exponential() * Loose * rng.Uniform()));
        Rewind(from);
        list.AsSpan(Math.Min(at + 1, to), Math.Abs(to - at)).CopyTo(scheme.List.AsSpan(to < at ? to + 1 : at));
        (scheme.List[to], scheme.Slots[j]) = (j, slots[j] with { Mode = mode });
        Switch(before, mode);

        // Later work keeps its arrangement, which saves finding that again, and may come a little forward.
        var allowance = temperature * rng.Exponential();
        var loose = rng.Chance(LooseChance) ? list.Length : Math.Max(at, to) + (int)(rng.Exponential() * Loose);
        var pull = (int)(rng.Exponential() * Pull * MeanLength);
        var last = IsValid && tails.Length > 0 ? Finish + (int)allowance : Project.MaxPeriod;
        for (var p = 0; p < list.Length; p++)
        {
            var i = list.At(p);
            scheme.Floors.At(i) = p <= loose ? heads.At(i) : Math.Max(heads.At(i), slots.At(i).Start - pull);
            scheme.Limits.At(i) = last - (tails.Length > 0 ? tails.At(i) : 0);
        }

        if (!Settle(scheme.Run((int)(UsualStepsBack * (0.5 + rng.Exponential()))), allowance))
        {
            Switch(mode, before);
        }
    }

    private static CriticalPath Times(Instance instance)
    {
        var times = new CriticalPath(instance, new(instance));
        _ = times.Narrow() ?? times.Narrow(instance.MaxLags);
        return times;
    }

    /// <summary>
    /// Another place in the list for the activity at this one. It is nearby, and passes no linked activity.
    /// </summary>
    private int Target(int at)
    {
        var (first, last) = (0, list.Length - 1);
        foreach (ref readonly var arc in instance.Network.Predecessors[list[at]])
        {
            first = positions.At(arc.Other) < at && arc.Lag >= 0 ? Math.Max(first, positions.At(arc.Other) + 1) : first;
        }

        foreach (ref readonly var arc in instance.Network.Successors[list[at]])
        {
            last = positions.At(arc.Other) > at && arc.Lag >= 0 ? Math.Min(last, positions.At(arc.Other) - 1) : last;
        }

        var reach = 1 + (int)(rng.Exponential() * Reach);
        (first, last) = (Math.Max(first, at - reach), Math.Min(last, at + reach));
        if (first == last)
        {
            return at;
        }

        var to = first + rng.Below(last - first);
        return to >= at ? to + 1 : to;
    }

    private void Switch(int from, int to)
    {
        tally.Add(instance.Modes.Item(from), sign: -1);
        tally.Add(instance.Modes.Item(to), sign: 1);
    }

    /// <summary>
    /// Has the scheme hold just the first <paramref name="count"/> activities of the present schedule.
    /// </summary>
    private void Rewind(int count)
    {
        scheme.Keep(count);
        while (scheme.Placed < count)
        {
            scheme.Put(slots[list[scheme.Placed]]);
        }
    }

    /// <summary>Keeps the scheme's schedule if it is whole and good enough, or else restores the old one.</summary>
    private bool Settle(bool isWhole, double allowance)
    {
        var isKept = isWhole && Measure().Value <= value + allowance;
        if (isKept)
        {
            Adopt(scheme.Reached);
        }
        else
        {
            scheme.Keep(scheme.Reached);
            list.CopyTo(scheme.List, 0);
            slots.CopyTo(scheme.Slots, 0);
        }

        return isKept;
    }

    /// <summary>The list is kept in order of start, from which the scheme can make the same schedule again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adopt(int from)
    {
        (value, Finish, IsValid) = Measure();
        scheme.Slots.CopyTo(slots, 0);
        scheme.List.CopyTo(list, 0);
        var same = list.Length;
        for (var p = Math.Max(1, from); p < list.Length; p++)
        {
            var (j, to) = (list.At(p), p);
            for (; to > 0 && slots.At(list.At(to - 1)).Start > slots.At(j).Start; to--)
            {
                list.At(to) = list.At(to - 1);
            }

            (list.At(to), same) = (j, to < p ? Math.Min(same, to) : same);
        }

        scheme.Keep(same);
        for (var p = 0; p < list.Length; p++)
        {
            (scheme.List.At(p), positions.At(list.At(p))) = (list.At(p), p);
        }
    }

    /// <summary>Most moves leave the finish as it is, so earlier starts count for a little too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, int Finish, bool IsValid) Measure()
    {
        var (finish, starts, late) = (0, 0L, 0L);
        foreach (var (_, start, end) in scheme.Slots)
        {
            (finish, starts) = (Math.Max(finish, end), starts + start);
        }

        for (var j = 0; instance.HasDates && j < slots.Length; j++)
        {
            late += Math.Max(0, instance.Windows[j].Lateness(scheme.Slots[j].Start, scheme.Slots[j].Finish));
        }

        late += Math.Max(0, finish - (instance.Deadline ?? Project.MaxPeriod));
        var penalty = LatenessWeight * (late + (tally.Excess * 20 * MeanLength));
        return (finish + (StartWeight * starts / slots.Length) + penalty, finish, penalty == 0);
    }
}
