using System.Runtime.InteropServices;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// A Lagrangian bound on a sum of one price for each activity's mode. Each activity takes its cheapest mode. A limit
/// that those modes break is charged for, at the rate that raises the bound most, and the prices keep that charge.
/// </summary>
internal sealed class Relaxation
{
    /// <summary>Covers rounding in sums of up to a million terms, and is far below the tolerance of a proof.</summary>
    public const double Rounding = 1e-10;

    private readonly Reduction reduction;
    private readonly int[] first;
    private readonly int[] chosen;
    private readonly double[] prices;
    private readonly double[] uses;
    private readonly List<double> rates = [];
    private readonly List<(int Activity, int Option, double Saving)> switches = [];
    private double refund;

    public Relaxation(Reduction reduction, Func<int, Mode, double> price)
    {
        this.reduction = reduction;
        chosen = new int[reduction.Modes.Length];
        first = new int[chosen.Length + 1];
        for (var j = 0; j < chosen.Length; j++)
        {
            first[j + 1] = first[j] + reduction.Modes[j].Length;
        }

        (prices, uses) = (new double[first[^1]], new double[first[^1]]);
        for (var j = 0; j < chosen.Length; j++)
        {
            chosen[j] = first[j];
            for (var option = first[j]; option < first[j + 1]; option++)
            {
                prices[option] = price(j, ModeOf(j, option));
                chosen[j] = prices[option] < prices[chosen[j]] ? option : chosen[j];
            }
        }
    }

    /// <summary>How many passes over the modes are worth their time.</summary>
    public int Passes => Math.Clamp(30_000 / prices.Length, 1, Math.Min(2 + (chosen.Length / 4), 24));

    public Mode Chosen(int activity) => ModeOf(activity, chosen[activity]);

    /// <summary>
    /// Charges for the resource that the cheapest modes overuse most, and says whether there was one.
    /// </summary>
    public bool ChargeForResource(ReadOnlySpan<long> limits)
    {
        var resources = reduction.Project.Resources;
        var used = new long[limits.Length];
        for (var j = 0; j < chosen.Length; j++)
        {
            var mode = Chosen(j);
            foreach (var (k, amount) in mode.Demands)
            {
                used[k] += Need.TotalOf(resources[k], mode, amount);
            }
        }

        var (worst, overuse) = (-1, 0.0);
        for (var k = 0; k < used.Length; k++)
        {
            if (used[k] > limits[k] && (used[k] - limits[k]) / (double)used[k] is var share && share > overuse)
            {
                (worst, overuse) = (k, share);
            }
        }

        return worst >= 0 && Charge(
            [.. Enumerable.Range(0, chosen.Length)],
            (_, mode) => Need.TotalOf(resources[worst], mode, Need.AmountOf(mode, worst)),
            used[worst] - limits[worst]);
    }

    /// <summary>
    /// Charges for a sum over distinct activities that the cheapest modes make too large by the excess.
    /// </summary>
    public bool Charge(ReadOnlySpan<int> activities, Func<int, Mode, double> use, double excess)
    {
        rates.Clear();
        switches.Clear();
        var limit = -excess;
        foreach (var j in activities)
        {
            for (var option = first[j]; option < first[j + 1]; option++)
            {
                uses[option] = use(j, ModeOf(j, option));
            }

            limit += uses[chosen[j]];
            ListSwitches(j);
        }

        CollectionsMarshal.AsSpan(rates).Sort(CollectionsMarshal.AsSpan(switches));
        var rate = 0.0;
        for (var i = 0; i < switches.Count && excess > 0; i++)
        {
            var (j, option, saving) = switches[i];
            (rate, excess) = (rates[i], excess - saving);
            chosen[j] = uses[option] < uses[chosen[j]] ? option : chosen[j];
        }

        foreach (var j in activities)
        {
            for (var option = first[j]; option < first[j + 1]; option++)
            {
                prices[option] += rate * uses[option];
            }
        }

        refund += rate * limit;
        return switches.Count > 0;
    }

    /// <summary>
    /// The bound. A partner's fee is spread over activities in turn, each bearing no more than would turn it away.
    /// </summary>
    public double Bound(double[] fees)
    {
        var (bound, size) = (-refund, Math.Abs(refund));
        for (var j = 0; j < chosen.Length; j++)
        {
            var least = double.PositiveInfinity;
            for (var option = first[j]; option < first[j + 1]; option++)
            {
                var fee = fees.Length > 0 && ModeOf(j, option).Partner is { } partner ? fees[partner] : 0;
                least = Math.Min(least, prices[option] + fee);
            }

            for (var option = first[j]; fees.Length > 0 && option < first[j + 1]; option++)
            {
                if (ModeOf(j, option).Partner is { } partner && prices[option] < least)
                {
                    fees[partner] = Math.Max(0, fees[partner] - (least - prices[option]));
                }
            }

            (bound, size) = (bound + least, size + Math.Abs(least));
        }

        return Math.Max(0, bound - (Rounding * size));
    }

    private Mode ModeOf(int j, int option) =>
        reduction.Project.Activities[j].Modes[reduction.Modes[j][option - first[j]]];

    /// <summary>Walks the convex hull of use and price, from the cheapest mode towards the leanest.</summary>
    private void ListSwitches(int j)
    {
        for (var from = chosen[j]; ;)
        {
            var (to, least) = (-1, double.PositiveInfinity);
            for (var option = first[j]; option < first[j + 1]; option++)
            {
                if (uses[option] < uses[from]
                    && (prices[option] - prices[from]) / (uses[from] - uses[option]) is var rate && rate < least)
                {
                    (to, least) = (option, rate);
                }
            }

            if (to < 0)
            {
                return;
            }

            rates.Add(Math.Max(0, least));
            switches.Add((j, to, uses[from] - uses[to]));
            from = to;
        }
    }
}
