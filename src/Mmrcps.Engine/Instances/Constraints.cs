using System.Collections.Immutable;

namespace Mmrcps.Engine.Instances;

/// <summary>Lists the constraints that a cause can name, as the project states them.</summary>
internal static class Constraints
{
    /// <summary>The cause that is true of any project with no schedule. Diagnosis can narrow it.</summary>
    public static Cause Conflict(Instance instance) => new(CauseKind.Conflict) { Constraints = [.. All(instance)] };

    public static IEnumerable<Constraint> All(Instance instance) =>
        Deadline(instance).Concat(Enumerable.Range(0, instance.Count).SelectMany(j => Of(instance, j)));

    public static ImmutableArray<Constraint> PinnedModes(Instance instance, IEnumerable<int> activities) =>
        [.. activities.SelectMany(j => Of(instance, j)).Where(c => c.Kind == ConstraintKind.PinnedMode)];

    /// <summary>The activities' own pins and windows, and the deadline unless each has an end of its own.</summary>
    public static ImmutableArray<Constraint> Around(Instance instance, IReadOnlyCollection<int> activities) =>
    [
        .. activities.All(j => instance.Windows[j].IsPinned || instance.Windows[j].LatestFinish <= instance.Deadline)
            ? []
            : Deadline(instance),
        .. activities.SelectMany(j => Of(instance, j)),
    ];

    /// <summary>
    /// Whether the project states all of these. A maximum lag from the past narrows a window, which may then look like
    /// a date that nobody set.
    /// </summary>
    public static bool AreStated(Instance instance, ImmutableArray<Constraint> constraints) =>
        !instance.Project.HasMaxLags || !constraints.Except(All(instance)).Any();

    private static IEnumerable<Constraint> Deadline(Instance instance) =>
        instance.Deadline is null ? [] : [new(ConstraintKind.Deadline)];

    private static IEnumerable<Constraint> Of(Instance instance, int j)
    {
        var activity = instance.Project.Activities[j];
        if (activity.IsFinished)
        {
            yield break;
        }

        if (activity.EarliestStart > 0)
        {
            yield return new(ConstraintKind.EarliestStart, j);
        }

        if (activity.EarliestFinish > 0)
        {
            yield return new(ConstraintKind.EarliestFinish, j);
        }

        if (activity.LatestFinish is not null)
        {
            yield return new(ConstraintKind.LatestFinish, j);
        }

        if (!activity.MaxLags.IsEmpty)
        {
            yield return new(ConstraintKind.MaxLags, j);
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
}
