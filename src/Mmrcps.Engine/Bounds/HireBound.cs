namespace Mmrcps.Engine.Bounds;

/// <summary>The least mobilisation cost of any schedule. It may be added to any bound that leaves hire out.</summary>
internal static class HireBound
{
    public static double Of(Reduction reduction) => reduction.Instance.Hires
        .Zip(LeastUnits(reduction), (hire, units) => hire?.MobilisationOf(units) ?? 0).Sum() *
        (1 - ModeRelaxation.Margin);

    /// <summary>
    /// By resource, the fewest units that any schedule needs. They must cover the past, each activity's least demand,
    /// and the mean use of all the work over the time that it can take.
    /// </summary>
    public static long[] LeastUnits(Reduction reduction)
    {
        var instance = reduction.Instance;
        var (units, work) = (new long[instance.Hires.Length], new double[instance.Hires.Length]);
        var ranges = new Interval?[instance.Hires.Length];
        for (var j = 0; j < instance.Count && !instance.Hires.IsEmpty; j++)
        {
            foreach (var (k, _) in instance.Modes[j][0].Needs.Renewable)
            {
                var (least, leastWork, own) = (int.MaxValue, long.MaxValue, reduction.RangeOf(j));
                foreach (ref readonly var mode in instance.Modes[j])
                {
                    (least, leastWork) = (Math.Min(least, mode.Needs.AmountOf(k)), Math.Min(leastWork, mode.UseOf(k)));
                }

                var (start, finish) = ranges[k] ?? own;
                (units[k], work[k]) = (Math.Max(units[k], least), work[k] + leastWork);
                ranges[k] = new(Math.Min(start, own.Start), Math.Max(finish, own.Finish));
            }
        }

        return [.. instance.Hires.Select((hire, k) => hire is null ? 0
            : Math.Max(hire.PastUnits, hire.UnitsFor(Math.Max(units[k], MeanUse(k)))))];

        long MeanUse(int k)
        {
            if (ranges[k] is not { } range)
            {
                return 0;
            }

            // The margin keeps rounding from lifting a whole number to the next.
            var periods = instance.Resources[k].Parts.Sum(part => part.Own(range).Length);
            return (long)Math.Ceiling((work[k] / Math.Max(1, periods)) - 1e-6);
        }
    }
}
