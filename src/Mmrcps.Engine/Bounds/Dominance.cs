using System.Collections.Immutable;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>Drops a mode if another can take its place in any schedule, with nothing else moved and no loss.</summary>
internal static class Dominance
{
    /// <summary>Modes are compared in pairs, so an activity with more keeps them all.</summary>
    private const int MaxModes = 64;

    public static void Drop(Instance instance, Objective objective, OpenModes modes, ImmutableArray<Assignment?> keep)
    {
        var startIsTied = new bool[instance.Count];
        var finishIsTied = new bool[instance.Count];
        for (var j = 0; j < instance.Count; j++)
        {
            startIsTied[j] |= instance.Windows[j].HasLatestStart;
            finishIsTied[j] |= instance.Windows[j].EarliestFinish > 0;
            foreach (ref readonly var arc in instance.Network.Predecessors[j])
            {
                startIsTied[arc.Other] |= !arc.FromFinish;
                finishIsTied[j] |= arc.ToFinish;
            }
        }

        var holdingCounts = objective == Objective.Cost && instance.Holding.Rate > 0;
        modes.DropAll((in mode) =>
        {
            var j = mode.Activity;
            if (modes[j].Length > MaxModes || (!keep.IsDefaultOrEmpty && keep[j]?.Mode == mode.Position))
            {
                return false;
            }

            // A shorter mode starts later, or else finishes sooner and is held for longer.
            var mayShorten = !startIsTied[j] || (!finishIsTied[j] && !holdingCounts);
            foreach (ref readonly var rival in modes[j])
            {
                var isNoLonger = rival.Duration == mode.Duration || (rival.Duration < mode.Duration && mayShorten);
                var isNoDearer = objective == Objective.Makespan || rival.Cost <= mode.Cost;
                if (rival.Position != mode.Position && isNoLonger && isNoDearer && FitsTheDaysOf(rival, mode) &&
                    instance.Selectors.CanStandIn(rival, mode) && DemandsNoMore(rival.Needs, mode.Needs))
                {
                    return true;
                }
            }

            return false;
        });
    }

    private static bool FitsTheDaysOf(in CompiledMode rival, in CompiledMode mode) => rival.Duration == 0
        ? rival.Calendar.IsAlways || rival.Timing == mode.Timing
        : rival.Calendar == mode.Calendar;

    private static bool DemandsNoMore(in Needs rival, in Needs needs)
    {
        foreach (var (k, amount) in rival.All)
        {
            if (amount > needs.AmountOf(k))
            {
                return false;
            }
        }

        return true;
    }
}
