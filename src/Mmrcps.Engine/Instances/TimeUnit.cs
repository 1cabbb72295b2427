using System.Numerics;

namespace Mmrcps.Engine.Instances;

/// <summary>Finds a step of time that is coarser than a period, as whole days are in a plan in minutes.</summary>
internal static class TimeUnit
{
    /// <summary>
    /// The greatest common divisor of all times but the deadline, in working periods. It is only a guide
    /// unless the instance allows <see cref="Shortcuts.TimeUnit"/>.
    /// </summary>
    public static int Of(Instance instance)
    {
        var unit = 0;
        foreach (ref readonly var mode in instance.Modes.Items)
        {
            Divide(mode.Duration);
        }

        foreach (ref readonly var arc in instance.Network.Predecessors.Items)
        {
            Divide(arc.Lag);
        }

        foreach (var (j, window) in instance.Windows.Index())
        {
            DivideTime(window.Release);
            DivideTime(window.HasLatestStart ? window.LatestStart : 0);
            DivideTime(window.EarliestFinish);
            DivideTime(window.LatestFinish == Project.Never ? 0 : window.LatestFinish);
            Divide(instance.LatenessCost(j).Due);
            Divide(instance.LatenessCost(j).Rate > 0 ? instance.LatenessCost(j).From : 0);
        }

        foreach (var resource in instance.Resources)
        {
            for (var step = 1; step < resource.Steps; step++)
            {
                DivideTime(resource.From(step));
            }
        }

        Divide(instance.HandoverCost.Due);
        return Math.Max(1, unit);

        void DivideTime(int time) => Divide(instance.Calendar.Worked(time));

        void Divide(int periods) => unit = unit == 1 ? 1 : (int)BigInteger.GreatestCommonDivisor(unit, periods);
    }

    /// <summary>
    /// The longest time that divides most of the differences between an activity's modes. In a plan in minutes, a few
    /// odd ones would bring the common divisor down to nothing.
    /// </summary>
    public static int OfModes(Instance instance)
    {
        var counts = new Dictionary<int, int>();
        foreach (ref readonly var mode in instance.Modes.Items)
        {
            if (Math.Abs(mode.Duration - instance.Modes[mode.Activity][0].Duration) is > 0 and var difference)
            {
                counts[difference] = counts.GetValueOrDefault(difference) + 1;
            }
        }

        var (unit, needed) = (0, 0.75 * counts.Values.Sum());
        foreach (var difference in counts.Keys.OrderByDescending(one => counts[one]))
        {
            unit = (int)BigInteger.GreatestCommonDivisor(unit, difference);
            if ((needed -= counts[difference]) <= 0)
            {
                break;
            }
        }

        return unit;
    }
}
