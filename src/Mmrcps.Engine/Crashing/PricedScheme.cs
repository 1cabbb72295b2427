using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Serial schedule generation from the handover backwards, in which each activity takes the mode and the place that are
/// cheapest at a relaxation's prices. Links and capacities always hold. A schedule that is too long starts too early.
/// </summary>
internal sealed class PricedScheme(Instance instance, WorkCounter work)
{
    /// <summary>In rounding, time is priced a little low, so that a mix of modes leans to the cheaper one.</summary>
    private const double RoundingPriceShare = 0.9;

    /// <summary>
    /// A long search for room skips to about where the activities this many places back in the list went.
    /// </summary>
    private const int Lookback = 64, HurriedLookback = 4;

    private const int PlacesBetweenLooksAtTheClock = 256;

    private readonly int[] forwards = [.. instance.Network.Order], backwards = [.. instance.Network.Order.Reverse()];
    private readonly int placementWork = instance.UsesRenewables ? 12 : instance.HasCalendars ? 4 : 2;

    // By activity with a due date, the time by which it is to finish.
    private readonly int[] targets = [.. Enumerable.Repeat(Project.Never, instance.Count)];
    private long shortagesCounted;

    public PartialSchedule Schedule { get; } = new(instance);

    /// <summary>Once its time is up, a pass leaves gaps unsearched, so that it ends soon and is still whole.</summary>
    public SearchBudget? Budget { get; set; }

    /// <summary>Whether the handover and the targets depend on how early the work could be.</summary>
    private bool FollowsWork => instance.PricesHandover || instance.HasDueDates;

    /// <summary>
    /// Rounds a relaxation's mixes of modes. The activity with the most work before it is placed first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(Relaxation relaxation)
    {
        var (earliest, calendar) = (relaxation.EarliestStarts(), instance.Calendar);
        var handover = Math.Min(calendar.StartOf((int)Math.Round(relaxation.Handover)), instance.Horizon);
        foreach (var (j, arc) in relaxation.Network.Dues)
        {
            targets[j] = calendar.StartOf((int)Math.Round(relaxation.Target(arc)));
        }

        Begin(instance.Modes.First);
        var list = Backwards(j => earliest[j] + relaxation.MeanDurations[j]);
        for (var p = 0; p < list.Length; p++)
        {
            var j = list[p];
            Schedule.RemoveIfPlaced(j);
            var (best, least) = (default(Slot), (true, double.MaxValue, double.MaxValue));
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                // Each activity leaves those before it the time that they have in the relaxation, so errors do not add
                // up. Waits for resources are another matter: to make up for them at any price would be very dear.
                var slot = Latest(m, handover, list, p);
                var overrun = instance.UsesRenewables
                    ? 0
                    : Math.Max(0, Math.Round(earliest[j]) - calendar.Worked(slot.Start));
                var score = (!Schedule.Tally.Allows(instance.Modes.Item(m)), overrun,
                    Score(slot, handover, relaxation, RoundingPriceShare));
                (best, least) = score.CompareTo(least) < 0 ? (slot, score) : (best, least);
            }

            Schedule.Place(j, best);
        }

        End(instance.Modes.Items.Length);
    }

    /// <summary>Places each activity in the mode of its slot. The times of the slots only give the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(Slot[] slots)
    {
        if (FollowsWork)
        {
            Begin(j => slots[j].Mode);
            var early = Forwards(j => slots[j].Start);
            for (var p = 0; p < early.Length; p++)
            {
                var j = early[p];
                Schedule.RemoveIfPlaced(j);
                PlaceEarly(slots[j].Mode, overrun: 0, FirstNear(early, p));
            }

            slots = [.. Schedule.Slots];
        }

        var handover = instance.PricesHandover ? Math.Min(Slot.FinishOf(slots), instance.Horizon) : instance.Horizon;
        Begin(j => slots[j].Mode);
        var list = Backwards(j => slots[j].Finish);
        for (var p = 0; p < list.Length; p++)
        {
            var j = list[p];
            Schedule.RemoveIfPlaced(j);
            Schedule.Place(j, Latest(slots[j].Mode, handover, list, p));
        }

        Count((FollowsWork ? 2 : 1) * instance.Count);
    }

    /// <summary>
    /// Forward-backward justification, which never adds to an overrun. Every activity moves as early as it can. Then
    /// each moves back as late as it can, and may spend the slack that has gathered before it on a cheaper mode.
    /// </summary>
    /// <param name="relaxation">Gives the prices.</param>
    /// <param name="priceShare">What its prices of time are multiplied by.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Justify(Relaxation relaxation, double priceShare)
    {
        var overrun = Schedule.Overrun();
        var handover = instance.PricesHandover ? Slot.FinishOf([.. Schedule.Slots]) : instance.Horizon;
        var list = Forwards(j => Schedule[j].Start);
        for (var p = 0; p < list.Length; p++)
        {
            Schedule.Remove(list[p]);
            PlaceEarly(Schedule[list[p]].Mode, overrun, Math.Min(FirstNear(list, p), Schedule[list[p]].Start));
        }

        list = Backwards(j => Schedule[j].Finish);
        for (var p = 0; p < list.Length; p++)
        {
            var j = list[p];
            Schedule.Remove(j);
            var (best, least) = (Schedule[j], double.PositiveInfinity);
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                ref readonly var mode = ref instance.Modes.Item(m);
                var slot = Latest(m, handover, list, p);
                var isAllowed = slot.Start >= Schedule.EarliestStart(mode, overrun) &&
                    (m == Schedule[j].Mode || Schedule.Tally.Allows(mode));
                var score = isAllowed ? Score(slot, handover, relaxation, priceShare) : double.PositiveInfinity;
                (best, least) = score < least ? (slot, score) : (best, least);
            }

            Schedule.Place(j, best);
        }

        End(instance.Modes.Items.Length + (4 * instance.Count));
    }

    /// <summary>
    /// Makes a schedule that is too long fit, with modes from one that does. Every activity goes early in the quicker
    /// of its two modes. Then each moves back as late as it can, in its wanted mode if there is room for that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mend(Slot[] wanted, Slot[] valid)
    {
        Begin(j => valid[j].Mode);
        foreach (var j in Forwards(j => valid[j].Start))
        {
            Schedule.RemoveIfPlaced(j);
            var (one, other) = (First(valid[j].Mode), First(wanted[j].Mode));
            Schedule.Place(j, other.Start <= one.Start && other.Finish <= one.Finish ? other : one);
        }

        var handover = instance.PricesHandover ? Slot.FinishOf(valid) : instance.Horizon;
        var list = Backwards(j => Schedule[j].Finish);
        for (var p = 0; p < list.Length; p++)
        {
            var (j, mode) = (list[p], wanted[list[p]].Mode);
            Schedule.Remove(j);
            var slot = Latest(mode, handover, list, p);
            var fits = slot.Start >= Schedule.EarliestStart(instance.Modes.Item(mode));
            Schedule.Place(j, fits ? slot : Latest(Schedule[j].Mode, handover, list, p));
        }

        End(4 * instance.Count);

        Slot First(int mode) => Schedule.FirstFit(mode, Schedule.EarliestStart(instance.Modes.Item(mode)));
    }

    private void Begin(Func<int, int> modeOf)
    {
        Schedule.Clear();
        Schedule.PlacePinned(modeOf);
    }

    /// <summary>
    /// Ends a pass. The new modes may allow another handover, so where that matters the schedule is decoded again.
    /// </summary>
    private void End(int placements)
    {
        Count(placements);
        if (!FollowsWork)
        {
            return;
        }

        // Where a successor starts before its predecessor, decoding can miss a deadline that the schedule met.
        var (slots, wasOnTime) = (Schedule.Slots.ToArray(), Schedule.Overrun() == 0);
        Decode(slots);
        if (wasOnTime && Schedule.Overrun() > 0)
        {
            Schedule.Load(slots);
        }
    }

    private void Count(int placements)
    {
        work.Add((placementWork * placements) + (3 * (Schedule.Shortages - shortagesCounted)));
        shortagesCounted = Schedule.Shortages;
    }

    private int[] Forwards(Func<int, double> priority) =>
        instance.UsesRenewables ? ActivityList.Forwards(instance.Network, priority) : forwards;

    private int[] Backwards(Func<int, double> priority) =>
        instance.UsesRenewables ? ActivityList.Backwards(instance.Network, priority) : backwards;

    /// <summary>The shortcut for a forward search: about where the recent work in the list has started.</summary>
    private int FirstNear(int[] list, int p)
    {
        var back = ChooseLookback(p);
        return p < 2 * back
            ? int.MinValue
            : Math.Min(Schedule[list[p - back]].Start, Schedule[list[p - (2 * back)]].Start);
    }

    /// <summary>The shortcut for a backward search: about where the recent work in the list has finished.</summary>
    private int LastNear(int[] list, int p)
    {
        var back = ChooseLookback(p);
        return p < 2 * back
            ? int.MaxValue
            : Math.Max(Schedule[list[p - back]].Finish, Schedule[list[p - (2 * back)]].Finish);
    }

    private int ChooseLookback(int p)
    {
        if (p % PlacesBetweenLooksAtTheClock == 0)
        {
            Schedule.IsHurried = p > 0 && Budget?.HasTimeFor(TimeSpan.Zero) == false;
        }

        return Schedule.IsHurried ? HurriedLookback : Lookback;
    }

    /// <summary>
    /// Places work as early as it fits. Its target becomes its due date, or this finish if that is later.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceEarly(int number, int overrun, int shortcut)
    {
        ref readonly var mode = ref instance.Modes.Item(number);
        var slot = Schedule.FirstFit(number, Schedule.EarliestStart(mode, overrun), shortcut);
        Schedule.Place(mode.Activity, slot);
        if (instance.LatenessCost(mode.Activity) is { IsFree: false, FreeUntil: var due })
        {
            targets[mode.Activity] = Math.Max(slot.Finish, instance.Calendar.StartOf(due));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slot Latest(int number, int handover, int[] list, int p)
    {
        var finish = Schedule.LatestFinish(instance.Modes.Item(number), Math.Min(handover, targets[list[p]]));
        return Schedule.LastFit(number, finish, instance.UsesRenewables ? LastNear(list, p) : int.MaxValue);
    }

    /// <summary>What a slot costs, with what it costs the work before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(Slot slot, int handover, Relaxation relaxation, double priceShare)
    {
        ref readonly var mode = ref instance.Modes.Item(slot.Mode);
        var (flows, j, calendar) = (relaxation.Flows, mode.Activity, instance.Calendar);
        var upstream = (flows.IntoStart[j] * calendar.WorkedWithin(slot.Start, handover)) +
            (flows.IntoFinish[j] * calendar.WorkedWithin(slot.Finish, handover));
        return instance.CostOf(mode, slot.Finish, handover) + (priceShare * upstream) +
            relaxation.Charge(mode) + Schedule.Tally.FeeFor(mode);
    }
}
