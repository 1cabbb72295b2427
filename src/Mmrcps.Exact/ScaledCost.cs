using Google.OrTools.Sat;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Exact;

/// <summary>
/// A schedule's cost as a sum of integers, held at or under a ceiling. Every price is rounded down and no variable is
/// negative, so a bound on the sum is a true bound on the cost, however coarse the unit.
/// </summary>
internal sealed class ScaledCost
{
    /// <summary>The share of a cost that rounding should lose at most: a tenth of the tolerance.</summary>
    public const double Precision = Tolerance.Proof / 10;

    /// <summary>CP-SAT refuses a sum that could pass 2^62.</summary>
    private const double MaxSum = 1L << 60;

    private readonly ScheduleModel model;
    private readonly double ceiling;
    private readonly double dearest;
    private readonly double unit;
    private readonly LinearExpr sum;
    private readonly List<(IntVar Variable, double Price)> terms = [];

    public ScaledCost(ScheduleModel model, double floor, double ceiling)
    {
        (this.model, this.ceiling) = (model, ceiling);
        var tails = new Tails(model.Reduction);
        for (var j = 0; j < model.Activities.Count; j++)
        {
            AddActivity(j, tails);
            var own = model.Instance.LatenessCost(j);
            LinearExpr Finish() => model.Activities[j].Worked(Calendar, atFinish: true);
            AddLateness(own.Rate, own.From, Finish);
            AddLateness(own, Finish, () => model.Activities[j].Finish);
        }

        if (model.Instance.HandoverCost is { IsFree: false } handover)
        {
            var periods = model.Sat.NewIntVar(0, model.Time.End, "");
            model.Sat.Add(periods == Handover());
            Charge(periods, handover.Rate * model.Time.Unit);
            AddLateness(handover, Handover, () => model.Handover);
        }

        foreach (var (selector, isOn) in model.IsOn.Index())
        {
            Charge(isOn, model.Instance.Selectors[selector].Fee);
        }

        AddHire();

        // Rounding loses less than one unit for each step of each variable.
        var steps = terms.Sum(term => (double)Most(term.Variable));
        dearest = terms.Sum(term => term.Price * Most(term.Variable));
        var size = double.IsFinite(ceiling) ? ceiling : floor > 0 ? floor : dearest;
        unit = Math.Max(Math.Max(Precision * size / (steps + 1), dearest / MaxSum), double.Epsilon);
        sum = LinearExpr.WeightedSum(
            terms.Select(term => term.Variable), terms.Select(term => (long)(term.Price / unit)));
    }

    private Calendar Calendar => model.Instance.Calendar;

    private long Greatest => (long)Math.Min(ceiling / unit, MaxSum);

    /// <summary>
    /// Makes the cost the objective. The ceiling is the objective's domain, because as a constraint over every mode
    /// it would keep presolve from removing any.
    /// </summary>
    public void Minimise()
    {
        model.Sat.Minimize(sum);
        model.Sat.Model.Objective.Domain.Add([0, Greatest]);
    }

    /// <summary>For a model that has another objective.</summary>
    public void KeepUnderCeiling() => model.Sat.Add(sum <= Greatest);

    /// <summary>
    /// CP-SAT's bound on the sum, as money. It reports a double, which is off by a share of the largest sum.
    /// </summary>
    public double ToMoney(double bound) => (bound * unit) - (dearest * 1e-14);

    private static long Most(IntVar variable) => variable.Proto.Domain[^1];

    private IntVar Handover() => model.Calendars.Worked(model.Handover, Calendar);

    private void AddHire()
    {
        var least = HireBound.LeastUnits(model.Reduction);
        foreach (var (k, hire) in model.Instance.Hires.Index())
        {
            if (hire is { MobilisationCost: > 0 })
            {
                Charge(new HireModel(model, k, hire).Mobilised(least[k]), hire.MobilisationCost);
            }

            if (hire is { IdleCost: > 0 })
            {
                Charge(new HireModel(model, k, hire).Idle(), hire.IdleCost);
            }
        }
    }

    private void AddLateness(FinishCost cost, Func<LinearExpr> worked, Func<LinearExpr> finish)
    {
        if (cost.Daily is not { Days: var days } daily)
        {
            AddLateness(cost.LateRate, cost.Due, worked);
            return;
        }

        // The finish is within the days that are paid for.
        var most = days.Until(model.Time.Horizon);
        var (paid, end) =
            (model.Sat.NewIntVar(0, most, ""), model.Sat.NewIntVar(days.TickAfter(0), days.TickAfter(most), ""));
        model.Sat.Add(end <= (paid + days.FirstDay) * days.TicksADay);
        model.Sat.Add(finish() <= model.Calendars.Worked(end, days.Periods));
        Charge(paid, daily.Price);
    }

    private void AddLateness(double rate, int due, Func<LinearExpr> finish)
    {
        if (rate > 0)
        {
            var lateness = model.Sat.NewIntVar(0, model.Time.End, "");
            model.Sat.Add(lateness >= finish() - model.Time.Down(due));
            Charge(lateness, rate * model.Time.Unit);
        }
    }

    /// <summary>
    /// Any wait is charged at the cheapest mode's rate, and a dearer mode pays the rest on a wait of its own.
    /// </summary>
    private void AddActivity(int j, Tails tails)
    {
        var (holding, sat, time, activity) = (model.Instance.Holding, model.Sat, model.Time, model.Activities[j]);
        foreach (var option in activity.Options)
        {
            Charge(option.Chosen, holding.Total(option.Mode.Cost, wait: 0));
        }

        var rate = holding.PerPeriod(time.Unit);
        if (rate == 0 || activity.Options.All(option => option.Mode.Cost == 0))
        {
            return;
        }

        var wait = time.IsMirrored ? activity.Near : sat.NewIntVar(0, time.End, "");
        if (!time.IsMirrored)
        {
            sat.Add(wait == Handover() - activity.Worked(Calendar, atFinish: true));
        }

        var cheapest = activity.Options.Min(option => option.Mode.Cost);
        Charge(wait, cheapest * rate);
        foreach (var option in activity.Options.Where(option => option.Mode.Cost > cheapest))
        {
            var ownWait = sat.NewIntVar(0, Most(wait), "");
            sat.Add(ownWait >= wait).OnlyEnforceIf(option.Chosen);
            sat.Add(ownWait >= option.Chosen * time.Up(tails.Least(option.Mode)));
            sat.Add(ownWait == 0).OnlyEnforceIf(option.Chosen.Not());
            Charge(ownWait, (option.Mode.Cost - cheapest) * rate);
        }
    }

    /// <summary>
    /// Caps the variable where it alone would pass the ceiling, so that a huge price cannot coarsen the unit.
    /// </summary>
    private void Charge(IntVar variable, double price)
    {
        if (price * Most(variable) > ceiling)
        {
            var most = (long)(ceiling / price);
            model.Sat.Add(variable <= most);
            variable.Proto.Domain[^1] = Math.Max(most, variable.Proto.Domain[0]);
        }

        if (price > 0 && price <= ceiling && Most(variable) > 0)
        {
            terms.Add((variable, price));
        }
    }
}
