namespace Mmrcps.Engine.Bounds;

/// <summary>What must be mobilised in any schedule. It adds to any bound that leaves hire out.</summary>
internal static class HireBound
{
    public static double Of(Reduction reduction) => reduction.Instance.Hires
        .Zip(LeastUnits(reduction), (hire, units) => hire?.MobilisationOf(units) ?? 0).Sum() *
        (1 - ModeRelaxation.Margin);

    /// <summary>
    /// By resource: enough for what has been, for each activity alone, and for all of the work in the time that it has.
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

        long MeanUse(int k) => ranges[k] is not { } range ? 0 : (long)Math.Ceiling(
            (work[k] / Math.Max(1, instance.Resources[k].Parts.Sum(part => part.Own(range).Length))) - 1e-6);
    }
}
