using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Tells a window what delaying the rest of a large project would cost: its holding cost, and a price of time that
/// steers the pass to end on the deadline. The price rises while the pass is behind the one before, stretched to fit,
/// and falls while it is ahead.
/// </summary>
internal sealed class DelayCost(SearchState state)
{
    /// <summary>At this price, time is free.</summary>
    private const double Floor = 0.01;

    private readonly double[] weightFrom = new double[state.Instance.Count + 1];
    private readonly int[] startsBefore = new int[state.Instance.Count];
    private double slack;

    // In units of the project's cost a period.
    private double price = 0.1;
    private double unit;

    /// <summary>Call with the whole list open, and a sweep begun.</summary>
    public void BeginPass()
    {
        for (var p = 0; p < startsBefore.Length; p++)
        {
            (startsBefore[p], weightFrom[p]) = (state[p].Start, state.WeightFrom(p));
        }

        var finish = state.Finish();
        slack = state.Limit - finish - state.Instance.TimeScale;
        unit = state.Instance.CostScale * startsBefore.Length / Math.Max(finish - state.Origin, 1);
    }

    /// <summary>
    /// What a period's delay of the work after a window would cost. Each call also steers the price of time.
    /// </summary>
    public double Beyond(int first, int end)
    {
        var count = startsBefore.Length;
        if (end == count)
        {
            return 0;
        }

        if (state.Instance.Objective == Objective.Makespan)
        {
            return Tuning.MakespanDelayCost;
        }

        double lag = 0, span = Math.Max(startsBefore[^1] - startsBefore[first], 4 * state.Instance.TimeScale);
        var middle = (first + end) / 2;
        for (var p = first; p < middle; p++)
        {
            lag += (double)(state[p].Start - startsBefore[p]) / (middle - first);
        }

        var behind = Math.Clamp(Tuning.SteeringGain * (lag - (slack * (first + middle) / 2 / count)) / span, -2, 2);
        price = Math.Clamp(price * Math.Exp(Tuning.SteeringMemory * behind * Tuning.Stride / count), Floor, 100);
        return weightFrom[end] + (unit * Math.Max((price * Math.Exp(behind)) - Floor, 0));
    }
}
