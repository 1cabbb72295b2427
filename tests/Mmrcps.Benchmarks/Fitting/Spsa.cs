using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Benchmarks.Fitting;

/// <summary>
/// Simultaneous perturbation stochastic approximation. Each step nudges every constant up or down at random, tries
/// that and its opposite on one project, and moves a little towards the better. Two runs thus inform all the constants.
/// </summary>
internal static class Spsa
{
    /// <summary>As a share of each range.</summary>
    private const double Nudge = 0.17;

    /// <summary>About how far, as a share of its range, chance alone moves a constant that does not matter.</summary>
    private const double Drift = 0.16;

    /// <param name="start">Where to begin.</param>
    /// <param name="constants">Those to fit.</param>
    /// <param name="steps">How many pairs of runs to make.</param>
    /// <param name="compare">Given a step and two tunings: from -1 if the first is far better, to 1.</param>
    public static Tuning Fit(
        Tuning start, List<Constant> constants, int steps, Func<int, Tuning, Tuning, double> compare)
    {
        var random = new Random(steps);
        var positions = constants.ConvertAll(constant => constant.PositionIn(start));
        Tuning Nudged(Func<int, double> nudge) =>
            constants.Index().Aggregate(start, (tuning, c) => c.Item.At(positions[c.Index] + nudge(c.Index), tuning));

        for (var step = 0; step < steps; step++)
        {
            var signs = constants.ConvertAll(_ => (2 * random.Next(2)) - 1);
            var loss = compare(step, Nudged(i => Nudge * signs[i]), Nudged(i => -Nudge * signs[i]));
            for (var i = 0; i < positions.Count; i++)
            {
                positions[i] = Math.Clamp(positions[i] - (Drift / Math.Sqrt(steps) * loss * signs[i]), 0, 1);
            }
        }

        return Nudged(_ => 0);
    }
}
