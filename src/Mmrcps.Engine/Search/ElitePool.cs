using System.Collections.Immutable;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search;

/// <summary>
/// The best few schedules of past rounds. Rounds go wrong in different stretches of time, so one schedule's stretch set
/// into another is often better than both.
/// </summary>
internal sealed class ElitePool(Instance instance, ulong seed)
{
    /// <summary>What another start adds to the distance between two schedules, where another mode adds 1.</summary>
    private const double StartDistance = 0.1;

    private readonly List<(double Value, Schedule Schedule)> members = [];
    private Rng rng = new(seed);

    /// <summary>The best first, and among equals the newest.</summary>
    public IEnumerable<Schedule> Members => members.Select(member => member.Schedule);

    public int Capacity { get; set; } = int.MaxValue;

    /// <summary>Schedules whose mean distance over the activities is at most this count as alike.</summary>
    public double Spacing { get; set; }

    /// <summary>A schedule takes the place of those like it, or yields to them, to keep the pool varied.</summary>
    public void Add(Schedule schedule, double value)
    {
        // Schedules are compared by how long before the handover each activity is.
        var aligned = instance.IsFreeToShift ? schedule.Shifted(-instance.FinishOf(schedule)) : schedule;
        if (members.Exists(member => member.Value < value && AreAlike(member.Schedule, aligned)))
        {
            return;
        }

        members.RemoveAll(member => AreAlike(member.Schedule, aligned));
        members.Insert(members.Count(member => member.Value < value), (value, aligned));
        if (members.Count > Capacity)
        {
            members.RemoveRange(Capacity, members.Count - Capacity);
        }
    }

    /// <summary>One member, with the activities of a stretch of time as another has them. It is seldom valid.</summary>
    public ImmutableArray<Assignment?> Crossover()
    {
        var count = members.Count;
        int first = Math.Min(rng.Below(count), rng.Below(count)), second = (first + 1 + rng.Below(count - 1)) % count;
        Schedule host = members[first].Schedule, guest = members[second].Schedule;
        var one = guest[rng.Below(guest.Assignments.Length)].Start;

        // Half of the stretches run to one end of the project.
        var other = rng.Chance(0.5) ? guest[rng.Below(guest.Assignments.Length)].Start
            : rng.Chance(0.5) ? int.MinValue
            : int.MaxValue;
        var (from, to) = (Math.Min(one, other), Math.Max(one, other));
        return [.. guest.Assignments.Select((its, j) => its.Start >= from && its.Start <= to ? its : host[j])];
    }

    private bool AreAlike(Schedule one, Schedule other)
    {
        var distance = 0.0;
        for (var j = 0; j < one.Assignments.Length; j++)
        {
            distance += one[j].Mode != other[j].Mode ? 1 : one[j].Start != other[j].Start ? StartDistance : 0;
        }

        return distance <= Spacing * one.Assignments.Length;
    }
}
