using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>
/// The prices of time with resources counted. Each pass has a critical chain of links and of waits for resources, and
/// an activity's price is what its share of the recent chains comes to.
/// </summary>
/// <param name="instance">The project.</param>
/// <param name="lengths">By mode, in the project's working periods.</param>
/// <param name="work">Counts the effort.</param>
internal sealed class ChainPrices(Instance instance, double[] lengths, WorkCounter work)
{
    // Older passes fade because newer ones weigh more, so that a pass touches only the prices on its chain.
    private double weight, total;

    /// <summary>By mode, what the time and the scarce capacity that it takes cost the rest of the project.</summary>
    public double[] OfMode { get; } = new double[instance.Modes.Items.Length];

    /// <summary>By activity, what moving it by a period costs.</summary>
    public double[] OfDelay { get; } = new double[instance.Count];

    /// <summary>What the prices must be multiplied by to give money.</summary>
    public double Scale => total == 0 ? 0 : 1 / total;

    /// <summary>Begins a pass that is to have a share in the prices.</summary>
    public void Fade(double share)
    {
        if (total > 1e100)
        {
            foreach (var prices in (double[][])[OfMode, OfDelay])
            {
                Array.ConvertAll(prices, price => price / total).CopyTo(prices, 0);
            }

            total = 1;
        }

        weight = total == 0 ? 1 : total * share / (1 - share);
        total += weight;
    }

    /// <summary>Charges the chain that holds an activity's finish back.</summary>
    /// <param name="holdups">By activity.</param>
    /// <param name="modes">By activity.</param>
    /// <param name="last">Where the chain ends.</param>
    /// <param name="rate">What a period of it costs.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Charge(Holdup[] holdups, int[] modes, int last, double rate)
    {
        var amount = weight * rate;
        for (var exit = new Holdup((2 * last) + 1, false); rate > 0 && exit.Event >= 0; exit = holdups[exit.Activity])
        {
            var j = exit.Activity;
            OfDelay[j] += amount;
            work.Add(instance.Modes[j].Length);

            // A duration lengthens the chain if it is entered at the start and left at the finish.
            double sign = (exit.IsFromFinish ? 1 : 0) - (holdups[j].HoldsFinish ? 1 : 0);
            var held = exit.Resource < 0 ? 0 : instance.Modes.Item(modes[j]).Needs.AmountOf(exit.Resource);
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                var more = held == 0 ? 0 : ((double)instance.Modes.Item(m).Needs.AmountOf(exit.Resource) / held) - 1;
                OfMode.At(m) += amount * lengths.At(m) * (sign + more);
            }
        }
    }
}
