using System.Runtime.InteropServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Bounds;

internal delegate double ModeFigure(in CompiledMode mode);

/// <summary>
/// A Lagrangian bound on a sum of one price for each activity's mode. Each activity takes its cheapest mode. A limit
/// that those modes break gets the multiplier that raises the bound most, which is then part of each mode's price.
/// </summary>
internal sealed class ModeRelaxation
{
    /// <summary>Covers rounding in sums of up to a million terms, and is far below the tolerance of a proof.</summary>
    public const double Margin = 10 * Tolerance.Rounding;

    private readonly Instance instance;
    private readonly Rows<CompiledMode> modes;
    private readonly int[] chosen;
    private readonly double[] prices;
    private readonly double[] uses;
    private readonly List<double> rates = [];
    private readonly List<(int Activity, int Mode, double Saving)> switches = [];

    // The sum of each multiplier times its limit.
    private double constant;

    public ModeRelaxation(Instance instance, ModeFigure price)
    {
        (this.instance, modes, chosen) = (instance, instance.Modes, new int[instance.Count]);
        (prices, uses) = (new double[modes.Items.Length], new double[modes.Items.Length]);
        for (var j = 0; j < chosen.Length; j++)
        {
            chosen[j] = modes.First(j);
            for (var m = modes.First(j); m < modes.End(j); m++)
            {
                prices[m] = price(modes.Item(m));
                chosen[j] = prices[m] < prices[chosen[j]] ? m : chosen[j];
            }
        }
    }

    /// <summary>How many passes over the modes are worth their time.</summary>
    public int Passes => Math.Clamp(30_000 / prices.Length, 1, Math.Min(2 + (chosen.Length / 4), 24));

    public ref readonly CompiledMode Chosen(int activity) => ref modes.Item(chosen[activity]);

    /// <summary>
    /// Charges for the resource that the cheapest modes overuse most, and says whether there was one.
    /// </summary>
    public bool ChargeForResource(ReadOnlySpan<long> limits)
    {
        var used = new long[limits.Length];
        for (var j = 0; j < chosen.Length; j++)
        {
            ref readonly var mode = ref Chosen(j);
            foreach (var (k, amount) in mode.Needs.All)
            {
                used[k] += (long)amount * (instance.Resources[k].IsRenewable ? mode.Duration : 1);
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
            [.. Enumerable.Range(0, chosen.Length)], (in mode) => mode.UseOf(worst), used[worst] - limits[worst]);
    }

    /// <summary>
    /// Adds a multiplier for a limit on a sum over some distinct activities, which the cheapest modes exceed by
    /// <paramref name="excess"/>. Says whether any activity could use less.
    /// </summary>
    public bool Charge(ReadOnlySpan<int> activities, ModeFigure use, double excess)
    {
        rates.Clear();
        switches.Clear();
        var limit = -excess;
        foreach (var j in activities)
        {
            for (var m = modes.First(j); m < modes.End(j); m++)
            {
                uses[m] = use(modes.Item(m));
            }

            limit += uses[chosen[j]];
            ListSwitches(j);
        }

        CollectionsMarshal.AsSpan(rates).Sort(CollectionsMarshal.AsSpan(switches));
        var rate = 0.0;
        for (var i = 0; i < switches.Count && excess > 0; i++)
        {
            var (j, m, saving) = switches[i];
            (rate, excess) = (rates[i], excess - saving);
            chosen[j] = uses[m] < uses[chosen[j]] ? m : chosen[j];
        }

        foreach (var j in activities)
        {
            for (var m = modes.First(j); m < modes.End(j); m++)
            {
                prices[m] += rate * uses[m];
            }
        }

        constant += rate * limit;
        return switches.Count > 0;
    }

    /// <summary>
    /// The bound. A selector's fee is shared out among the activities in turn: each bears as much of what is left as it
    /// can before another of its modes is cheaper. This uses <paramref name="fees"/> up.
    /// </summary>
    public double Bound(double[] fees)
    {
        var allOrNone = instance.Selectors.AllOrNone.IsEmpty ? null : new AllOrNonePrices(instance);
        for (var pass = 0; pass < Passes; pass++)
        {
            allOrNone?.Balance(prices);
        }

        var (bound, size) = (-constant, Math.Abs(constant) + (allOrNone?.Charges.Sum(Math.Abs) ?? 0));
        for (var j = 0; j < chosen.Length; j++)
        {
            var least = double.PositiveInfinity;
            for (var m = modes.First(j); m < modes.End(j); m++)
            {
                var price = prices[m];
                foreach (var selector in SelectorsOf(m))
                {
                    price += fees[selector];
                }

                least = Math.Min(least, price);
            }

            for (var m = modes.First(j); m < modes.End(j); m++)
            {
                var owed = least - prices[m];
                foreach (var selector in SelectorsOf(m))
                {
                    var share = Math.Clamp(owed, 0, fees[selector]);
                    (fees[selector], owed) = (fees[selector] - share, owed - share);
                }
            }

            (bound, size) = (bound + least, size + Math.Abs(least));
        }

        return Math.Max(0, bound - (Margin * size));

        ReadOnlySpan<int> SelectorsOf(int m) => fees.Length == 0 ? [] : modes.Item(m).Selectors;
    }

    /// <summary>
    /// Walks the convex hull of use and price, from the cheapest mode towards the one that uses least.
    /// </summary>
    private void ListSwitches(int j)
    {
        for (var from = chosen[j]; ;)
        {
            var (to, least) = (-1, double.PositiveInfinity);
            for (var m = modes.First(j); m < modes.End(j); m++)
            {
                if (uses[m] < uses[from]
                    && (prices[m] - prices[from]) / (uses[from] - uses[m]) is var rate && rate < least)
                {
                    (to, least) = (m, rate);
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
