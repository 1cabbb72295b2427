using System.Collections.Immutable;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// Presents a finished schedule as stages: one for each time at which work finishes, from the last back.
/// </summary>
internal static class Replay
{
    public static IEnumerable<Stage> Of(Instance instance, Schedule valid)
    {
        instance = instance.WithEveryDemand();
        var (schedule, slots) = (new PartialSchedule(instance), Slot.AllOf(instance, valid)!);
        var (cost, stages, scheduled) = (instance.ValueOf(valid, Objective.Cost), 0, 0);
        var list = ActivityList.Backwards(instance.Network, j => slots[j].Finish);
        foreach (var together in list.GroupBy(j => slots[j].Finish).OrderByDescending(group => group.Key))
        {
            var (free, choices) = (schedule.FreeBefore(together.Key), ImmutableArray.CreateBuilder<Choice>());
            foreach (var j in together)
            {
                var (mode, left) = (valid[j].Mode, schedule.FreeBefore(together.Key));
                choices.Add(new(left, [new(j, 0)], 1, j, [new(mode, 0)], mode, slots[j].Span));
                schedule.Place(j, slots[j]);
            }

            scheduled += choices.Count;
            yield return new(null, ++stages, together.Key, free, choices.DrainToImmutable(), scheduled)
            {
                PlanCost = cost,
            };
        }
    }
}
