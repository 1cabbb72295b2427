using System.Runtime.ExceptionServices;
using Google.OrTools.Sat;
using Mmrcps.Engine;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Exact;

/// <summary>Runs CP-SAT on one model after another, within one limit on work.</summary>
internal sealed class SatSearch(ExactRequest request, CancellationToken stop)
{
    /// <summary>In deterministic seconds.</summary>
    private const double LeastTieBreak = 0.1;

    private readonly SolveOptions options = request.Incumbent.Options;
    private double allowed = request.WorkLimit ?? double.PositiveInfinity;
    private double spent;

    /// <summary>A choice among equals deserves about as much work as the proof took.</summary>
    public void LimitToTieBreak() => allowed = Math.Min(allowed, spent + Math.Max(spent, LeastTieBreak));

    /// <summary>Reports each schedule and each bound on the objective, and stops early once it has enough.</summary>
    public CpSolverStatus Run(
        ScheduleModel model, Action<Schedule> onSchedule, Action<double> onBound, Func<bool> hasEnough)
    {
        stop.ThrowIfCancellationRequested();
        using var solver = new SolveWrapper();
        ExceptionDispatchInfo? fault = null;
        using var solutions = new SolutionListener(response => Guard(() =>
        {
            onBound(response.BestObjectiveBound);
            onSchedule(model.Read(response.Solution));
        }));
        using var bounds = new BoundListener(bound => Guard(() => onBound(bound)));
        solver.SetStringParameters(Parameters(model));
        solver.AddSolutionCallback(solutions);
        solver.AddBestBoundCallbackFromClass(bounds);
        using var stopping = stop.Register(solver.StopSearch);

        var response = solver.Solve(model.Sat.Model);
        fault?.Throw();
        spent += response.DeterministicTime;
        if (response.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            onSchedule(model.Read(response.Solution));
            onBound(response.BestObjectiveBound);
        }

        return response.Status;

        // An exception must not unwind through native code.
        void Guard(Action report)
        {
            try
            {
                report();
            }
            catch (Exception exception)
            {
                fault ??= ExceptionDispatchInfo.Capture(exception);
            }

            if (fault is not null || hasEnough())
            {
                solver.StopSearch();
            }
        }
    }

    /// <summary>With few activities and few ticks, proofs come sooner without the linear relaxation.</summary>
    private static bool IsSmall(ScheduleModel model) => model is { Activities.Count: <= 32, Time.End: <= 1_000 };

    // A linear model is proven by its relaxation and cuts, which CP-SAT's team of a few workers leaves out.
    private string Parameters(ScheduleModel model) => model.Instance.IsLinear && !IsSmall(model)
        ? Parameters(workers: 1, linearization: 2)
        : Parameters(options.Threads, linearization: options.Threads == 1 && IsSmall(model) ? 0 : 1);

    private string Parameters(int workers, int linearization) => string.Join(
        ' ',
        "catch_sigint_signal:false absolute_gap_limit:0",
        // The reduction has done most of what a longer presolve would.
        "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1",
        $"num_workers:{workers} linearization_level:{linearization} random_seed:{options.Seed & int.MaxValue}",
        // Workers that take turns give the same result every time.
        workers > 1 && request.TimeLimit is null ? $"interleave_search:true interleave_batch_size:{workers}" : "",
        double.IsFinite(allowed)
            ? FormattableString.Invariant($"max_deterministic_time:{Math.Max(0, allowed - spent)}")
            : "");

    private sealed class SolutionListener(Action<CpSolverResponse> onSolution) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => onSolution(Response());
    }

    private sealed class BoundListener(Action<double> onBound) : BestBoundCallback
    {
        public override void NewBestBound(double bound) => onBound(bound);
    }
}
