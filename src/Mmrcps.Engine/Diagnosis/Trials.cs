using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Diagnosis;

/// <summary>What a brief solve found: a proof that there is no schedule, the shortest makespan, or neither.</summary>
internal readonly record struct TrialOutcome(bool IsInfeasible, int? Makespan = null);

/// <summary>
/// Rations the solves of one diagnosis by the project's size, so that it ends soon and gives the same answer every
/// time.
/// </summary>
internal sealed class Trials(int activities, Func<Instance, TrialOutcome> solve, CancellationToken cancellation)
{
    private int solvesLeft = Math.Clamp(600 / activities, 1, 60);
    private int reductionsLeft = Math.Clamp(200_000 / activities, 1, 2_000);

    public bool AreSpent => cancellation.IsCancellationRequested || reductionsLeft <= 0;

    /// <summary>Decides nothing if no trial is left.</summary>
    public TrialOutcome Solve(Project looser)
    {
        if (AreSpent)
        {
            return default;
        }

        reductionsLeft--;
        var instance = new Instance(looser);
        if (Reduction.Refutes(instance))
        {
            return new(IsInfeasible: true);
        }

        return solvesLeft-- > 0 ? solve(instance) : default;
    }
}
