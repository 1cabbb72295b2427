using System.Collections.Immutable;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search;

/// <summary>
/// The best few schedules of past rounds. Rounds go wrong in different stretches of time, so one schedule's stretch set
/// into another is often better than both.
/// </summary>
internal sealed class ElitePool(Instance instance, ulong seed)
{
    private readonly List<(double Value, Schedule Schedule)> members = [];
    private Rng rng = new(seed);

    public int Count => members.Count;

    /// <summary>A schedule takes the place of one much like it, so that they do not all become the same.</summary>
    public void Add(Schedule schedule, double value)
    {
        var near = Tuning.TwinDistance * schedule.Assignments.Length;
        var twin = members.FindIndex(member => Distance(member.Schedule, schedule) <= near);
        if (twin >= 0 && members[twin].Value <= value)
        {
            return;
        }

        if (twin >= 0)
        {
            members.RemoveAt(twin);
        }

        // Schedules are compared by how long before the handover each activity is.
        var aligned = instance.IsFreeToShift ? schedule.Shifted(-instance.FinishOf(schedule)) : schedule;
        members.Insert(members.Count(member => member.Value <= value), (value, aligned));
        if (members.Count > Tuning.EliteSize)
        {
            members.RemoveAt(members.Count - 1);
        }
    }

    /// <summary>One member, with the activities of a stretch of time as another has them. It is seldom valid.</summary>
    public ImmutableArray<Assignment?> Crossover()
    {
        int first = Math.Min(rng.Below(Count), rng.Below(Count)), second = (first + 1 + rng.Below(Count - 1)) % Count;
        Schedule host = members[first].Schedule, guest = members[second].Schedule;
        var one = guest[rng.Below(guest.Assignments.Length)].Start;

        // Half of the stretches run to one end of the project.
        var other = rng.Chance(0.5) ? guest[rng.Below(guest.Assignments.Length)].Start
            : rng.Chance(0.5) ? int.MinValue
            : int.MaxValue;
        var (from, to) = (Math.Min(one, other), Math.Max(one, other));
        return [.. guest.Assignments.Select((its, j) => its.Start >= from && its.Start <= to ? its : host[j])];
    }

    private static int Distance(Schedule one, Schedule other)
    {
        var distance = 0;
        for (var j = 0; j < one.Assignments.Length; j++)
        {
            distance += one[j].Mode != other[j].Mode ? 1 : 0;
        }

        return distance;
    }
}
