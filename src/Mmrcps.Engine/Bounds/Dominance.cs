using System.Collections.Immutable;

namespace Mmrcps.Engine.Bounds;

/// <summary>Drops a mode if another can take its place in any schedule, with nothing else moved and no loss.</summary>
internal static class Dominance
{
    /// <summary>Modes are compared in pairs, so an activity with more keeps them all.</summary>
    private const int MaxModes = 64;

    public static void Drop(Project project, Objective objective, ModeSets modes, ImmutableArray<Assignment?> keep)
    {
        var startIsTied = new bool[project.Activities.Length];
        var finishIsTied = new bool[startIsTied.Length];
        for (var j = 0; j < startIsTied.Length; j++)
        {
            startIsTied[j] |= project.Activities[j].PinnedStart is not null;
            foreach (var link in project.Activities[j].Links)
            {
                startIsTied[link.Predecessor] |= !link.FromFinish;
                finishIsTied[j] |= link.ToFinish;
            }
        }

        var holdingCounts = objective == Objective.Cost && project.HoldingRate > 0;
        modes.DropAll((j, m) =>
        {
            if (modes[j].Length > MaxModes || (!keep.IsDefaultOrEmpty && keep[j]?.Mode == m))
            {
                return false;
            }

            // A shorter mode starts later, or else finishes sooner and is held for longer.
            var mayShorten = !startIsTied[j] || (!finishIsTied[j] && !holdingCounts);
            var mode = project.Activities[j].Modes[m];
            foreach (var other in modes[j])
            {
                var rival = project.Activities[j].Modes[other];
                if (other != m
                    && (rival.Duration == mode.Duration || (rival.Duration < mode.Duration && mayShorten))
                    && (rival.Partner is null || rival.Partner == mode.Partner)
                    && (objective == Objective.Makespan || project.StaticCost(rival) <= project.StaticCost(mode))
                    && DemandsNoMore(project, rival, mode))
                {
                    return true;
                }
            }

            return false;
        });
    }

    private static bool DemandsNoMore(Project project, Mode rival, Mode mode)
    {
        foreach (var (k, amount) in rival.Demands)
        {
            if (amount > Need.AmountOf(mode, k) && (rival.Duration > 0 || !project.Resources[k].IsRenewable))
            {
                return false;
            }
        }

        return true;
    }
}
