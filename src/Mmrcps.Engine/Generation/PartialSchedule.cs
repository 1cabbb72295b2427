using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// Activities placed in time, any of which can be taken out and put back elsewhere. It tells where an activity can go,
/// given those that are placed, and leaves it to the caller to keep to that.
/// </summary>
internal sealed class PartialSchedule(Instance instance)
{
    // After this many shortages, a search for room takes its shortcut. A pass over every mode then meets a few million
    // at most.
    private readonly int patience = Math.Max(16, 2_000_000 / instance.Modes.Items.Length);
    private readonly Network? maxLags = instance.MaxLags;
    private readonly Slot[] slots = new Slot[instance.Count];
    private readonly bool[] isPlaced = new bool[instance.Count];
    private readonly int[] pinned = [.. instance.Network.Order.Where(j => instance.Windows[j].IsPinned)];
    private readonly ResourceLoad[] loads = [.. instance.Resources.Select(resource => new ResourceLoad(resource))];

    public Instance Instance => instance;

    /// <summary>How many shortages the searches for room have met. It measures their effort.</summary>
    public long Shortages { get; private set; }

    /// <summary>Whether every search for room takes its shortcut at once.</summary>
    public bool IsHurried { get; set; }

    /// <summary>What the modes of the placed activities add up to.</summary>
    public ModeTally Tally { get; } = new(instance);

    /// <summary>Where each activity is, or last was.</summary>
    public ReadOnlySpan<Slot> Slots => slots;

    public ref readonly Slot this[int activity] => ref slots[activity];

    /// <summary>The most by which any activity is too early for its window.</summary>
    public int Overrun()
    {
        var overrun = 0;
        for (var j = 0; j < slots.Length; j++)
        {
            overrun = Math.Max(overrun, instance.Windows[j].Earliness(slots[j].Start, slots[j].Finish));
        }

        return overrun;
    }

    public double Cost()
    {
        var (cost, handover) = (Tally.Fees, Slot.FinishOf(slots));
        foreach (var slot in slots)
        {
            cost += instance.CostOf(instance.Modes.Item(slot.Mode), slot.Finish, handover);
        }

        return cost + instance.CostOfHandover(handover);
    }

    public ResourceLoad LoadOf(int resource) => loads[resource];

    /// <summary>By resource, what is free just before a time. It is 0 for a budget.</summary>
    public ImmutableArray<int> FreeBefore(int time) =>
        [.. instance.Resources.Select((resource, k) => resource.IsRenewable ? loads[k].FreeBefore(time) : 0)];

    public void Clear()
    {
        Array.Clear(isPlaced);
        Array.ForEach(loads, load => load.Clear());
        Tally.Clear();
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

    /// <summary>Takes a placed activity to the first place with room for it, from a time on.</summary>
    public void MoveEarly(int activity, int from = 0)
    {
        var mode = slots[activity].Mode;
        Remove(activity);
        Place(activity, FirstFit(mode, Math.Max(from, EarliestStart(instance.Modes.Item(mode)))));
    }

    /// <summary>Takes a placed activity to the last place with room for it, up to a time.</summary>
    public void MoveLate(int activity, int until)
    {
        var mode = slots[activity].Mode;
        Remove(activity);
        Place(activity, LastFit(mode, LatestFinish(instance.Modes.Item(mode), until)));
    }

    /// <summary>Takes every activity as late as it can go, up to a handover, without adding to its lateness.</summary>
    public void MoveAllLate(int handover)
    {
        foreach (var j in ActivityList.Backwards(instance.Network, j => slots[j].Finish))
        {
            MoveLate(j, LastFreeFinish(j, handover));
        }
    }

    /// <summary>The last finish, up to a handover, that makes a placed activity no later for its due date.</summary>
    public int LastFreeFinish(int activity, int handover) => Math.Max(slots[activity].Finish, Math.Min(
        Math.Min(handover, instance.LatenessCost(activity).LastFree(instance.Calendar)), instance.DueOf(activity)));

    /// <summary>Places pinned work ahead of its turn, so that nothing else takes its room.</summary>
    public void PlacePinned(Func<int, int> modeOf)
    {
        foreach (var j in pinned)
        {
            Place(j, new(modeOf(j), instance.Modes.Item(modeOf(j)).Timing.FirstFrom(instance.Windows[j].Release)));
        }
    }

    /// <summary>Takes an activity out if it is placed, as pinned work is before its turn.</summary>
    public void RemoveIfPlaced(int activity)
    {
        if (isPlaced[activity])
        {
            Remove(activity);
        }
    }

    /// <summary>
    /// The first start that a mode's placed predecessors and its release allow. An overrun moves the release back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int EarliestStart(in CompiledMode mode, int overrun = 0)
    {
        var (j, placed) = (mode.Activity, new Placed(this));
        var start = instance.Windows[j].ReleaseOf(mode.Timing) - overrun;
        start = Propagation.EarliestStart(instance.Network.Predecessors[j], mode.Timing, start, placed);
        return maxLags is null ? start : Propagation.EarliestStart(maxLags.Predecessors[j], mode.Timing, start, placed);
    }

    /// <summary>The last finish that a mode's window, its placed successors and a handover allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LatestFinish(in CompiledMode mode, int handover)
    {
        var (j, placed) = (mode.Activity, new Placed(this));
        var finish = instance.Windows[j].Until(handover).Due(mode.Timing);
        finish = Propagation.LatestFinish(instance.Network.Successors[j], mode.Timing, finish, placed);
        return maxLags is null ? finish : Propagation.LatestFinish(maxLags.Successors[j], mode.Timing, finish, placed);
    }

    /// <summary>The first place with room for a mode, from a start on. It starts at Never if there is none.</summary>
    /// <param name="number">The mode.</param>
    /// <param name="start">Where to begin.</param>
    /// <param name="shortcut">After a long search it goes on from here, and so may miss a gap.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slot FirstFit(int number, int start, int shortcut = int.MinValue)
    {
        ref readonly var mode = ref instance.Modes.Item(number);
        var demands = mode.Needs.Renewable;
        var (span, limit) = (mode.Timing.FirstFrom(start), Shortages + (IsHurried ? 0 : patience));
        for (int i = 0, met = 0; met < demands.Length && span.Start < Project.Never; met++)
        {
            if (loads[demands[i].Resource].LaterStart(demands[i].Amount, mode.Calendar, span) is { } later)
            {
                (span, met) = (mode.Timing.FirstFrom(++Shortages > limit ? Math.Max(later, shortcut) : later), -1);
            }
            else if (++i == demands.Length)
            {
                i = 0;
            }
        }

        return new(number, span);
    }

    /// <summary>
    /// As <see cref="FirstFit"/>, but the last place up to a finish. It may start before period 0, and starts at -Never
    /// or sooner if the mode needs more than a resource ever has.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slot LastFit(int number, int finish, int shortcut = int.MaxValue)
    {
        ref readonly var mode = ref instance.Modes.Item(number);
        var demands = mode.Needs.Renewable;
        var (span, limit) = (mode.Timing.LastUntil(finish), Shortages + (IsHurried ? 0 : patience));
        for (int i = 0, met = 0; met < demands.Length && span.Start > -Project.Never; met++)
        {
            if (loads[demands[i].Resource].EarlierFinish(demands[i].Amount, mode.Calendar, span) is { } sooner)
            {
                (span, met) = (mode.Timing.LastUntil(++Shortages > limit ? Math.Min(sooner, shortcut) : sooner), -1);
            }
            else if (++i == demands.Length)
            {
                i = 0;
            }
        }

        return new(number, span);
    }

    /// <summary>Whether an activity that is not placed could take a slot, and keep every constraint.</summary>
    public bool Allows(Slot slot, int handover)
    {
        ref readonly var mode = ref instance.Modes.Item(slot.Mode);
        return slot.Start >= EarliestStart(mode) && slot.Finish <= LatestFinish(mode, handover) &&
            Tally.Allows(mode) && FirstFit(slot.Mode, slot.Start) == slot;
    }

    public Schedule ToSchedule() => Slot.ToSchedule(instance, slots);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Slot slot, int sign)
    {
        ref readonly var mode = ref instance.Modes.Item(slot.Mode);
        Tally.Add(mode, sign);
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            loads[k].Take(sign * amount, mode.Calendar, slot.Span);
        }
    }

    private readonly struct Placed(PartialSchedule schedule) : ITimes
    {
        public Interval? SpanOf(int activity) => schedule.isPlaced[activity] ? schedule.slots[activity].Span : null;

        public int LagBaseOf(int activity) =>
            schedule.Instance.Modes.Item(schedule.slots[activity].Mode).Timing.LagBase;
    }
}
