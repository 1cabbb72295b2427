using Google.OrTools.Sat;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Exact;

/// <summary>
/// Asks CP-SAT only for schedules that beat the best one known. That narrows every domain before the search begins,
/// and finding that there is none proves the known one best.
/// </summary>
internal sealed class Proof(ExactRequest request, CancellationToken stop)
{
    /// <summary>Money is scaled to the best cost known, so a far better one may need a finer scale.</summary>
    private const int MaxScalings = 4;

    private readonly Instance instance = request.Reduction.Instance;
    private readonly Incumbent best = request.Incumbent;
    private readonly SolveOptions options = request.Incumbent.Options;
    private readonly SatSearch search = new(request, stop);

    /// <summary>Returns a note if the model could not be used.</summary>
    public string? Run()
    {
        try
        {
            var status = CpSolverStatus.Optimal;
            for (var round = 0; round < MaxScalings && status == CpSolverStatus.Optimal && !best.IsSettled; round++)
            {
                status = options.Objective == Objective.Cost ? MinimiseCost() : MinimiseMakespan();
            }

            if (best.IsOptimal && instance.IsPlacedEarly &&
                options is { Objective: Objective.Cost, SkipsTieBreak: false })
            {
                MinimiseFinish(best.Schedule!);
            }

            if (best is { IsOptimal: true, Moves: > 0, Schedule: { } schedule })
            {
                MinimiseMoves(schedule);
            }

            return status == CpSolverStatus.ModelInvalid
                ? "The exact model was not used: this project's times and demands are too large for it to multiply. " +
                    "State them in larger units."
                : null;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return null;
        }
    }

    private CpSolverStatus MinimiseCost()
    {
        var ceiling = best.Value * (1 - ScaledCost.Precision) ?? double.PositiveInfinity;
        if (Until(instance.Horizon) is not { Cause: null } reduction)
        {
            return NoneUnder(ceiling);
        }

        var model = new ScheduleModel(reduction, ModelTime.ForCost(instance), stop);
        var cost = new ScaledCost(model, best.Bound, ceiling);
        cost.Minimise();
        return Search(model, cost.ToMoney, ceiling);
    }

    private CpSolverStatus MinimiseMakespan()
    {
        var horizon = Math.Min(instance.Horizon, (int?)best.Value - 1 ?? int.MaxValue);
        var ceiling = best.Value ?? double.PositiveInfinity;
        if (Until(horizon) is not { Cause: null } reduction)
        {
            return NoneUnder(ceiling);
        }

        var model = new ScheduleModel(reduction, ModelTime.Forward(instance, horizon), stop);
        model.Sat.Add(model.Handover >= model.Time.Up((int)best.Bound));
        model.Sat.Minimize(model.Handover);
        return Search(model, ticks => ticks * model.Time.Unit, ceiling);
    }

    private Reduction Until(int deadline) =>
        Reduction.Of(instance with { Deadline = deadline }, options.Objective, options.Baseline);

    /// <summary>
    /// The model has only the schedules under the ceiling, so its bound is true only up to the ceiling.
    /// </summary>
    private CpSolverStatus Search(ScheduleModel model, Func<double, double> toValue, double ceiling)
    {
        var status = search.Run(
            model,
            Offer,
            bound => best.RaiseBound(Math.Min(ceiling, toValue(bound))),
            () => options.TargetGap > 0 && best.IsSettled);
        return status == CpSolverStatus.Infeasible ? NoneUnder(ceiling) : status;
    }

    /// <summary>Records that no schedule is below the ceiling.</summary>
    private CpSolverStatus NoneUnder(double ceiling)
    {
        best.RaiseBound(ceiling);
        return CpSolverStatus.Infeasible;
    }

    /// <summary>Among the schedules that are as cheap as this one, finds the one that ends first.</summary>
    private void MinimiseFinish(Schedule optimum)
    {
        if (instance.FinishOf(optimum) - 1 is var horizon and >= 0 && Until(horizon) is { Cause: null } reduction)
        {
            var model = new ScheduleModel(reduction, ModelTime.Forward(instance, horizon), stop);
            KeepAsCheap(model);
            model.Sat.Minimize(model.Handover);
            search.LimitToTieBreak();
            search.Run(model, Offer, _ => { }, () => false);
        }
    }

    /// <summary>Among the schedules that are as good as this one, finds the one nearest the baseline.</summary>
    private void MinimiseMoves(Schedule optimum)
    {
        var horizon = options.Objective == Objective.Makespan || instance.IsPlacedEarly
            ? instance.FinishOf(optimum)
            : instance.Deadline ?? Math.Max(HorizonAfterBaseline(), instance.FinishOf(optimum));
        var model = new ScheduleModel(Until(horizon), new ModelTime(horizon, Unit: 1, IsMirrored: false), stop);
        if (options.Objective == Objective.Cost)
        {
            KeepAsCheap(model);
        }

        var moves = model.Moves(options.Baseline);
        model.Sat.Add(moves < best.Moves);
        model.Sat.Minimize(moves);
        search.LimitToTieBreak();
        search.Run(model, Offer, _ => { }, () => false);
    }

    private void KeepAsCheap(ScheduleModel model) =>
        new ScaledCost(model, best.Bound, best.Value!.Value * (1 + ScaledCost.Precision)).KeepUnderCeiling();

    /// <summary>Staying put may take longer than a best schedule needs to.</summary>
    private int HorizonAfterBaseline() => (int)Math.Clamp(
        options.Baseline.Max(earlier => earlier?.Start ?? 0) + (long)instance.SerialLength,
        instance.Horizon,
        2L * Project.MaxPeriod);

    private void Offer(Schedule schedule)
    {
        if (best.Offer(schedule, MethodName.Exact))
        {
            request.OnImprovement?.Invoke(schedule);
        }
    }
}
