using Google.OrTools.Sat;
using Google.OrTools.Util;
using Mmrcps.Engine;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Comparison;

/// <summary>The value of each schedule that a solve found, and when.</summary>
internal sealed record Trace(List<(double Seconds, double Value)> Points)
{
    public double Best => At(double.PositiveInfinity);

    public double At(double seconds) =>
        Points.Where(point => point.Seconds <= seconds).Select(point => point.Value).Append(double.PositiveInfinity)
            .Min();
}

/// <summary>
/// The yardstick: the model that a careful user of CP-SAT would write, with default settings and nothing from the
/// engine. Each activity is one interval with a Boolean and a wait for each mode, in mirrored time where that is
/// allowed.
/// </summary>
internal sealed class PlainCpSat
{
    private const double MoneyScale = 1e5;

    private readonly CpModel model = new();
    private readonly Project project;
    private readonly Objective objective;
    private readonly int horizon;
    private readonly List<Job> jobs;

    public PlainCpSat(Project project, Objective objective)
    {
        var instance = new Instance(project);
        (this.project, this.objective, horizon) = (project, objective, project.Deadline ?? instance.Horizon);
        var isMirrored = objective == Objective.Cost && instance.IsFreeToShift;
        var handover = isMirrored ? model.NewConstant(horizon) : model.NewIntVar(0, horizon, "");
        jobs = [.. project.Activities.Select(activity => AddJob(activity, isMirrored))];
        foreach (var job in jobs)
        {
            model.Add(job.Finish <= handover);
            foreach (var link in job.Activity.Links)
            {
                var before = jobs[link.Predecessor];
                model.Add((link.ToFinish ? job.Finish : job.Start)
                    >= (link.FromFinish ? before.Finish : before.Start) + link.Lag);
            }
        }

        foreach (var (k, resource) in project.Resources.Index())
        {
            AddResource(k, resource);
        }

        var fees = AddPartners() + (Scaled(project.Overhead) * handover);
        model.Minimize(
            objective == Objective.Cost ? fees + LinearExpr.Sum(jobs.Select(job => CostOf(job, handover))) : handover);
    }

    /// <summary>Building the model is not counted in its time.</summary>
    public Trace Solve(double seconds)
    {
        var (clock, found) = (System.Diagnostics.Stopwatch.StartNew(), new List<(double Seconds, Schedule Schedule)>());
        using var solver = new CpSolver
        {
            StringParameters = $"num_workers:2 max_time_in_seconds:{seconds} catch_sigint_signal:false",
        };
        using var listener = new Listener(solution => found.Add((clock.Elapsed.TotalSeconds, Read(solution))));
        return solver.Solve(model, listener) == CpSolverStatus.ModelInvalid
            ? throw new InvalidOperationException(model.Validate())
            : new(found.ConvertAll(point => (point.Seconds, Bench.ValueOf(project, objective, point.Schedule))));
    }

    private Schedule Read(CpSolverSolutionCallback solution) =>
        new([.. jobs.Select(job =>
            new Assignment(Array.FindIndex(job.Chosen, solution.BooleanValue), (int)solution.Value(job.Start)))]);

    private Job AddJob(Activity activity, bool isMirrored)
    {
        BoolVar[] chosen = [.. activity.Modes.Select(_ => model.NewBoolVar(""))];
        model.AddExactlyOne(chosen);
        var (near, far) = (model.NewIntVar(0, horizon, ""), model.NewIntVar(0, horizon, ""));
        var interval =
            model.NewIntervalVar(near, Following(chosen, activity.Modes.Select(mode => mode.Duration)), far, "");
        var job = isMirrored
            ? new Job(activity, chosen, interval, horizon - far, horizon - near)
            : new(activity, chosen, interval, near, far);
        model.AddLinearConstraint(
            job.Start, Math.Max(activity.EarliestStart, activity.PinnedStart ?? 0), activity.PinnedStart ?? horizon);
        model.Add(job.Finish <= (activity.LatestFinish ?? horizon));
        model.AddBoolOr(activity.PinnedMode is { } pin ? [chosen[pin]] : chosen);
        return job;
    }

    private IntVar Following(BoolVar[] chosen, IEnumerable<int> figures)
    {
        var variable = model.NewIntVarFromDomain(Domain.FromValues([.. figures]), "");
        model.Add(variable == LinearExpr.WeightedSum(chosen, figures));
        return variable;
    }

    private void AddResource(int k, Resource resource)
    {
        var amounts = jobs.ConvertAll(job => Following(job.Chosen, job.Activity.Modes.Select(mode =>
            resource.IsRenewable && mode.Duration == 0
                ? 0
                : mode.Demands.FirstOrDefault(demand => demand.Resource == k).Amount)));
        if (!resource.IsRenewable)
        {
            model.Add(LinearExpr.Sum(amounts) <= resource.Capacity);
            return;
        }

        CapacityChange[] steps =
            [new(0, resource.Capacity), .. resource.Changes.Where(c => c.From < horizon), new(horizon, 0)];
        var peak = steps.Max(step => step.Capacity);
        var cumulative = model.AddCumulative(peak).AddDemands(jobs.Select(job => job.Interval), amounts);
        foreach (var (step, next) in steps.Zip(steps.Skip(1)).Where(pair => pair.First.Capacity < peak))
        {
            cumulative.AddDemand(
                model.NewFixedSizeIntervalVar(step.From, next.From - step.From, ""), peak - step.Capacity);
        }
    }

    private LinearExpr AddPartners()
    {
        BoolVar[] engaged = [.. project.Partners.Select(_ => model.NewBoolVar(""))];
        foreach (var (chosen, mode) in jobs.SelectMany(job => job.Chosen.Zip(job.Activity.Modes)))
        {
            if (mode.Partner is { } partner)
            {
                model.AddImplication(chosen, engaged[partner]);
            }
        }

        model.Add(LinearExpr.Sum(engaged) <= (project.MaxPartners ?? engaged.Length));
        return LinearExpr.WeightedSum(engaged, project.Partners.Select(partner => Scaled(partner.EngagementCost)));
    }

    private LinearExprBuilder CostOf(Job job, IntVar handover)
    {
        var (cost, wait) = (LinearExpr.NewBuilder(), LinearExpr.NewBuilder());
        if (project.HoldingRate == 0)
        {
            return cost.AddWeightedSum(job.Chosen, job.Activity.Modes.Select(mode => Scaled(project.StaticCost(mode))));
        }

        foreach (var (chosen, mode) in job.Chosen.Zip(job.Activity.Modes))
        {
            var ownWait = model.NewIntVar(0, horizon, "");
            model.Add(ownWait == 0).OnlyEnforceIf(chosen.Not());
            wait.Add(ownWait);
            cost.AddTerm(chosen, Scaled(project.StaticCost(mode) * (1 + project.HoldingRate)));
            cost.AddTerm(ownWait, Scaled(project.StaticCost(mode) * project.HoldingRate));
        }

        model.Add(wait == handover - job.Finish);
        return cost;
    }

    private static long Scaled(double money) => (long)Math.Round(money * MoneyScale);

    private sealed record Job(
        Activity Activity, BoolVar[] Chosen, IntervalVar Interval, LinearExpr Start, LinearExpr Finish);

    private sealed class Listener(Action<CpSolverSolutionCallback> onSolution) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => onSolution(this);
    }
}
