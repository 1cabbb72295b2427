using System.Runtime.CompilerServices;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Retiming;

/// <summary>
/// Anneals the starts and the modes of a schedule directly, so that work can wait on purpose. It sizes the crews as it
/// goes. Links, maximum lags, windows and budgets always hold, and capacity has a penalty that rises as it cools.
/// </summary>
internal sealed class Retimer
{
    private static readonly double Hot = K.Get("hot", 0.2), Cold = K.Get("cold", 0.004), Soft = K.Get("soft", 0.3), Hard = K.Get("hard", 10), Up = K.Get("up", 10), Down = K.Get("down", 10), Focus = K.Get("focus", 0.3), Last = K.Get("last", 0.9), Base = K.Get("base", 1);

    private readonly Instance instance;
    private readonly Timetable table;
    private readonly Ledger ledger;
    private readonly TimeMoves moves;

    // The activities whose place or mode can change the cost. Others move only when they are pushed.
    private readonly int[] movers;

    // Those of them that are at work where a crew is too small.
    private readonly List<int> crowded = [];
    private Rng rng;

    public Retimer(Reduction reduction, ulong seed)
    {
        (instance, table, rng) = (reduction.Instance, new(reduction.Instance), new(seed));
        ledger = new(reduction, table);
        moves = new(instance, table, ledger, rng.Next());
        movers = [.. Enumerable.Range(0, instance.Count).Where(Matters)];
    }

    /// <summary>The cheapest slots of the last run that kept every constraint. Null if none did.</summary>
    public Slot[]? Best { get; private set; }

    /// <summary>What they cost. With calendars or a past it is only near the true cost.</summary>
    public double Cost { get; private set; }

    private long Effort => 2 * (table.Moves + ledger.Bookings);

    /// <summary>One run from hot to cold.</summary>
    /// <param name="start">It must keep every constraint but the capacities.</param>
    /// <param name="budget">It cools over the whole of this.</param>
    /// <param name="onImprovement">Hears when <see cref="Best"/> has improved, and says whether that will do.</param>
    public void Run(Slot[] start, SearchBudget budget, Func<bool> onImprovement)
    {
        table.Load(start);
        ledger.Load();
        (Best, Cost) = (null, double.PositiveInfinity);
        Record();
        var scale = CostScale();
        double[] penalties = [.. ledger.Crews.Select((_, k) => UsualPenalty(k, scale))];
        var (factors, before) = (Array.ConvertAll(penalties, _ => 1.0), 0.0);
        long count = 0, kept = 0; var next = 0.0;
        for (var used = budget.Used; used < 1 && movers.Length > 0; (before, used) = (used, budget.Used))
        {
            foreach (var (k, crew) in ledger.Crews.Index())
            {
                var rate = crew.Excess > 0 ? Up * (used > Last ? 10 : 1) : used > Last ? 0 : -Down;
                factors[k] = Math.Clamp(factors[k] * Math.Exp(rate * (used - before)), 1, 1e4);
                crew.Penalty = penalties[k] * factors[k] * Soft * Math.Pow(Hard / Soft, used);
                crew.Resize();
            }

            var effort = Effort;
            kept += Anneal(scale * Hot * Math.Pow(Cold / Hot, used));
            count += Batch;
            budget.Counter.Add(Effort - effort + instance.Count);
            if (Record() && onImprovement())
            {
                return;
            }

            if (K.Log && used >= next)
            {
                next += 0.0999;
                Console.Error.WriteLine($"{used:0.00} n={count} kept={kept} cost={ledger.Cost + ledger.Crews.Sum(c => c.Mobilisation):0.0} pen={ledger.Crews.Sum(c => c.Excess * c.Penalty):0.0} best={Cost:0.0} eff={Effort} {string.Join(' ', ledger.Crews.Select((c, k) => $"{(c.Size < 1e9 ? c.Size : -1)}/{c.Excess}"))}");
            }
        }
    }

    private int Batch => Math.Clamp(2 * movers.Length, 16, 2_000);

    private bool Matters(int j) => instance.Modes[j].Length > 1 || (!instance.Windows[j].IsPinned &&
        (instance.Modes[j][0] is { Needs.Renewable.IsEmpty: false } || instance.Holding.Rate > 0 ||
            !instance.LatenessCost(j).IsFree || ledger.PricesHandover));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Anneal(double temperature)
    {
        var kept = 0;
        FindCrowded();
        for (var left = Batch; left > 0; left--)
        {
            var j = crowded.Count > 0 && rng.Chance(Focus) ? crowded[rng.Below(crowded.Count)] : movers[rng.Below(movers.Length)];
            kept += Settle(moves.Change(j) ? ledger.Handover : null, temperature) ? 1 : 0;
        }

        if (ledger.PricesHandover)
        {
            Settle(Slot.FinishOf([.. table.Slots]), temperature);
            Settle(moves.Squeeze(), temperature);
        }

        return kept;
    }

    private bool Settle(int? handover, double temperature)
    {
        if (handover is null)
        {
            table.Undo();
        }

        return handover is { } time && ledger.Settle(temperature * rng.Exponential(), time);
    }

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

    private bool Record()
    {
        if (ledger.TrueCost() is var cost && (double.IsInfinity(cost) || !Tolerance.IsBelow(cost, Cost)))
        {
            return false;
        }

        (Best, Cost) = ([.. table.Slots], cost);
        return true;
    }

    /// <summary>What one activity's mode and times are worth, on average.</summary>
    private double CostScale()
    {
        var total = instance.Selectors.Fees().Sum() + instance.Hires.Zip(ledger.Crews).Sum(pair => pair.First is null ? 0 : 0);
        foreach (var j in movers)
        {
            var (modes, mode) = (instance.Modes[j].ToArray(), instance.Modes.Item(table[j].Mode));
            var rate = instance.Holding.PerPeriod(mode.Cost) + instance.LatenessCost(j).RateAt(int.MaxValue) +
                (instance.HandoverCost.RateAt(int.MaxValue) / movers.Length);
            foreach (var (k, amount) in mode.Needs.Renewable)
            {
                total += K.Get("hs", 1) * amount * ledger.Crews[k].UnitPrice / ledger.Users[k].Length;
                rate += K.Get("is", 0.3) * amount * ledger.Crews[k].IdlePrice;
            }

            total += modes.Max(one => one.Cost) - modes.Min(one => one.Cost) + (rate * instance.MeanLength(mode));
        }

        return total > 0 ? total / movers.Length : 1;
    }

    /// <summary>A unit too many for the length of one activity costs about as much as to mobilise it.</summary>
    private double UsualPenalty(int k, double scale)
    {
        var work = ledger.Users[k].ToArray().SelectMany(j => instance.Modes[j].ToArray())
            .Where(mode => mode.UseOf(k) > 0).ToList();
        return work.Count == 0 ? 1
            : (ledger.Crews[k].UnitPrice + (Base * scale / work.Average(mode => (double)mode.Needs.AmountOf(k)))) /
                work.Average(mode => mode.Duration / mode.Calendar.Density);
    }
}
