using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

internal static class Bottlenecks
{
    /// <summary>
    /// The few renewable resources most in demand, so that a bound's time does not grow with their number.
    /// </summary>
    public static IEnumerable<int> Of(Instance instance)
    {
        var work = new double[instance.Resources.Length];
        foreach (ref readonly var mode in instance.Modes.Items)
        {
            foreach (var (k, amount) in mode.Needs.Renewable)
            {
                work[k] += (double)amount * mode.Duration / instance.Modes[mode.Activity].Length;
            }
        }

        return Enumerable.Range(0, work.Length)
            .Where(k => work[k] > 0)
            .OrderByDescending(k => work[k] / instance.Resources[k].Peak)
            .Take(instance.Count > 2_000 ? 2 : 4);
    }
}
