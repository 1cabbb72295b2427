using System.Collections.Immutable;

namespace Mmrcps.Engine.Checking;

/// <summary>Use and capacity in each period of <c>[Start, Finish)</c>.</summary>
internal readonly record struct UseStep(int Start, int Finish, long Used, int Capacity);

/// <summary>How much of one resource a schedule uses.</summary>
/// <param name="Steps">From the schedule's start to its finish, one for each change. Empty for a budget.</param>
/// <param name="Peak">The highest use in any period, or the amount of a budget that is spent.</param>
internal sealed record ResourceUse(ImmutableArray<UseStep> Steps, long Peak)
{
    // A start or a finish is packed as time, activity and which end, so that plain integers are sorted.
    private const int TimeShift = 28;

    /// <summary>The use of each resource, in the project's order.</summary>
    public static ImmutableArray<ResourceUse> Of(Project project, Schedule schedule)
    {
        var ends = new long[2 * project.Activities.Length];
        for (var j = 0; j < project.Activities.Length; j++)
        {
            long start = schedule[j].Start;
            var finish = Math.Min(start + schedule.ModeOf(project, j).Duration, int.MaxValue);
            ends[2 * j] = (start << TimeShift) + (2 * j);
            ends[(2 * j) + 1] = (finish << TimeShift) + (2 * j) + 1;
        }

        Array.Sort(ends);
        var tallies = ImmutableArray.CreateRange(project.Resources, (r, from) => new Tally(r, from), TimeOf(ends[0]));
        foreach (var end in ends)
        {
            var (activity, isFinish) = Math.DivRem((int)(end & ((1 << TimeShift) - 1)), 2);
            foreach (var (k, amount) in schedule.ModeOf(project, activity).Demands)
            {
                tallies[k].Add(TimeOf(end), isFinish == 1 ? -amount : amount);
            }
        }

        return ImmutableArray.CreateRange(tallies, (tally, until) => tally.Close(until), TimeOf(ends[^1]));
    }

    private static int TimeOf(long end) => (int)(end >> TimeShift);

    /// <summary>Follows one resource through changes of use that come in order of time.</summary>
    private sealed class Tally(Resource resource, int now)
    {
        private readonly ImmutableArray<UseStep>.Builder steps = ImmutableArray.CreateBuilder<UseStep>();
        private int capacity = resource.Capacity;
        private int nextChange;
        private long used;
        private long peak;

        public void Add(int time, int change)
        {
            if (resource.IsRenewable)
            {
                AdvanceTo(time);
                used += change;
            }
            else
            {
                peak += Math.Max(change, 0);
            }
        }

        public ResourceUse Close(int time)
        {
            Add(time, 0);
            return new(steps.DrainToImmutable(), peak);
        }

        private void AdvanceTo(int time)
        {
            for (; nextChange < resource.Changes.Length && resource.Changes[nextChange].From < time; nextChange++)
            {
                StepTo(resource.Changes[nextChange].From);
                capacity = resource.Changes[nextChange].Capacity;
            }

            StepTo(time);
        }

        private void StepTo(int time)
        {
            if (time <= now)
            {
                return;
            }

            if (steps.Count > 0 && steps[^1] is var last && last.Used == used && last.Capacity == capacity)
            {
                steps[^1] = last with { Finish = time };
            }
            else
            {
                steps.Add(new(now, time, used, capacity));
            }

            peak = Math.Max(peak, used);
            now = time;
        }
    }
}
