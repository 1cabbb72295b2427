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
    /// <param name="project">The project.</param>
    /// <param name="schedule">One of its schedules, valid or not.</param>
    /// <param name="showsPauses">
    /// If not, work counts as going on over its days off wherever there is room for it.
    /// </param>
    /// <param name="cancellation">Stops it with an exception.</param>
    public static ImmutableArray<ResourceUse> Of(
        Project project, Schedule schedule, bool showsPauses = true, CancellationToken cancellation = default)
    {
        var ends = new long[2 * project.Activities.Length];
        for (var j = 0; j < project.Activities.Length; j++)
        {
            var (start, mode) = (schedule[j].Start, schedule.ModeOf(project, j));
            var finish = mode.Calendar.IsAlways
                ? Math.Min((long)start + mode.Duration, int.MaxValue)
                : mode.FinishFrom(start);
            ends[2 * j] = ((long)start << TimeShift) + (2 * j);
            ends[(2 * j) + 1] = (finish << TimeShift) + (2 * j) + 1;
        }

        Array.Sort(ends);
        var tallies = project.Resources.Select(r => new UseTally(r, TimeOf(ends[0]), showsPauses, cancellation))
            .ToArray();
        foreach (var end in ends)
        {
            var (activity, isFinish) = Math.DivRem((int)(end & ((1 << TimeShift) - 1)), 2);
            var mode = schedule.ModeOf(project, activity);
            foreach (var (k, amount) in mode.Demands)
            {
                tallies[k].Add(TimeOf(end), isFinish == 1 ? -amount : amount, mode.Calendar);
            }
        }

        return [.. tallies.Select(tally => tally.Close(TimeOf(ends[^1])))];
    }

    private static int TimeOf(long end) => (int)(end >> TimeShift);
}
