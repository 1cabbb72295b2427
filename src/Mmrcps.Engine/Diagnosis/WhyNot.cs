using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Diagnosis;

/// <summary>
/// Turns a solve that has no schedule into a cause that a planner can act on, by solving looser projects.
/// </summary>
internal static class WhyNot
{
    /// <summary>
    /// Keeps the result's cause if it is specific. <paramref name="solve"/> must do little work, check its schedules,
    /// and not call this again. A trial that it cannot decide makes the cause less sharp, never wrong.
    /// </summary>
    public static Cause Explain(
        Project project, SolveResult result, Func<Project, Objective, SolveResult> solve,
        CancellationToken cancellation)
    {
        var trials = new Trials(project, solve, cancellation);
        var isProven = result.Status == SolveStatus.Infeasible;
        var cause = result.Cause ?? (isProven ? Constraints.Conflict(project) : new(CauseKind.NearMiss));
        var workable = WorkableDeadline(project, trials);
        if (isProven && cause is { Kind: CauseKind.Conflict, Activities.IsEmpty: true })
        {
            cause = Narrow(project, trials);
        }

        return cause with { WorkableDeadline = workable };
    }

    /// <summary>
    /// The finish of the shortest schedule found without the deadline. Any deadline from there on works.
    /// </summary>
    private static int? WorkableDeadline(Project project, Trials trials)
    {
        var open = project with { Deadline = null };
        var finish = project.Deadline is null ? null : trials.Solve(open)?.Schedule?.Finish(open);
        return finish > project.Deadline ? finish : null;
    }

    private static Cause Narrow(Project project, Trials trials)
    {
        var constraints = ConflictSet.Minimise(project, [.. Constraints.All(project)], trials);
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
            && trials.Solve(timeless with { MaxPartners = null })?.Schedule is not null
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
