using Google.OrTools.Sat;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Exact;

/// <summary>
/// Asks CP-SAT only for schedules that beat the best one known. That narrows every domain before the search begins,
/// and finding that there is none proves the known one best.
/// </summary>
internal sealed class Proof(ExactRequest request, Findings best, CancellationToken stop)
{
    /// <summary>Money is scaled to the best cost known, so a far better one may need a finer scale.</summary>
    private const int MaxScalings = 4;

    private readonly Project project = request.Reduction.Project;
    private readonly SatSearch search = new(request, stop);

    /// <summary>Returns a note if the model could not be used.</summary>
    public string? Run()
    {
        try
        {
            best.Raise(LowerBound.Of(request.Reduction, request.Objective));
            var status = CpSolverStatus.Optimal;
            for (var round = 0; round < MaxScalings && status == CpSolverStatus.Optimal && !IsGoodEnough(); round++)
            {
                status = request.Objective == Objective.Cost ? Cheapen() : Shorten();
            }

            if (best is { IsProven: true, Schedule: { } schedule } && best.Moves(schedule) > 0)
            {
                MoveLeast(schedule);
            }

            return status == CpSolverStatus.ModelInvalid
                ? "The exact model was not used: this project's times and demands are too large for it to multiply. " +
                    "State them in larger units, or use the method auto or search."
                : null;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return null;
        }
    }

    private bool IsGoodEnough() => best.IsProven || best.IsWithin(request.TargetGap);

    private CpSolverStatus Cheapen()
    {
        var ceiling = best.Value * (1 - ScaledCost.Precision) ?? double.PositiveInfinity;
        if (Until(project.Horizon()) is not { Cause: null } reduction)
        {
            return NoneUnder(ceiling);
        }

        var model = new ScheduleModel(reduction, TimeAxis.ForCost(project), stop);
        var cost = new ScaledCost(model, best.Bound, ceiling);
        return Minimise(model, cost.Sum, cost.ToMoney, ceiling);
    }

    private CpSolverStatus Shorten()
    {
        var horizon = Math.Min(project.Horizon(), (int?)best.Value - 1 ?? int.MaxValue);
        var ceiling = best.Value ?? double.PositiveInfinity;
        if (Until(horizon) is not { Cause: null } reduction)
        {
            return NoneUnder(ceiling);
        }

        var model = new ScheduleModel(reduction, TimeAxis.Forward(project, horizon), stop);
        model.Sat.Add(model.Handover >= model.Axis.Up((int)best.Bound));
        return Minimise(model, model.Handover, ticks => ticks * model.Axis.Unit, ceiling);
    }

    private Reduction Until(int deadline) =>
        Reduction.Of(project with { Deadline = deadline }, request.Objective, request.Baseline);

    /// <summary>The model holds every schedule under the ceiling, so its bound holds up to there.</summary>
    private CpSolverStatus Minimise(
        ScheduleModel model, LinearExpr objective, Func<double, double> toValue, double ceiling)
    {
        model.Sat.Minimize(objective);
        var status = search.Run(
            model,
            schedule => best.Offer(Placed(schedule)),
            bound => best.Raise(Math.Min(ceiling, toValue(bound))),
            () => request.TargetGap > 0 && best.IsWithin(request.TargetGap));
        return status == CpSolverStatus.Infeasible ? NoneUnder(ceiling) : status;
    }

    private CpSolverStatus NoneUnder(double ceiling)
    {
        best.Raise(ceiling);
        return CpSolverStatus.Infeasible;
    }

    /// <summary>Among the schedules that are as good as this one, finds the one nearest the baseline.</summary>
    private void MoveLeast(Schedule optimum)
    {
        var horizon = request.Objective == Objective.Makespan
            ? optimum.Finish(project)
            : project.Deadline ?? Math.Max(HorizonAfterBaseline(), optimum.Finish(project));
        var model = new ScheduleModel(Until(horizon), new TimeAxis(horizon, Unit: 1, IsMirrored: false), stop);
        if (request.Objective == Objective.Cost)
        {
            _ = new ScaledCost(model, best.Bound, best.Value!.Value * (1 + ScaledCost.Precision));
            if (project.IsFreeToShift())
            {
                model.Anchor(project.Deadline);
            }
        }

        var moves = model.Moves(request.Baseline);
        model.Sat.Add(moves < best.Moves(optimum));
        model.Sat.Minimize(moves);
        search.LimitToTieBreak();
        search.Run(model, best.Offer, _ => { }, () => false);
    }

    /// <summary>Staying put may take longer than a best schedule needs to.</summary>
    private int HorizonAfterBaseline() => (int)Math.Clamp(
        request.Baseline.Max(earlier => earlier?.Start ?? 0) + Project.SerialLength(project.Activities),
        project.Horizon(),
        2L * Project.MaxPeriod);

    private Schedule Placed(Schedule schedule) => request.Objective == Objective.Cost && project.IsFreeToShift()
        ? schedule.Shifted(project.Deadline - schedule.Finish(project) ?? -schedule.Start())
        : schedule;
}
