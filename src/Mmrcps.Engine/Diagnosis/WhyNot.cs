using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Diagnosis;

/// <summary>
/// Turns a solve that has no schedule into a cause that a planner can act on, by solving looser projects.
/// </summary>
internal static class WhyNot
{
    /// <summary>
    /// Keeps the solve's own cause if it is specific. <paramref name="solve"/> must do little work, check its
    /// schedules, and not call this again. A trial that it cannot decide makes the cause less sharp, never wrong.
    /// </summary>
    public static Cause Explain(
        Instance instance, Cause? cause, bool isProven, Func<Instance, TrialOutcome> solve,
        CancellationToken cancellation)
    {
        var trials = new Trials(instance.Count, solve, cancellation);
        cause ??= isProven ? Constraints.Conflict(instance) : new(CauseKind.NearMiss);
        var workable = WorkableDeadline(instance.Project, trials);
        if (isProven && cause is { Kind: CauseKind.Conflict, Activities.IsEmpty: true })
        {
            cause = Narrow(instance, trials);
        }

        return cause with { WorkableDeadline = workable };
    }

    /// <summary>
    /// The finish of the shortest schedule found without the deadline. Any deadline from there on works.
    /// </summary>
    private static int? WorkableDeadline(Project project, Trials trials)
    {
        var finish = project.Deadline is null ? null : trials.Solve(project with { Deadline = null }).Makespan;
        return finish > project.Deadline ? finish : null;
    }

    private static Cause Narrow(Instance instance, Trials trials)
    {
        var project = instance.Project;
        var constraints = ConflictSet.Minimise(project, [.. Constraints.All(instance)], trials);
        if (constraints.Count > 0)
        {
            return new(CauseKind.Conflict)
            {
                Constraints = [.. constraints],
                Activities = [.. constraints.Select(constraint => constraint.Activity).OfType<int>().Distinct()],
            };
        }

        // Time plays no part. If the work can be done with more partners, the cap is what stands in the way.
        var timeless = ConflictSet.Keeping(project, []);
        return project.MaxPartners is { } cap
            && trials.Solve(timeless with { MaxPartners = null }).Makespan is not null
            ? new(CauseKind.PartnerCap)
            {
                Activities = [.. Enumerable.Range(0, project.Activities.Length)
                    .Where(j => project.Activities[j].Modes.Any(mode => mode.Partner is not null))],
                Needed = cap + 1,
                Available = cap,
            }
            : new(CauseKind.Conflict);
    }
}
