using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Cools several choices of modes side by side, and after each turn replaces the worst with copies of the best. One
/// choice alone settles its dearest modes while the cheap ones are still in disorder, and often does so wrongly.
/// </summary>
internal static class PopulationAnnealing
{
    private const int SweepsPerTurn = 5;

    private const double ReplacedShare = 0.2;

    /// <summary>The chance that a copy closes or opens a selector. No one change of mode could save its fee.</summary>
    private const double FlipChance = 0.6;

    /// <summary>The population's size, as a share of the square root of the sweeps that there is time for.</summary>
    private const double SizeShare = 0.12;

    /// <summary>In a smaller population than the first of these, none is replaced, so no fee could be saved.</summary>
    private const int LeastForFees = 3, LargestSize = 200;

    /// <summary>It cools from this share of a large step in cost to this share of a small one.</summary>
    private const double StepShare = 0.5;

    /// <summary>
    /// Cools once over the whole budget. It gives a member's cost after each turn, while the sweep holds that schedule.
    /// </summary>
    /// <param name="sweep">Every member starts from its modes.</param>
    /// <param name="budget">The cooling is paced to end with it.</param>
    /// <param name="rng">Picks the selectors to close.</param>
    /// <param name="heat">Below 1, it starts cooler, and so keeps the dearest choices that the sweep has made.</param>
    public static IEnumerable<double> Run(ModeSweep sweep, SearchBudget budget, Rng rng, double heat = 1)
    {
        double[] costSteps = [.. sweep.CostSteps().Where(step => step > 0).Order()];
        if (costSteps.Length == 0)
        {
            yield break;
        }

        var first = heat * StepShare * costSteps[costSteps.Length * 9 / 10];
        var last = Math.Min(first / 2, StepShare * costSteps[costSteps.Length / 10]);
        List<(ModeSweep.State State, double Cost)> members = [(sweep.Save(), sweep.Cost)];
        while (!budget.IsSpent)
        {
            for (var i = 0; i < members.Count && budget.Used is var used and < 1; i++)
            {
                members[i] = Advance(sweep, members[i].State, first * Math.Pow(last / first, used), budget);
                yield return sweep.Cost;
            }

            var sweeps = (budget.WorkDone + budget.WorkLeft) / sweep.Effort;
            var size = (int)Math.Clamp(SizeShare * Math.Sqrt(sweeps), sweep.Fees > 0 ? LeastForFees : 1, LargestSize);
            var kept = Math.Min(members.Count, size - (int)Math.Round(ReplacedShare * size));
            members = [.. members.OrderBy(member => member.Cost).Take(kept)];
            for (var i = 0; members.Count < size; i++)
            {
                var (state, cost) = members[i];
                var flip = sweep.Fees > 0 && rng.Chance(FlipChance) ? 1ul << rng.Below(sweep.Fees) : 0;
                members.Add((state with { Closed = state.Closed ^ flip }, cost));
            }
        }
    }

    /// <summary>A member is judged by its cost after a quick cooling, which takes out most of the noise.</summary>
    private static (ModeSweep.State, double) Advance(
        ModeSweep sweep, ModeSweep.State state, double temperature, SearchBudget budget)
    {
        sweep.Restore(state);
        for (var i = 0; i < SweepsPerTurn && !budget.IsSpent; i++)
        {
            sweep.Run(temperature);
        }

        state = sweep.Save();
        sweep.Run(temperature / 2);
        sweep.Run(temperature: 0);
        sweep.Run(temperature: 0);
        return (state, sweep.Cost);
    }
}
