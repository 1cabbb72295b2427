using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Search;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;

namespace Mmrcps.Engine.Replanning;

/// <summary>Right-shift rescheduling: the baseline, with each activity delayed no more than it must be.</summary>
internal static class RightShift
{
    /// <summary>
    /// Takes the modes of another schedule. Where timing costs nothing, the result is as good as that one and moves far
    /// less. It may be late, or break a maximum lag.
    /// </summary>
    public static Schedule? Of(Instance instance, ImmutableArray<Assignment?> baseline, Schedule schedule)
    {
        instance = instance.WithoutHireOrMaxLags();
        var held = instance with
        {
            Windows = [.. instance.Windows.Select(NotBeforeBaseline)],
            Modes = instance.Modes.Where(mode => mode.Position == schedule[mode.Activity].Mode),
        };
        if (Reduction.Refutes(held))
        {
            return null;
        }

        var forward = new SearchInstance(held, Objective.Makespan, isMirrored: false);
        var annealer = new Annealer(forward, ProfileChoice.QuickestFor(forward), new(), seed: 0, _ => true);
        annealer.BeginRound(held.Horizon);
        annealer.Load([.. schedule.Assignments.Select((now, j) => now with { Start = (baseline[j] ?? now).Start })]);
        return annealer.Current();

        Window NotBeforeBaseline(Window window, int j) => window.IsPinned
            ? window
            : window with { Release = Math.Clamp(baseline[j]?.Start ?? 0, window.Release, Project.MaxPeriod) };
    }
}
