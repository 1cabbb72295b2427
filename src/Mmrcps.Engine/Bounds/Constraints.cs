using System.Collections.Immutable;

namespace Mmrcps.Engine.Bounds;

/// <summary>Lists the constraints that a cause can name.</summary>
internal static class Constraints
{
    /// <summary>The cause that is true of any project with no schedule. Diagnosis can narrow it.</summary>
    public static Cause Conflict(Project project) => new(CauseKind.Conflict) { Constraints = [.. All(project)] };

    public static IEnumerable<Constraint> All(Project project) =>
        Deadline(project).Concat(Enumerable.Range(0, project.Activities.Length).SelectMany(j => Of(project, j)));

    public static IEnumerable<Constraint> Deadline(Project project) =>
        project.Deadline is null ? [] : [new(ConstraintKind.Deadline)];

    public static IEnumerable<Constraint> Of(Project project, int j)
    {
        var activity = project.Activities[j];
        if (activity.EarliestStart > 0)
        {
            yield return new(ConstraintKind.EarliestStart, j);
        }

        if (activity.LatestFinish is not null)
        {
            yield return new(ConstraintKind.LatestFinish, j);
        }

        if (activity.PinnedStart is not null)
        {
            yield return new(ConstraintKind.PinnedStart, j);
        }

        if (activity.PinnedMode is not null && activity.Modes.Length > 1)
        {
            yield return new(ConstraintKind.PinnedMode, j);
        }
    }

    public static ImmutableArray<Constraint> PinnedModes(Project project, IEnumerable<int> activities) =>
        [.. activities.SelectMany(j => Of(project, j)).Where(c => c.Kind == ConstraintKind.PinnedMode)];

    /// <summary>The activities' own pins and windows, and the deadline unless each has an end of its own.</summary>
    public static ImmutableArray<Constraint> Around(Project project, IReadOnlyCollection<int> activities) =>
    [
        .. activities.All(j => project.Activities[j].PinnedStart is not null
            || project.Activities[j].LatestFinish <= project.Deadline) ? [] : Deadline(project),
        .. activities.SelectMany(j => Of(project, j)),
    ];
}
