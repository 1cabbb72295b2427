using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Turns a schedule's use of resources into links, by chaining: each activity is linked to those from which it takes
/// over its units. What is left is a time-cost problem with no renewable resources, whose schedules fit the real ones.
/// </summary>
internal static class PartialOrder
{
    /// <summary>
    /// The instance with those links, and with the modes for which room could be set aside. The room stays taken, so
    /// the schedule must be loaded afresh.
    /// </summary>
    /// <param name="schedule">Every activity must be placed.</param>
    /// <param name="claim">Spare capacity goes first to the activities for which this is highest.</param>
    /// <param name="work">Counts the effort.</param>
    public static Instance Of(PartialSchedule schedule, Func<int, double> claim, WorkCounter work)
    {
        var instance = schedule.Instance;
        var (held, isOpen) = (new List<Demand>[instance.Count], new bool[instance.Modes.Items.Length]);
        foreach (var j in Enumerable.Range(0, instance.Count).OrderByDescending(claim))
        {
            held[j] = [.. instance.Modes.Item(schedule[j].Mode).Needs.Renewable];
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                isOpen[m] = instance.Selectors.CanSwap(instance.Modes.Item(m), instance.Modes.Item(schedule[j].Mode)) &&
                    SetAside(schedule, instance.Modes.Item(m), held[j]);
            }
        }

        work.Add(40 * instance.Modes.Items.Length);
        return (instance with { Modes = instance.Modes.WhereNumber(m => isOpen[m]), Network = Chain(schedule, held) })
            .WithoutRenewables();
    }

    /// <summary>Raises what an activity holds to a mode's demands, if there is room.</summary>
    private static bool SetAside(PartialSchedule schedule, in CompiledMode mode, List<Demand> held)
    {
        var span = schedule[mode.Activity].Span;
        int Extra(Demand demand) => demand.Amount - held.Where(d => d.Resource == demand.Resource).Sum(d => d.Amount);
        foreach (var demand in mode.Needs.Renewable)
        {
            if (Extra(demand) is > 0 and var extra &&
                (span.Length == 0 ||
                    schedule.LoadOf(demand.Resource).LaterStart(extra, mode.Calendar, span) is not null))
            {
                return false;
            }
        }

        foreach (var demand in mode.Needs.Renewable)
        {
            if (Extra(demand) is > 0 and var extra)
            {
                schedule.LoadOf(demand.Resource).Take(extra, mode.Calendar, span);
                held.Add(demand with { Amount = extra });
            }
        }

        return true;
    }

    /// <summary>
    /// Each activity takes the units that have been free the longest, which leaves its links the most slack.
    /// </summary>
    private static Network Chain(PartialSchedule schedule, List<Demand>[] held)
    {
        var instance = schedule.Instance;
        var unused = instance.Resources.Select(resource => resource.Peak).ToArray();
        var holders = Array.ConvertAll(unused, _ => new PriorityQueue<(int Activity, int Units), int>());
        var givers = new List<int>[instance.Count];
        foreach (var j in Enumerable.Range(0, instance.Count).OrderBy(j => schedule[j].Start))
        {
            givers[j] = [];
            foreach (var (k, amount) in held[j])
            {
                var wanted = Math.Max(0, amount - unused[k]);
                unused[k] -= amount - wanted;
                while (wanted > 0 && holders[k].TryDequeue(out var holder, out var finish))
                {
                    givers[j].Add(holder.Activity);
                    wanted -= holder.Units;
                    if (wanted < 0)
                    {
                        holders[k].Enqueue((holder.Activity, -wanted), finish);
                    }
                }

                holders[k].Enqueue((j, amount), schedule[j].Finish);
            }
        }

        // Negative lags can put a successor first in time. A link against the order would make a cycle, so it is left
        // out.
        var order = ActivityList.Forwards(instance.Network, j => schedule[j].Start);
        var positions = new int[order.Length];
        for (var p = 0; p < order.Length; p++)
        {
            positions[order[p]] = p;
        }

        var predecessors = new Rows<Arc>(instance.Count, (j, row) =>
        {
            row.AddRange(instance.Network.Predecessors[j]);
            row.AddRange(givers[j].Distinct().Where(i => positions[i] < positions[j])
                .Select(i => new Arc(i, 0, FromFinish: true, ToFinish: false)));
        });
        return Network.Of(predecessors, [.. order]);
    }
}
