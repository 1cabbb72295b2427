namespace Mmrcps.Engine.Diagnosis;

/// <summary>Narrows the constraints of a project that has no schedule down to a few that conflict.</summary>
internal static class ConflictSet
{
    /// <summary>
    /// Drops runs of constraints, halving their length down to one, wherever the rest are still refuted. What is left
    /// always conflicts, and none of it can be spared unless a trial was undecided.
    /// </summary>
    public static List<Constraint> Minimise(Project project, List<Constraint> conflict, Trials trials)
    {
        for (var run = conflict.Count; run > 0; run = run == 1 ? 0 : (run + 1) / 2)
        {
            // From the end, so that the deadline, which is listed first, is blamed where it would do as well.
            for (var until = conflict.Count; until > 0 && !trials.AreSpent; until -= run)
            {
                List<Constraint> rest = [.. conflict.Take(until - run), .. conflict.Skip(until)];
                if (trials.Solve(Keeping(project, rest)).IsInfeasible)
                {
                    conflict = rest;
                }
            }
        }

        return conflict;
    }

    /// <summary>The project with no deadline, window, pin or maximum lag but these.</summary>
    public static Project Keeping(Project project, IEnumerable<Constraint> constraints)
    {
        var kept = constraints.ToHashSet();
        return project with
        {
            Deadline = kept.Contains(new(ConstraintKind.Deadline)) ? project.Deadline : null,
            Activities = [.. project.Activities.Select((activity, j) => activity.IsFinished ? activity : activity with
            {
                EarliestStart = kept.Contains(new(ConstraintKind.EarliestStart, j)) ? activity.EarliestStart : 0,
                EarliestFinish = kept.Contains(new(ConstraintKind.EarliestFinish, j)) ? activity.EarliestFinish : 0,
                LatestFinish = kept.Contains(new(ConstraintKind.LatestFinish, j)) ? activity.LatestFinish : null,
                PinnedStart = kept.Contains(new(ConstraintKind.PinnedStart, j)) ? activity.PinnedStart : null,
                PinnedMode = kept.Contains(new(ConstraintKind.PinnedMode, j)) ? activity.PinnedMode : null,
                MaxLags = kept.Contains(new(ConstraintKind.MaxLags, j)) ? activity.MaxLags : [],
                ActualStart = null,
            })],
        };
    }
}
