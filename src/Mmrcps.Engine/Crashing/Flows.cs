using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// The prices of time, which form a flow through the network. An arc's flow is what one more period of its lag would
/// cost. The deadline's price enters at the source and each activity's holding at its finish. From there they run along
/// the arcs that hold the work back, to the handover or to a date.
/// </summary>
internal sealed class Flows(TemporalNetwork network)
{
    /// <summary>By its number in <see cref="TemporalNetwork.Arcs"/>.</summary>
    public double[] OfArc { get; } = new double[network.Arcs.Items.Length];

    /// <summary>By node, what starting a period sooner would cost the work before it.</summary>
    public double[] IntoStart { get; } = new double[network.Nodes];

    /// <summary>The same for finishing a period sooner.</summary>
    public double[] IntoFinish { get; } = new double[network.Nodes];

    /// <summary>By activity, what one more period of its duration would cost. It can be negative.</summary>
    public double[] OfDuration { get; } = new double[network.Nodes];

    /// <summary>
    /// What a later handover would add to the work, once all that can follow it has. It can be negative.
    /// </summary>
    public double OfHandover { get; private set; }

    /// <param name="supplies">What enters at the source and at each activity.</param>
    /// <param name="shares">By arc, its share of the flow that leaves its node.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Route(double[] supplies, double[] shares)
    {
        Array.Clear(IntoStart);
        Array.Clear(IntoFinish);
        var (arcs, holding) = (network.Arcs, -supplies[network.Source]);
        foreach (var j in network.Order)
        {
            double through = IntoStart.At(j) + IntoFinish.At(j) + supplies.At(j), fromStart = 0;
            for (var a = arcs.First(j); a < arcs.End(j); a++)
            {
                ref readonly var arc = ref arcs.Item(a);
                var flow = OfArc.At(a) = through * shares.At(a);
                (arc.ToFinish ? IntoFinish : IntoStart).At(arc.Other) += flow;
                fromStart += arc.FromFinish ? 0 : flow;
            }

            OfDuration.At(j) = IntoStart.At(j) - fromStart;
            holding += supplies.At(j);
        }

        OfHandover = holding - IntoStart[network.Handover];
    }
}
