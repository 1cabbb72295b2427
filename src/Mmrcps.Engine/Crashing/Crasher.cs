using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Finds cheap schedules of a large project by pricing time, in steps that each take time in proportion to the project.
/// It chooses modes very well. It hardly changes the order in which activities use a resource, which annealing does.
/// </summary>
internal sealed class Crasher
{
    /// <summary>Rounds of the project's own relaxation, which gives the bound, and of each later one.</summary>
    private const int FirstRounds = 150, LaterRounds = 50;

    /// <summary>Moves that each partial order gets, unless they go on gaining.</summary>
    private const int MovesPerOrder = 4;

    /// <summary>While the schedule is too long, each justification multiplies the prices of time by more.</summary>
    private const double UrgencyGrowth = 1.4, MaxUrgency = 100;

    private const int MaxBudgetRepairs = 8;

    /// <summary>A bound below this share of the first schedule's cost is worth a second try.</summary>
    private const double WeakBoundShare = 0.7;

    private readonly Reduction reduction;
    private readonly Instance instance;
    private readonly WorkCounter work;
    private readonly PricedScheme scheme;
    private readonly Action<Solution> onImprovement;
    private Relaxation prices;
    private Rng rng;
    private double urgency = 1;

    // The search that ignores renewable resources. It is dropped once they cannot take its best schedule.
    private TimeCostSearch? unlimited;
    private ModeSweep? sweep;

    /// <summary>Solves the relaxation, within a budget, and rounds it.</summary>
    /// <param name="reduction">It must be for cost.</param>
    /// <param name="budget">All later budgets must count their work on the same counter.</param>
    /// <param name="seed">Seeds every random choice.</param>
    /// <param name="onImprovement">Sees each valid schedule that is the best so far.</param>
    public Crasher(Reduction reduction, SearchBudget budget, ulong seed, Action<Solution> onImprovement)
    {
        (this.reduction, instance, work, rng) = (reduction, reduction.Instance, budget.Counter, new(seed));
        (this.onImprovement, scheme) = (onImprovement, new(instance, work) { Budget = budget });

        // Levelling learns prices of its own, and needs the time.
        var mayBeLevelled = instance.UsesRenewables && instance.Allows(Shortcuts.EarlyStarts);
        prices = Relax(instance, FirstRounds, budget.Share(mayBeLevelled ? 0.2 : 0.5));
        Bound = FlowBound.Of(reduction, prices);
        scheme.Round(prices);
        for (var i = 0; i < MaxBudgetRepairs && scheme.Schedule.Tally.IsOverBudget && !budget.IsSpent; i++)
        {
            prices.BudgetReserve = (2 * prices.BudgetReserve) + scheme.Schedule.Tally.Excess;
            prices.Run(LaterRounds / 2, budget);
            scheme.Round(prices);
        }

        Best = Solution.Of(scheme.Schedule);
        unlimited = new(instance.WithoutRenewables(), prices, work, rng.Next());
        FitToResources(unlimited.Best);

        // Prices that suit the usual lengths can lie on chains that have slack once the bound takes each at its least.
        if (instance.HasCalendars && Bound.Value < WeakBoundShare * Best.Cost && !budget.IsSpent)
        {
            var least = new Relaxation(instance, reduction, takesLeast: true);
            least.Run(FirstRounds, budget.Share(0.1));
            var other = FlowBound.Of(reduction, least);
            Bound = other.Value > Bound.Value ? other : Bound;
        }
    }

    public FlowBound Bound { get; }

    /// <summary>The best schedule so far, which need not be valid.</summary>
    public Solution Best { get; private set; }

    /// <summary>Whether renewable resources have stood in the way.</summary>
    public bool IsResourceBound => unlimited is null;

    /// <summary>Tries once to improve the best schedule. A budget that runs out cuts the try short.</summary>
    public void Step(SearchBudget budget)
    {
        scheme.Budget = budget;
        if (unlimited is not { Best: var before })
        {
            Keep(Improve(Best, budget));
            return;
        }

        unlimited.Move(budget);
        if (unlimited.Best.Beats(before))
        {
            FitToResources(unlimited.Best);
        }
    }

    /// <summary>
    /// Anneals the modes of a project that <see cref="ModeSweep.Takes"/>, unless resources get in the way.
    /// </summary>
    /// <param name="budget">The cooling is paced to end with it.</param>
    /// <param name="isEnough">Whether the search can stop at a cost.</param>
    /// <returns>The least cost that it found, whether or not that is the best.</returns>
    public double Anneal(SearchBudget budget, Func<double, bool> isEnough)
    {
        if (!GoesOn() || budget.IsSpent)
        {
            return double.PositiveInfinity;
        }

        if (sweep is null)
        {
            var free = instance.WithoutRenewables();
            sweep = new(free, new(free, reduction.EarliestHandover), work, rng.Next());
        }

        scheme.Budget = budget;
        var least = double.PositiveInfinity;
        foreach (var cost in PopulationAnnealing.Run(sweep, budget, new(rng.Next())).TakeWhile(_ => GoesOn()))
        {
            least = Math.Min(least, cost);
            if (Best.IsValid ? Tolerance.IsBelow(cost, Best.Cost) : double.IsFinite(cost))
            {
                unlimited!.Consider(sweep.Slots());
                FitToResources(unlimited.Best);
            }
        }

        return least;

        bool GoesOn() => !IsResourceBound && !(Best.IsValid && isEnough(Best.Cost));
    }

    /// <summary>Goes on from a schedule that was found elsewhere, if it is better, and spends its slack.</summary>
    public void Adopt(Schedule schedule)
    {
        if (Slot.AllOf(instance, schedule) is not { } slots)
        {
            return;
        }

        // Decoding it again might not keep it valid, where a successor starts before its predecessor.
        unlimited?.Consider(slots);
        scheme.Schedule.Load(slots);
        if (Solution.Of(scheme.Schedule) is var adopted && adopted.Beats(Best))
        {
            scheme.Budget = null;
            scheme.Justify(prices, priceShare: 1);
            Keep(adopted.Or(Solution.Of(scheme.Schedule)));
        }
    }

    private void FitToResources(Solution ideal)
    {
        scheme.Decode(ideal.Slots);
        var real = Solution.Of(scheme.Schedule);
        unlimited = ideal.Beats(real) ? null : unlimited;
        Keep(real);
    }

    /// <summary>
    /// Justifies a schedule, fixes the order on each resource, and chooses the modes again within that order.
    /// </summary>
    private Solution Improve(Solution from, SearchBudget budget)
    {
        scheme.Schedule.Load(from.Slots);
        urgency = from.Overrun > 0 ? Math.Min(urgency * UrgencyGrowth, MaxUrgency) : 1;
        scheme.Justify(prices, priceShare: from.Overrun > 0 ? urgency : 0.5 + rng.Uniform());
        var justified = Solution.Of(scheme.Schedule);
        if (budget.IsSpent)
        {
            return from.Or(justified);
        }

        var ordered = PartialOrder.Of(scheme.Schedule, j => prices.Flows.OfDuration[j] * rng.Exponential(), work);
        prices = Relax(ordered, LaterRounds, budget);
        if (budget.IsSpent)
        {
            return from.Or(justified);
        }

        var within = new TimeCostSearch(ordered, prices, work, rng.Next());
        within.Consider(Slot.Renumber(justified.Slots, instance, ordered));
        for (var idle = 0; idle < MovesPerOrder && !budget.IsSpent;)
        {
            var before = within.Best;
            within.Move(budget);
            idle = within.Best.Beats(before) ? 0 : idle + 1;
        }

        scheme.Decode(Slot.Renumber(within.Best.Slots, ordered, instance));
        return from.Or(justified).Or(Solution.Of(scheme.Schedule));
    }

    private Relaxation Relax(Instance relaxed, int rounds, SearchBudget budget)
    {
        var relaxation = new Relaxation(relaxed, reduction) { BudgetReserve = prices?.BudgetReserve ?? 0 };
        relaxation.Run(rounds, budget);
        return relaxation;
    }

    private void Keep(Solution solution)
    {
        var isBetter = solution.Beats(Best);
        Best = Best.Or(solution);
        if (isBetter && Best.IsValid)
        {
            onImprovement(Best);
        }
    }
}
