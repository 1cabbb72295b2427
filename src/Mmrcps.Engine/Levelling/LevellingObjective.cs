using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>
/// What levelling minimises, and so where its prices of time come from: the handover, the due dates, and the limits
/// on time, which may be broken at a price that rises while they are.
/// </summary>
internal sealed class LevellingObjective
{
    /// <summary>
    /// Under the makespan objective, a mode that time does not decide is chosen by the crews that it takes.
    /// </summary>
    private const double LoadShare = 0.01;

    /// <summary>A limit has a price while it is within this many typical durations of being broken.</summary>
    private const double Reach = 2;

    private readonly Instance instance;
    private readonly bool isCost;
    private readonly Calendar calendar;
    private readonly FinishCost handoverCost;

    // The activities that have a latest start or finish, and those whose finish has a price.
    private readonly int[] limited, dated;
    private double limitPrice, usualLimitPrice;

    public LevellingObjective(Instance instance, Objective objective)
    {
        (this.instance, isCost, calendar) = (instance, objective == Objective.Cost, instance.Calendar);
        handoverCost = isCost ? instance.HandoverCost : new(Rate: 1, 0, 0);
        var all = Enumerable.Range(0, instance.Count);
        limited =
            [.. all.Where(j => instance.Windows[j] is { HasLatestStart: true } or { LatestFinish: not Project.Never })];
        dated = [.. all.Where(j => isCost && !instance.LatenessCost(j).IsFree)];
        Lengths = [.. instance.Modes.Select(mode => instance.MeanLength(mode)).Items];
        Typical = Lengths.Average();
        Costs = [.. instance.Modes.Items.ToArray().Zip(Lengths, (mode, length) =>
            isCost ? mode.Cost : LoadShare * length * LoadOf(mode))];
    }

    /// <summary>By mode, what it is taken to cost before time has a price.</summary>
    public double[] Costs { get; }

    /// <summary>By mode, about how many of the project's working periods it takes.</summary>
    public double[] Lengths { get; }

    /// <summary>The mean of <see cref="Lengths"/>.</summary>
    public double Typical { get; }

    /// <summary>What the price of the handover is multiplied by, in all but a schedule's value.</summary>
    public double Haste { get; set; } = 1;

    /// <summary>
    /// Scores a forward pass, given each activity's start and finish in turn, and any random number for ties.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PassScore Judge(int[] times, ModeChoice choice, int tie)
    {
        // Activities that finish together take turns at being the last.
        var latest = long.MinValue;
        for (var j = 0; j < instance.Count; j++)
        {
            latest = Math.Max(latest, ((long)times.At((2 * j) + 1) << 32) | (uint)(j ^ tie));
        }

        var (handover, last, cost) = ((int)(latest >> 32), (int)latest ^ tie, choice.Cost());
        var (tightest, overrun) = (last, Past(instance.Horizon, handover));
        foreach (var j in limited)
        {
            var window = instance.Windows[j];
            var late = Math.Max(Past(window.LatestStart, times[2 * j]), Past(window.LatestFinish, times[(2 * j) + 1]));
            (tightest, overrun) = late > overrun && (late > 0 || !window.IsPinned) ? (j, late) : (tightest, overrun);
        }

        foreach (var j in dated)
        {
            cost += instance.LatenessCost(j).Of(times[(2 * j) + 1], calendar);
        }

        if (usualLimitPrice == 0)
        {
            // The price begins at a tenth of what the project costs for each period.
            limitPrice = usualLimitPrice = isCost ? 0.1 * (cost + 1) / (calendar.Worked(handover) + 1.0) : 1;
        }

        return new(isCost ? cost + instance.CostOfHandover(handover) : handover, handover, last, overrun, tightest);
    }

    /// <summary>The value, with the limits on time at their price. Steps are kept or undone by it.</summary>
    public double Merit(PassScore score) => (isCost ? score.Value : calendar.Worked(score.Handover)) +
        ((Haste - 1) * handoverCost.At(calendar.Worked(score.Handover))) +
        (limitPrice * Math.Max(score.Overrun, -Reach * Typical));

    /// <summary>What a period of the whole project's time is worth.</summary>
    public double PriceOfTime(PassScore score, int[] times)
    {
        var price = HandoverRate(score, later: 0) + (IsNearLimit(score) ? limitPrice : 0);
        foreach (var j in dated)
        {
            price = Math.Max(price, instance.LatenessCost(j).RateAt(calendar.Worked(times[(2 * j) + 1])));
        }

        return price;
    }

    /// <summary>An activity whose finish matters, for a move to work back from.</summary>
    public int ChooseEnd(PassScore score, int[] times, ref Rng rng)
    {
        var (end, total) = (score.Last, HandoverRate(score, later: 0));
        if (IsNearLimit(score) && rng.Uniform() * (total += limitPrice) <= limitPrice)
        {
            end = score.Tightest;
        }

        foreach (var j in dated)
        {
            var rate = LateRate(j, times);
            end = rng.Uniform() * (total += rate) < rate ? j : end;
        }

        return end;
    }

    /// <summary>
    /// By activity, the last finish that costs no more than in a forward pass and meets the deadline.
    /// </summary>
    public void FillDues(int[] dues, PassScore score, int[] times)
    {
        // Far more room than the work needs would only blur the order.
        var free = Math.Min(handoverCost.LastFree(calendar), 1.5 * score.Handover);
        var handover = (int)Math.Min(instance.Horizon, Math.Max(score.Handover, free));
        Array.Fill(dues, handover);
        foreach (var j in dated)
        {
            var due = instance.LatenessCost(j).LastFree(calendar);
            dues[j] = Math.Min(handover, Math.Max(times[(2 * j) + 1], due));
        }
    }

    /// <summary>Charges the chains of a forward pass, and moves the price of the limits.</summary>
    public void Learn(ChainPrices prices, Pass pass, int[] modes, PassScore score, double share)
    {
        prices.Fade(share);
        prices.Charge(pass.Holdups, modes, score.Last, HandoverRate(score, later: -1));
        prices.Charge(pass.Holdups, modes, score.Tightest, IsNearLimit(score) ? limitPrice : 0);
        foreach (var j in dated)
        {
            prices.Charge(pass.Holdups, modes, j, LateRate(j, pass.Times));
        }

        limitPrice *= Math.Exp(score.IsValid ? -share : share);
        limitPrice = Math.Clamp(limitPrice, usualLimitPrice / 100, usualLimitPrice * 1000);
    }

    private bool IsNearLimit(PassScore score) => score.Overrun >= -Reach * Typical;

    private double HandoverRate(PassScore score, int later) =>
        Haste * handoverCost.RateAt(calendar.Worked(score.Handover) + later);

    private double LateRate(int activity, int[] times) =>
        instance.LatenessCost(activity).RateAt(calendar.Worked(times[(2 * activity) + 1]) - 1);

    /// <summary>
    /// The working periods by which a time is past a limit. It is at least 1 if the time is late, even on a day off.
    /// </summary>
    private int Past(int limit, int time) => time == limit ? 0
        : limit == Project.Never ? -Project.Never
        : time > limit ? Math.Max(1, calendar.WorkedWithin(limit, time))
        : calendar.WorkedWithin(limit, time);

    /// <summary>The shares of the resources that a mode takes. One that takes none still prefers to be short.</summary>
    private double LoadOf(in CompiledMode mode)
    {
        var load = LoadShare;
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            load += (double)amount / instance.Resources[k].Peak;
        }

        return load;
    }
}
