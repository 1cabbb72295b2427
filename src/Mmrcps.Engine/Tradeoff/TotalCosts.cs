using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>
/// Adds what the finish costs to a curve of direct costs, point by point. A point has the lowest direct cost for its
/// deadline, but an earlier finish may be cheaper in all, so its bound must cover the earlier deadlines too.
/// </summary>
/// <param name="project">With all of its prices.</param>
/// <param name="earlier">The last point of an earlier run, and its bound as it was reported.</param>
internal sealed class TotalCosts(Project project, (int Deadline, double Bound)? earlier)
{
    private int? previous = earlier?.Deadline;
    private double bound = earlier?.Bound + project.GreatestBonus ?? double.PositiveInfinity;

    public SolveResult Of(TradeoffPoint point)
    {
        if (point.Result is not { Schedule: { } schedule } direct)
        {
            return point.Result;
        }

        // This point's bound holds for any finish since the deadline before.
        var (finish, first) = (schedule.Finish(project), previous + 1 ?? point.LevelBound);
        var value = direct.Value!.Value + OfFinish(finish);
        bound = OfFinish(Project.MaxPeriod) == 0
            ? direct.LowerBound ?? 0
            : Math.Min(bound, (direct.LowerBound ?? 0) + OfFinish(Math.Min(first, finish)));
        previous = point.Level;
        var isProven = direct.Status == SolveStatus.Optimal && value * (1 - Tolerance.Proof) <= bound;
        return direct with
        {
            Status = isProven ? SolveStatus.Optimal : SolveStatus.Feasible,
            Value = value,
            LowerBound = direct.LowerBound is null ? null : isProven ? value : Safeguard.BoundUnder(value, bound),
        };
    }

    private double OfFinish(int finish) => Pricing.OfHandover(project, finish).Total + project.GreatestBonus;
}
