using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// Moves money between the members of each package until the package is as much better or worse for each. They then all
/// take it or all leave it, although each chooses alone. The moves sum to 0, so they are Lagrange multipliers.
/// </summary>
internal sealed class PackagePrices(Instance instance)
{
    private readonly List<(int Activity, double Excess)> members = [];

    /// <summary>By mode, all that has been moved to it.</summary>
    public double[] Charges { get; } = new double[instance.Modes.Items.Length];

    /// <summary>All that has been moved to an activity's part of a package.</summary>
    public double ChargeOf(in CompiledMode mode)
    {
        for (var m = instance.Modes.First(mode.Activity); m < instance.Modes.End(mode.Activity); m++)
        {
            if (instance.Modes.Item(m).Package == mode.Package)
            {
                return Charges[m];
            }
        }

        return 0;
    }

    /// <param name="values">By mode, what it costs with its charge. They are brought up to date.</param>
    public void Balance(double[] values)
    {
        for (var package = 0; package < instance.Packages.Count; package++)
        {
            members.Clear();
            foreach (var j in instance.Packages.Members[package])
            {
                // A member with no choice left has had the package settled for it.
                if (Least(values, j, package, isIn: true) - Least(values, j, package, isIn: false) is var excess &&
                    double.IsFinite(excess))
                {
                    members.Add((j, excess));
                }
            }

            var mean = members.Sum(member => member.Excess) / members.Count;
            foreach (var (j, excess) in members)
            {
                for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
                {
                    var move = instance.Modes.Item(m).Package == package ? mean - excess : 0;
                    (Charges[m], values[m]) = (Charges[m] + move, values[m] + move);
                }
            }
        }
    }

    private double Least(double[] values, int j, int package, bool isIn)
    {
        var least = double.PositiveInfinity;
        for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
        {
            least = (instance.Modes.Item(m).Package == package) == isIn ? Math.Min(least, values[m]) : least;
        }

        return least;
    }
}
