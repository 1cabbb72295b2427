using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Diagnosis;

/// <summary>Rations the solves of one diagnosis by the project's size, so that it ends soon and always alike.</summary>
internal sealed class Trials(
    Project project, Func<Project, Objective, SolveResult> solve, CancellationToken cancellation)
{
    private int solvesLeft = Math.Clamp(600 / project.Activities.Length, 1, 60);
    private int reductionsLeft = Math.Clamp(200_000 / project.Activities.Length, 1, 2_000);

    public bool AreSpent => cancellation.IsCancellationRequested || reductionsLeft <= 0;

    /// <summary>The shortest schedule found, or null if no trial is left.</summary>
    public SolveResult? Solve(Project looser)
    {
        if (AreSpent)
        {
            return null;
        }

        reductionsLeft--;
        return Reduction.Refutes(looser) ? new(SolveStatus.Infeasible, nameof(Reduction))
            : solvesLeft-- > 0 ? solve(looser, Objective.Makespan)
            : null;
    }
}
