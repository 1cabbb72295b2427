using System.Collections.Immutable;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>The modes and times among which some best schedule lies, or a proof that there is no schedule.</summary>
internal sealed class Reduction
{
    /// <summary>Each round is linear, and later ones seldom find anything.</summary>
    private const int MaxRounds = 4;

    private readonly CriticalPath times;

    private Reduction(Instance instance, Objective objective, CriticalPath times, Cause? cause) =>
        (Instance, Objective, this.times, Cause) = (instance, objective, times, cause);

    /// <summary>The instance with only the modes worth keeping.</summary>
    public Instance Instance { get; }

    public Objective Objective { get; }

    /// <summary>Set if there is no schedule. Modes and times then mean nothing.</summary>
    public Cause? Cause { get; }

    /// <summary>No valid schedule starts the activity sooner, in any mode.</summary>
    public ReadOnlySpan<int> EarliestStart => times.EarliestStart;

    public ReadOnlySpan<int> EarliestFinish => times.EarliestFinish;

    /// <summary>Counted back from the deadline, or from the horizon if there is none.</summary>
    public ReadOnlySpan<int> LatestFinish => times.LatestFinish;

    /// <summary>No valid schedule ends sooner.</summary>
    public int EarliestHandover => times.EarliestFinish.Max();

    /// <summary>The periods within which all work lies.</summary>
    public Interval Extent => new(times.EarliestStart.Min(), times.LatestFinish.Max());

    /// <summary>A mode that <paramref name="keep"/> names is dropped only if no valid schedule can use it.</summary>
    public static Reduction Of(Instance instance, Objective objective, ImmutableArray<Assignment?> keep = default)
    {
        var modes = new OpenModes(instance);
        var times = new CriticalPath(instance, modes);
        var cause = LagCycle.Find(instance) ?? Narrow(instance, modes, times) ?? Disjunctions.Find(instance);
        if (cause is not null)
        {
            // A window that a maximum lag made is no date that a planner has set.
            var isStated = Constraints.AreStated(instance, cause.Constraints);
            return new(instance, objective, times, isStated ? cause : Constraints.Conflict(instance));
        }

        if (instance.Allows(Shortcuts.Dominance))
        {
            Dominance.Drop(instance, objective, modes, keep);
        }

        return new(instance with { Modes = modes.ToRows() }, objective, times, null);
    }

    /// <summary>The first and the last time that any part of an activity can have.</summary>
    public Interval RangeOf(int activity) => new(times.EarliestStart[activity], times.LatestFinish[activity]);

    /// <summary>Whether cheap reasoning proves that the instance has no schedule.</summary>
    public static bool Refutes(Instance instance)
    {
        var modes = new OpenModes(instance);
        return Narrow(instance, modes, new(instance, modes)) is not null;
    }

    private static Cause? Narrow(Instance instance, OpenModes modes, CriticalPath times)
    {
        if (ResourceLimits.DropOversized(instance, modes) is { } oversized)
        {
            return oversized;
        }

        // Maximum lags count from the second round, so that the first gives a cause that does not rest on them.
        for (int round = 0, before = -1; round < MaxRounds && modes.Count != before; round++)
        {
            before = round == 0 && instance.MaxLags is not null ? -1 : modes.Count;
            var uses = LeastUse.ByResource(instance, modes);
            var cause = ResourceLimits.Overspend(instance, uses)
                ?? SelectorCap.Exceeded(instance, modes)
                ?? times.Narrow(round == 0 ? null : instance.MaxLags)
                ?? Overload.Find(instance, modes, uses, times)
                ?? ResourceLimits.DropUnaffordable(instance, modes, uses)
                ?? SelectorCap.DropOutsiders(instance, modes)
                ?? AllOrNone.Narrow(instance, modes);
            if (cause is not null)
            {
                // A later round's figures leave out the modes that were dropped, so they would not add up for a
                // planner.
                return round == 0 ? cause : Constraints.Conflict(instance);
            }
        }

        return null;
    }
}
