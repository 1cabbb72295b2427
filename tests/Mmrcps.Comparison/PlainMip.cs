using Google.OrTools.LinearSolver;
using Mmrcps.Engine;

namespace Mmrcps.Comparison;

/// <summary>
/// The integer program that anyone would write for a project with only links and a deadline, solved by HiGHS on one
/// thread. It has a binary for each mode, and a start for each activity.
/// </summary>
internal static class PlainMip
{
    /// <summary>The best schedule found in the time, if any, and whether it is proven.</summary>
    public static (Schedule? Schedule, bool IsProven) Solve(Project project, double seconds)
    {
        using var solver = Solver.CreateSolver("HIGHS");
        var deadline = project.Deadline!.Value;
        var starts = solver.MakeNumVarArray(project.Activities.Length, 0, deadline);
        var finishes = solver.MakeNumVarArray(project.Activities.Length, 0, deadline);
        var choices = project.Activities.Select(activity => solver.MakeBoolVarArray(activity.Modes.Length)).ToList();
        foreach (var (j, activity) in project.Activities.Index())
        {
            solver.Add(choices[j].Sum() == 1);
            solver.Add(
                finishes[j] == starts[j] + choices[j].Zip(activity.Modes, (x, m) => x * m.Duration).ToArray().Sum());
            foreach (var (chosen, mode) in choices[j].Zip(activity.Modes))
            {
                solver.Objective().SetCoefficient(chosen, project.StaticCost(mode));
            }

            foreach (var link in activity.Links)
            {
                solver.Add((link.ToFinish ? finishes : starts)[j] >=
                    (link.FromFinish ? finishes : starts)[link.Predecessor] + link.Lag);
            }
        }

        solver.Objective().SetMinimization();
        solver.SetTimeLimit((long)(1_000 * seconds));
        solver.SetSolverSpecificParametersAsString($"threads=1\nmip_rel_gap={Tolerance.Proof}\noutput_flag=false");
        var status = solver.Solve();
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return (null, false);
        }

        // Rounding every start down keeps each link, since lags and durations are whole.
        var schedule = new Schedule([.. choices.Select((modes, j) => new Assignment(
            Array.FindIndex(modes, x => x.SolutionValue() > 0.5), (int)(starts[j].SolutionValue() + 1e-4)))]);
        return (schedule, status == Solver.ResultStatus.OPTIMAL);
    }
}
