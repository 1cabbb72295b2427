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

    private readonly int[] backwards = [.. instance.Network.Order.Reverse()];
    private readonly int[] pinned = [.. instance.Network.Order.Where(j => instance.Windows[j].IsPinned)];
    private readonly int placementWork = instance.UsesRenewables ? 12 : 2;

    public PartialSchedule Schedule { get; } = new(instance);

    /// <summary>
    /// Rounds a relaxation's mixes of modes. The activity with the most work before it is placed first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(Relaxation relaxation)
    {
        var (earliest, handover) = (relaxation.EarliestStarts(), (int)Math.Round(relaxation.Handover));
        Begin(instance.Modes.First);
        foreach (var j in List(j => earliest[j] + relaxation.MeanDurations[j]))
        {
            Release(j);
            var (best, least) = (default(Slot), (true, double.MaxValue, double.MaxValue));
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                // Each activity leaves those before it the time that they have in the relaxation, so errors do not add
                // up. Waits for resources are another matter: to make up for them at any price would be very dear.
                var slot = Latest(m, handover);
                var overrun = instance.UsesRenewables ? 0 : Math.Max(0, Math.Round(earliest[j]) - slot.Start);
                var score = (!Schedule.Commitments.Allows(instance.Modes.Item(m)), overrun,
                    Score(slot, handover, relaxation, RoundingPriceShare));
                (best, least) = score.CompareTo(least) < 0 ? (slot, score) : (best, least);
            }

            Schedule.Place(j, best);
        }

        work.Add(placementWork * instance.Modes.Items.Length);
    }

    /// <summary>Places each activity in the mode of its slot, and in the order of their finishes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(Slot[] slots, int handover)
    {
        Begin(j => slots[j].Mode);
        foreach (var j in List(j => slots[j].Finish))
        {
            Release(j);
            Schedule.Place(j, Latest(slots[j].Mode, handover));
        }

        work.Add(placementWork * instance.Count);
    }

    /// <summary>
    /// Forward-backward justification, which never adds to an overrun. Every activity moves as early as it can. Then
    /// each moves back as late as it can, and may spend the slack that has gathered before it on a cheaper mode.
    /// </summary>
    /// <param name="relaxation">Gives the prices.</param>
    /// <param name="priceShare">What its prices of time are multiplied by.</param>
    /// <param name="handover">No earlier than any finish.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Justify(Relaxation relaxation, double priceShare, int handover)
    {
        var overrun = Schedule.Overrun();
        foreach (var j in ActivityList.Forwards(instance.Network, j => Schedule[j].Start))
        {
            Schedule.Remove(j);
            var mode = Schedule[j].Mode;
            Schedule.Place(j, Schedule.FirstFit(mode, Schedule.EarliestStart(instance.Modes.Item(mode), overrun)));
        }

        foreach (var j in List(j => Schedule[j].Finish))
        {
            Schedule.Remove(j);
            var (best, least) = (Schedule[j], double.PositiveInfinity);
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                ref readonly var mode = ref instance.Modes.Item(m);
                var slot = Latest(m, handover);
                var isAllowed = slot.Start >= Schedule.EarliestStart(mode, overrun) &&
                    (m == Schedule[j].Mode || Schedule.Commitments.Allows(mode));
                var score = isAllowed ? Score(slot, handover, relaxation, priceShare) : double.PositiveInfinity;
                (best, least) = score < least ? (slot, score) : (best, least);
            }

            Schedule.Place(j, best);
        }

        work.Add(placementWork * (instance.Modes.Items.Length + (4 * instance.Count)));
    }

    /// <summary>Pinned work holds its place until its turn, so that nothing else takes its room.</summary>
    private void Begin(Func<int, int> modeOf)
    {
        Schedule.Clear();
        foreach (var j in pinned)
        {
            var start = instance.Windows[j].LatestStart;
            Schedule.Place(j, new(modeOf(j), start, start + instance.Modes.Item(modeOf(j)).Duration));
        }
    }

    private void Release(int j)
    {
        if (instance.Windows[j].IsPinned)
        {
            Schedule.Remove(j);
        }
    }

    private int[] List(Func<int, double> priority) =>
        instance.UsesRenewables ? ActivityList.Backwards(instance.Network, priority) : backwards;

    private Slot Latest(int mode, int handover) =>
        Schedule.LastFit(mode, Schedule.LatestFinish(instance.Modes.Item(mode), handover));

    /// <summary>What a slot costs, with what it costs the work before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(Slot slot, int handover, Relaxation relaxation, double priceShare)
    {
        ref readonly var mode = ref instance.Modes.Item(slot.Mode);
        var (flows, j, wait) = (relaxation.Flows, mode.Activity, handover - slot.Finish);
        var upstream = (flows.IntoStart[j] * (wait + slot.Length)) + (flows.IntoFinish[j] * wait);
        return instance.Holding.Total(mode.Cost, wait) + (priceShare * upstream) + relaxation.BudgetCharge(mode) +
            Schedule.Commitments.FeeFor(mode);
    }
}
