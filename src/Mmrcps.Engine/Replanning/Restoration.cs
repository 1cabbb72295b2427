using System.Collections.Immutable;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Replanning;

/// <summary>
/// Puts activities back where the baseline had them, one at a time, wherever that is valid and costs nothing.
/// </summary>
internal sealed class Restoration
{
    private const int MaxPasses = 6;

    private readonly Instance instance;
    private readonly Objective objective;
    private readonly PartialSchedule now;
    private readonly int handover;

    // By activity, its place in the baseline, if it has one that it could take.
    private readonly Slot?[] earlier;

    /// <summary>The schedule must be valid.</summary>
    public Restoration(Instance instance, Objective objective, ImmutableArray<Assignment?> baseline, Schedule schedule)
    {
        (this.instance, this.objective, now, handover) =
            (instance, objective, new(instance), instance.FinishOf(schedule));
        now.Load(Slot.AllOf(instance, schedule)!);
        earlier = [.. baseline.Select((place, j) =>
            place is { Start: >= 0 } given && given.Start <= handover ? Slot.Of(instance, j, given) : null)];
    }

    public Schedule Run()
    {
        // What was moved earlier can go back from the last on, and what was moved later from the first on.
        int[] moved = [.. Enumerable.Range(0, instance.Count).Where(IsMoved).OrderBy(j => now[j].Start)];
        for (int pass = 0, idle = 0; pass < MaxPasses && idle < 2; pass++)
        {
            idle++;
            foreach (var j in moved)
            {
                if (IsMoved(j) && TryRestore(j, earlier[j]!.Value))
                {
                    idle = 0;
                }
            }

            Array.Reverse(moved);
        }

        return now.ToSchedule();
    }

    private bool IsMoved(int j) => earlier[j] is { } before && before != now[j];

    private bool TryRestore(int j, Slot before)
    {
        now.Remove(j);
        var isFree =
            now.Allows(before, handover) && (objective == Objective.Makespan || CostOf(before) <= CostOf(now[j]));
        now.Place(j, isFree ? before : now[j]);
        return isFree;
    }

    private double CostOf(Slot slot)
    {
        ref readonly var mode = ref instance.Modes.Item(slot.Mode);
        return instance.CostOf(mode, slot.Finish, handover) + now.Tally.FeeFor(mode);
    }
}
