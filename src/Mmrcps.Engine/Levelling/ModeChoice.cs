using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>Each activity's mode. A change of one keeps the budgets and the selectors, if they held before.</summary>
/// <param name="instance">The project.</param>
/// <param name="costs">By mode, what it is taken to cost before time has a price.</param>
internal sealed class ModeChoice(Instance instance, double[] costs)
{
    private readonly ModeTally tally = new(instance);
    private readonly bool hasLimits = instance.HasModeLimits;

    /// <summary>By activity.</summary>
    public int[] Modes { get; } = new int[instance.Count];

    public bool KeepsLimits => tally.KeepsLimits;

    /// <summary>The cost of the modes and their selectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost()
    {
        var cost = tally.Fees;
        foreach (var mode in Modes)
        {
            cost += costs.At(mode);
        }

        return cost;
    }

    public void Load(int[] modes)
    {
        modes.CopyTo(Modes, 0);
        tally.Clear();
        for (var j = 0; hasLimits && j < modes.Length; j++)
        {
            tally.Add(instance.Modes.Item(modes[j]), sign: 1);
        }
    }

    /// <summary>Gives an activity's mode up, until <see cref="Take"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(int activity)
    {
        if (hasLimits)
        {
            tally.Add(instance.Modes.Item(Modes[activity]), sign: -1);
        }
    }

    /// <summary>
    /// What a mode would cost in place of the one that was given up. Infinite if it would break a limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int mode, int left) => hasLimits ? CostWithinLimits(mode, left) : costs.At(mode);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int activity, int mode)
    {
        Modes.At(activity) = mode;
        if (hasLimits)
        {
            tally.Add(instance.Modes.Item(mode), sign: 1);
        }
    }

    private double CostWithinLimits(int mode, int left) => mode == left || tally.Allows(instance.Modes.Item(mode))
        ? costs[mode] + tally.FeeFor(instance.Modes.Item(mode))
        : double.PositiveInfinity;
}
