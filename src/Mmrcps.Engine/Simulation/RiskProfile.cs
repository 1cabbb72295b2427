using System.Collections.Immutable;

namespace Mmrcps.Engine.Simulation;

/// <summary>How a plan fared over many runs.</summary>
/// <param name="Target">The last finish that is on time.</param>
/// <param name="Finishes">One for each run, in rising order. Those that never end have <see cref="Project.Never"/>.
/// </param>
/// <param name="Costs">One for each run that ends, in rising order.</param>
/// <param name="Drivers">Of the late runs, or if none is late, of those that end after the plan does.</param>
internal sealed record RiskProfile(
    int Target, ImmutableArray<int> Finishes, ImmutableArray<double> Costs, ImmutableArray<Driver> Drivers)
{
    /// <summary>The share of the runs that break a maximum lag. Null if there is none to break.</summary>
    public double? MaxLagBreakChance { get; init; }

    public int Runs => Finishes.Length;

    public double Chance => ChanceBy(Target);

    /// <summary>
    /// The distance from the chance to the farther end of Wilson's 95% interval, which is sound at chances of 0 and 1
    /// too.
    /// </summary>
    public double Margin
    {
        get
        {
            var (p, k) = (Chance, 1.96 * 1.96 / Runs);
            return (Math.Abs(k * (0.5 - p)) + Math.Sqrt((k * p * (1 - p)) + (k * k / 4))) / (1 + k);
        }
    }

    public double ChanceBy(int time) => (double)Finishes.Count(finish => finish <= time) / Runs;

    /// <summary>The first finish that a share of the runs keep within.</summary>
    public int FinishAt(double share) => Finishes[Rank(share)];

    /// <summary>The least cost that a share of the runs keep within. Null if too many runs never end.</summary>
    public double? CostAt(double share) => Rank(share) < Costs.Length ? Costs[Rank(share)] : null;

    /// <summary>
    /// The time to spare before the target in a share of the runs, as if finishes were spread evenly over their
    /// periods. It is below 0 exactly if the chance is below the share.
    /// </summary>
    public double SlackAt(double share)
    {
        var finish = FinishAt(share);
        var (before, by) = (ChanceBy(finish - 1), ChanceBy(finish));
        return (double)Target - finish + Math.Clamp((by - share) / (by - before), 0, 0.999);
    }

    private int Rank(double share) => Math.Clamp((int)Math.Ceiling((share * Runs) - 1e-9) - 1, 0, Runs - 1);
}
