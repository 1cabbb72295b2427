using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// Activities placed in time, any of which can be taken out and put back elsewhere. It tells where an activity can go,
/// given those that are placed, and leaves it to the caller to keep to that.
/// </summary>
internal sealed class PartialSchedule(Instance instance)
{
    private readonly Slot[] slots = new Slot[instance.Count];
    private readonly bool[] isPlaced = new bool[instance.Count];
    private readonly ResourceProfile[] profiles = [.. instance.Resources.Select(r => new ResourceProfile(r))];

    public Instance Instance => instance;

    /// <summary>What the placed activities take of budgets and partners.</summary>
    public Commitments Commitments { get; } = new(instance);

    /// <summary>Where each activity is, or last was.</summary>
    public ReadOnlySpan<Slot> Slots => slots;

    public ref readonly Slot this[int activity] => ref slots[activity];

    /// <summary>The most by which any activity starts before its release.</summary>
    public int Overrun()
    {
        var overrun = 0;
        for (var j = 0; j < slots.Length; j++)
        {
            overrun = Math.Max(overrun, instance.Windows[j].Release - slots[j].Start);
        }

        return overrun;
    }

    public double Cost()
    {
        var (cost, handover) = (Commitments.Fees, Slot.FinishOf(slots));
        foreach (var slot in slots)
        {
            cost += instance.Holding.Total(instance.Modes.Item(slot.Mode).Cost, handover - slot.Finish);
        }

        return cost;
    }

    public ResourceProfile ProfileOf(int resource) => profiles[resource];

    public void Clear()
    {
        Array.Clear(isPlaced);
        Array.ForEach(profiles, profile => profile.Clear());
        Commitments.Clear();
    }

    public void Load(ReadOnlySpan<Slot> schedule)
    {
        Clear();
        foreach (var j in instance.Network.Order)
        {
            Place(j, schedule[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(int activity, Slot slot)
    {
        (slots[activity], isPlaced[activity]) = (slot, true);
        Take(slot, sign: 1);
    }

    public void Remove(int activity)
    {
        isPlaced[activity] = false;
        Take(slots[activity], sign: -1);
    }

    /// <summary>The first start that a mode's placed predecessors allow, and its release less an overrun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int EarliestStart(in CompiledMode mode, int overrun = 0)
    {
        var start = instance.Windows[mode.Activity].Release - overrun;
        foreach (ref readonly var arc in instance.Network.Predecessors[mode.Activity])
        {
            if (isPlaced[arc.Other])
            {
                start = Math.Max(
                    start, arc.EarliestStart(slots[arc.Other].Start, slots[arc.Other].Finish, mode.Duration));
            }
        }

        return start;
    }

    /// <summary>The last finish that a mode's window, its placed successors and a handover allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LatestFinish(in CompiledMode mode, int handover)
    {
        var finish = instance.Windows[mode.Activity].Until(handover).Due(mode.Duration);
        foreach (ref readonly var arc in instance.Network.Successors[mode.Activity])
        {
            if (isPlaced[arc.Other])
            {
                finish =
                    Math.Min(finish, arc.LatestFinish(slots[arc.Other].Start, slots[arc.Other].Finish, mode.Duration));
            }
        }

        return finish;
    }

    /// <summary>The first place with room for a mode, from a start on. It starts at Never if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slot FirstFit(int number, int start)
    {
        ref readonly var mode = ref instance.Modes.Item(number);
        var demands = mode.Needs.Renewable;
        for (int i = 0, met = 0; met < demands.Length && start < Window.Never; met++)
        {
            if (profiles[demands[i].Resource].FirstShortage(demands[i].Amount, start, start + mode.Duration) is { } gap)
            {
                (start, met) = (Math.Min(gap.Finish, Window.Never), -1);
            }
            else if (++i == demands.Length)
            {
                i = 0;
            }
        }

        return new(number, start, start + mode.Duration);
    }

    /// <summary>The last place with room for a mode, up to a finish. It may start before period 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slot LastFit(int number, int finish)
    {
        ref readonly var mode = ref instance.Modes.Item(number);
        var demands = mode.Needs.Renewable;
        for (int i = 0, met = 0; met < demands.Length; met++)
        {
            var from = finish - mode.Duration;
            if (profiles[demands[i].Resource].LastShortage(demands[i].Amount, from, finish) is { } gap)
            {
                (finish, met) = (gap.Start, -1);
            }
            else if (++i == demands.Length)
            {
                i = 0;
            }
        }

        return new(number, finish - mode.Duration, finish);
    }

    /// <summary>Whether an activity that is not placed could take a slot, and keep every constraint.</summary>
    public bool Allows(Slot slot, int handover)
    {
        ref readonly var mode = ref instance.Modes.Item(slot.Mode);
        return slot.Start >= EarliestStart(mode) && slot.Finish <= LatestFinish(mode, handover) &&
            Commitments.Allows(mode) && FirstFit(slot.Mode, slot.Start) == slot;
    }

    public Schedule ToSchedule() => Slot.ToSchedule(instance, slots);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Slot slot, int sign)
    {
        ref readonly var mode = ref instance.Modes.Item(slot.Mode);
        Commitments.Add(mode, sign);
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            profiles[k].Take(sign * amount, slot.Start, slot.Finish);
        }
    }
}
