using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Confidence;

/// <summary>
/// Finds the cheapest plan that meets the deadline often enough. The optimiser plans to earlier deadlines, with plain
/// and with padded durations, and a local search by simulation then moves the spare time to where it is cheapest.
/// </summary>
internal sealed class ConfidenceSearch(
    Solver solver, Instance instance, SolveOptions options, SolveObserver observer, SolveClock clock)
{
    // Shares of the time that is left: for a solve that finds the deadline, and for one at the deadline found.
    private const double ProbeShare = 0.05, DeepShare = 0.4;

    // With no time limit, the local search's work for each activity, and at most.
    private const long WorkEach = 200_000, MostWork = 12_000_000;

    private readonly Shortlist shortlist = new(instance, options, clock);

    public SolveResult Run()
    {
        var each = options with { SkipsTieBreak = true };
        var (project, deadline) = (instance.Project with { IsPlacedEarly = true }, instance.Deadline!.Value);
        var plain = new DeadlineSweep(
            solver, project, each, clock, result => shortlist.Add(result.Schedule!, result.Method));
        var first = plain.Solve(deadline, ProbeShare, observer with { OnImprovement = null });
        first = first.Status == SolveStatus.NotFound && !clock.IsUp ? plain.Solve(deadline, 2 * DeepShare) : first;
        if (first.Schedule is null)
        {
            return first;
        }

        using var method = observer.OnMethod?.Invoke(MethodName.Confidence);
        shortlist.OnBetter = plan => observer.OnImprovement?.Invoke(ResultOf(plan, first));
        if (shortlist.Best.IsSafe)
        {
            shortlist.OnBetter(shortlist.Best);
        }

        if (Baseline.AsSchedule(options.Baseline) is { } baseline && Checker.Check(project, baseline).IsEmpty)
        {
            shortlist.Add(baseline, MethodName.Baseline);
        }

        if (first.Status != SolveStatus.Optimal || !shortlist.IsSafetyFree)
        {
            Improve(plain, Padding.Of(project, options.Confidence!.Value) is { } padded
                ? new(solver, padded, each with { Baseline = [] }, clock, Unpad)
                : null);
        }

        var best = shortlist.Best;
        var safety = new Safety(options.Confidence!.Value, best.IsSafe, shortlist.Curve())
        {
            WasCutShort = !shortlist.IsSafetyFree && (clock.IsUp || clock.Left < 2 * shortlist.Time),
        };
        return ResultOf(best, first) with { Safety = safety };
    }

    private void Improve(DeadlineSweep plain, DeadlineSweep? padded)
    {
        plain.Narrow(ProbeShare);
        padded?.Narrow(ProbeShare);
        if (!clock.IsUp)
        {
            (ReferenceEquals(padded?.Best?.Plan, shortlist.Best) ? padded! : plain).Deepen(DeepShare);
        }

        if (!shortlist.IsSafetyFree && !clock.IsUp)
        {
            var work = (long)(options.Effort * Math.Min(WorkEach * instance.Count, MostWork));
            var budget = new SearchBudget(
                new(), clock.Limit is null ? work : null, clock.Time, clock.Left - shortlist.Time, clock.Cancellation);
            new SafetySearch(instance, options, shortlist, budget).Run();
        }
    }

    /// <summary>The real project's plan with the modes and the order of a padded one.</summary>
    private MeasuredPlan? Unpad(SolveResult padded)
    {
        var slots = Slot.AllOf(instance, padded.Schedule!)!;
        var (draft, finish) = (new BufferedPlan(slots, new int[instance.Count]), Slot.FinishOf(slots));
        var scheme = new BufferedScheme(instance.WithinPeaksOf(padded.Schedule!));
        return scheme.Build(draft, finish, gain: finish) is { } plan
            ? shortlist.Add(Slot.ToSchedule(instance, plan.Slots), padded.Method)
            : null;
    }

    /// <summary>
    /// A plan as a result. Its bound is the first solve's, which holds for every schedule, safe or not.
    /// </summary>
    private SolveResult ResultOf(MeasuredPlan plan, SolveResult first) => new(SolveStatus.Feasible, plan.Method)
    {
        Schedule = plan.Schedule,
        Value = plan.Value,
        LowerBound = Safeguard.BoundUnder(plan.Value, (first.LowerBound ?? 0) * (1 - Tolerance.Proof)),
        Elapsed = clock.Elapsed,
        Notes = first.Notes,
    };
}
