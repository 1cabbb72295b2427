using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// Charges modes for the time and the capacity that they take while the solution is late, as Lagrange multipliers
/// would. Lateness alone is a poor guide: where several chains are late, a quicker mode on one of them gains nothing.
/// </summary>
internal sealed class ModePrices(SearchState state)
{
    // What a period costs: of each activity's duration, and of the whole of each renewable resource.
    private readonly double[] byActivity = new double[state.Instance.Count];
    private readonly double[] byResource = new double[state.Instance.Source.Resources.Length];
    private readonly double[] used = new double[state.Instance.Source.Resources.Length];

    /// <summary>Lets the prices fade, and raises those of late chains and of busy resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update()
    {
        var (source, tuning) = (state.Instance.Source, state.Instance.Tuning);
        var weight = state.Lateness > 0 ? state.Penalties.Lateness : 0;
        var isForCost = state.Instance.Objective == Objective.Cost;
        UpdateResources(weight * (isForCost ? tuning.CapacityPrice : tuning.MakespanCapacityPrice));
        weight *= isForCost ? tuning.DurationPrice : tuning.MakespanDurationPrice;
        for (var j = 0; j < byActivity.Length; j++)
        {
            var isOnLateChain = state.Of(j).Finish > state.Of(j).LatestFinish;
            byActivity[j] = double.Lerp(byActivity[j], isOnLateChain ? weight : 0, tuning.PriceRate);
            for (var m = source.Modes.First(j); m < source.Modes.End(j); m++)
            {
                var perPeriod = byActivity[j];
                foreach (var (k, amount) in source.Modes.Item(m).Needs.Renewable)
                {
                    perPeriod += byResource[k] * amount;
                }

                state.Penalties.Modes[m] = perPeriod * state.Instance.Modes.Item(m).Duration;
            }
        }

        state.Work.Add(source.Modes.Items.Length / 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateResources(double weight)
    {
        var (source, tuning) = (state.Instance.Source, state.Instance.Tuning);
        Array.Clear(used);
        foreach (ref readonly var activity in state.Activities)
        {
            foreach (var (k, amount) in source.Modes.Item(activity.Mode).Needs.Renewable)
            {
                used[k] += (double)amount * activity.Duration;
            }
        }

        double span = Math.Max(state.Finish() - state.Origin, 1);
        for (var k = 0; k < used.Length; k++)
        {
            var capacity = Math.Max(source.Resources[k].Peak, 1);
            var scarcity = Math.Pow(used[k] / (span * capacity), tuning.ScarcityPower);
            byResource[k] = double.Lerp(byResource[k], weight * scarcity / capacity, tuning.PriceRate);
        }
    }
}
