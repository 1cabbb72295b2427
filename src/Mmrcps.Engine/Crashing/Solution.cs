using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Crashing;

/// <summary>A schedule that keeps its links and capacities, with how far it is from keeping the rest.</summary>
/// <param name="Slots">By activity.</param>
/// <param name="Overspend">As in <see cref="ModeTally.Excess"/>.</param>
/// <param name="Overrun">As in <see cref="PartialSchedule.Overrun"/>.</param>
/// <param name="Cost">The total cost.</param>
internal sealed record Solution(Slot[] Slots, double Overspend, int Overrun, double Cost)
{
    public bool IsValid => Overspend == 0 && Overrun == 0;

    public static Solution Of(PartialSchedule schedule) =>
        new([.. schedule.Slots], schedule.Tally.Excess, schedule.Overrun(), schedule.Cost());

    public bool Beats(Solution other) => (Overspend, Overrun) == (other.Overspend, other.Overrun)
        ? Tolerance.IsBelow(Cost, other.Cost)
        : (Overspend, Overrun).CompareTo((other.Overspend, other.Overrun)) < 0;

    /// <summary>The better of the two. This one wins a tie.</summary>
    public Solution Or(Solution other) => other.Beats(this) ? other : this;
}
