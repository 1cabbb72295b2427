using System.Runtime.CompilerServices;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Retiming;

/// <summary>
/// Anneals the starts and the modes of a schedule directly, so that work can wait on purpose. It sizes the crews as it
/// goes. Links, maximum lags, windows and budgets always hold, and capacity has a penalty.
/// </summary>
internal sealed class Retimer
{
    /// <summary>Temperatures, as shares of what one activity is worth.</summary>
    private const double Hot = 0.2, Cold = 0.01;

    /// <summary>The share of the moves that go to work where a crew is too small.</summary>
    private const double CrowdedShare = 0.3;

    /// <summary>About how much of an activity's length a move adds to the idle time, or takes off.</summary>
    private const double IdleShare = 0.3;

    /// <summary>How many trial runs there are, and how far towards cold the run from the best of them begins.</summary>
    private const int Trials = 4;
    private const double AfterTrials = 0.4;

    private readonly Instance instance;
    private readonly Timetable table;
    private readonly Ledger ledger;
    private readonly TimeMoves moves;

    // The activities whose place or mode can change the cost. Others move only when they are pushed.
    private readonly int[] movers;
    private readonly List<int> crowded = [];
    private readonly Slot[] lastValid;
    private Rng rng;

    /// <param name="reduction">It must be for cost.</param>
    /// <param name="start">A valid schedule that ends by the horizon.</param>
    /// <param name="seed">Seeds every random choice.</param>
    public Retimer(Reduction reduction, Slot[] start, ulong seed)
    {
        (instance, table, lastValid, rng) = (reduction.Instance, new(reduction.Instance), [.. start], new(seed));
        ledger = new(reduction, table);
        moves = new(instance, table, ledger, rng.Next());
        movers = [.. Enumerable.Range(0, instance.Count).Where(Matters)];
        GoBack();
    }

    /// <summary>The cheapest slots so far that keep every constraint.</summary>
    public Slot[]? Best { get; private set; }

    /// <summary>What they cost. With calendars or a past it is only near the true cost.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    private long Effort => 2 * (table.Moves + ledger.Bookings);

    /// <summary>
    /// A small project settles early on the sizes of its crews. So half of the budget goes to trial runs, and the rest
    /// to the best of them.
    /// </summary>
    public void RunWithTrials(SearchBudget budget, Func<bool> onImprovement)
    {
        for (var trial = 0; trial < Trials; trial++)
        {
            if (Run(from: 0, budget.Share(1.0 / ((2 * Trials) - trial)), onImprovement))
            {
                return;
            }
        }

        Best?.CopyTo(lastValid, 0);
        GoBack();
        Run(AfterTrials, budget.Share(1), onImprovement);
    }

    /// <summary>One run from hot to cold.</summary>
    /// <param name="from">How far along that way to begin, from 0 to 1.</param>
    /// <param name="budget">It cools over the whole of this.</param>
    /// <param name="onImprovement">
    /// Is called when <see cref="Best"/> has improved. It returns true to end the run.
    /// </param>
    /// <returns>Whether <paramref name="onImprovement"/> ended the run.</returns>
    public bool Run(double from, SearchBudget budget, Func<bool> onImprovement)
    {
        var scale = CostScale();
        CrewPenalty[] penalties = [.. ledger.Crews.Select((crew, k) => new CrewPenalty(crew, UsualPenalty(k, scale)))];
        while (movers.Length > 0 && double.Lerp(from, 1, budget.Used) is < 1 and var progress)
        {
            var effort = Effort;
            if (Array.Exists(penalties, penalty => penalty.IsJammed))
            {
                Array.ForEach(penalties, penalty => penalty.Restart());
                GoBack();
            }

            Array.ForEach(penalties, penalty => penalty.Update(progress));
            Anneal(scale * Hot * Math.Pow(Cold / Hot, progress));
            budget.Counter.Add(Effort - effort + instance.Count);
            if (Record() && onImprovement())
            {
                return true;
            }
        }

        return false;
    }

    private bool Matters(int j) => instance.Modes[j].Length > 1 || (!instance.Windows[j].IsPinned &&
        (!instance.Modes[j][0].Needs.Renewable.IsEmpty || !instance.LatenessCost(j).IsFree || ledger.PricesHandover));

    private void GoBack()
    {
        table.Load(lastValid);
        ledger.Load();
        Record();
    }

    /// <summary>One batch of moves, which is long enough to pay for looking over all the crews after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Anneal(double temperature)
    {
        FindCrowded();
        for (var left = Math.Clamp(2 * movers.Length, 16, 2_000); left > 0; left--)
        {
            var j = crowded.Count > 0 && rng.Chance(CrowdedShare)
                ? crowded[rng.Below(crowded.Count)]
                : movers[rng.Below(movers.Length)];
            Settle(moves.Change(j) ? ledger.Handover : null, temperature);
        }

        if (ledger.PricesHandover)
        {
            Settle(Slot.FinishOf([.. table.Slots]), temperature);
            Settle(moves.Squeeze(), temperature);
        }
    }

    /// <summary>
    /// Prices the change in hand, and keeps or undoes it. The handover is null if the move itself failed.
    /// </summary>
    private void Settle(int? handover, double temperature)
    {
        if (handover is { } time)
        {
            ledger.Settle(temperature * rng.Exponential(), time);
        }
        else
        {
            table.Undo();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCrowded()
    {
        crowded.Clear();
        foreach (var j in movers)
        {
            foreach (var (k, _) in instance.Modes.Item(table[j].Mode).Needs.Renewable)
            {
                if (ledger.Crews[k].IsOverWithin(table[j].Span))
                {
                    crowded.Add(j);
                    break;
                }
            }
        }
    }

    /// <summary>Says whether the timetable is the best so far.</summary>
    private bool Record()
    {
        if (ledger.Survey() is not { } cost)
        {
            return false;
        }

        table.Slots.CopyTo(lastValid);
        var isBest = Tolerance.IsBelow(cost, Cost);
        (Best, Cost) = isBest ? ([.. lastValid], cost) : (Best, Cost);
        return isBest;
    }

    /// <summary>What one activity's mode and times are worth, on average.</summary>
    private double CostScale()
    {
        var total = instance.Selectors.Fees().Sum();
        foreach (var j in movers)
        {
            var (modes, mode) = (instance.Modes[j].ToArray(), instance.Modes.Item(table[j].Mode));
            var rate = instance.Holding.PerPeriod(mode.Cost) + instance.LatenessCost(j).RateAt(int.MaxValue) +
                (instance.HandoverCost.RateAt(int.MaxValue) / movers.Length);
            foreach (var (k, amount) in mode.Needs.Renewable)
            {
                total += amount * ledger.Crews[k].UnitPrice / ledger.Users[k].Length;
                rate += IdleShare * amount * ledger.Crews[k].IdlePrice;
            }

            total += modes.Max(one => one.Cost) - modes.Min(one => one.Cost) + (rate * instance.MeanLength(mode));
        }

        return total > 0 ? total / movers.Length : 1;
    }

    /// <summary>
    /// The penalty at which one unit too many, for the length of one activity, costs about as much as mobilising it.
    /// </summary>
    private double UsualPenalty(int k, double scale)
    {
        var work = ledger.Users[k].ToArray().SelectMany(j => instance.Modes[j].ToArray())
            .Where(mode => mode.UseOf(k) > 0).ToList();
        return work.Count == 0 ? 1
            : (ledger.Crews[k].UnitPrice + (scale / work.Average(mode => (double)mode.Needs.AmountOf(k)))) /
                work.Average(mode => mode.Duration / mode.Calendar.Density);
    }
}
