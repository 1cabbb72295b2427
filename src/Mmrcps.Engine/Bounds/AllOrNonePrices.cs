using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// Moves money between the members of each all-or-none selector until each member gains or loses the same by taking it.
/// They then all take it or all leave it, although each chooses alone. The moves sum to 0, so they are Lagrange
/// multipliers.
/// </summary>
internal sealed class AllOrNonePrices(Instance instance)
{
    private readonly Selectors selectors = instance.Selectors;
    private readonly List<(int Activity, double Excess)> members = [];

    /// <summary>By number in <see cref="Selectors.Memberships"/>, all that has been moved to it.</summary>
    public double[] Charges { get; } = new double[instance.Selectors.Memberships.Items.Length];

    /// <summary>All that has been moved to a mode. It may be one that this instance leaves out.</summary>
    public double ChargeOf(in CompiledMode mode)
    {
        var charge = 0.0;
        foreach (var selector in mode.Selectors)
        {
            charge += selectors[selector].IsAllOrNone ? Charge(mode.Activity, selector) : 0;
        }

        return charge;
    }

    /// <param name="values">By mode, what it costs with its charge. They are brought up to date.</param>
    public void Balance(double[] values)
    {
        foreach (var selector in selectors.AllOrNone)
        {
            members.Clear();
            foreach (var j in selectors.Members(selector))
            {
                // A member with no choice left has had the selector settled for it.
                if (Least(values, j, selector, isIn: true) - Least(values, j, selector, isIn: false) is var excess &&
                    double.IsFinite(excess))
                {
                    members.Add((j, excess));
                }
            }

            var mean = members.Sum(member => member.Excess) / members.Count;
            foreach (var (j, excess) in members)
            {
                Charge(j, selector) += mean - excess;
                for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
                {
                    values[m] += instance.Modes.Item(m).Takes(selector) ? mean - excess : 0;
                }
            }
        }
    }

    private ref double Charge(int j, int selector) =>
        ref Charges[selectors.Memberships.First(j) + selectors.Memberships[j].IndexOf(selector)];

    private double Least(double[] values, int j, int selector, bool isIn)
    {
        var least = double.PositiveInfinity;
        for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
        {
            least = instance.Modes.Item(m).Takes(selector) == isIn ? Math.Min(least, values[m]) : least;
        }

        return least;
    }
}
