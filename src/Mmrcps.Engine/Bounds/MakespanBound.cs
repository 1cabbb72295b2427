namespace Mmrcps.Engine.Bounds;

/// <summary>
/// Lower bounds on the finish: the critical path, the energy of resources, and deadlines that are refuted.
/// </summary>
internal static class MakespanBound
{
    /// <summary>How many activities' worth of trial reductions a bound may take.</summary>
    private const int TrialWork = 8_000;

    public static int Of(Reduction reduction) =>
        Refute(reduction, Math.Max(reduction.EarliestHandover, Energy(reduction)));

    /// <summary>The time that a resource takes to supply the least work that the budgets allow.</summary>
    private static int Energy(Reduction reduction)
    {
        var instance = reduction.Instance;
        var budgets = instance.Resources.Select(r => r.IsRenewable ? long.MaxValue : r.Capacity).ToArray();
        var (from, until) = reduction.Extent;
        var bound = 0;
        foreach (var k in Bottlenecks.Of(instance))
        {
            var work = new ModeRelaxation(instance, (in mode) => mode.UseOf(k));
            for (var pass = 0; pass < Math.Min(work.Passes, 4); pass++)
            {
                if (!work.ChargeForResource(budgets))
                {
                    break;
                }
            }

            var resource = instance.Resources[k];
            var least = (long)Math.Min(Math.Ceiling(work.Bound([])), resource.SupplyBefore(until));
            bound = Math.Max(bound, resource.TimeToSupply(resource.SupplyBefore(from) + least, until));
        }

        return bound;
    }

    /// <summary>
    /// Tries deadlines in growing and then shrinking steps. Each that is refuted raises the bound past it.
    /// </summary>
    private static int Refute(Reduction reduction, int bound)
    {
        var (step, growing, until) = (1, true, reduction.Extent.Finish);
        for (var trials = TrialWork / reduction.Instance.Count; trials > 0 && step > 0; trials--)
        {
            if (step <= until - bound && Reduction.Refutes(reduction.Instance with { Deadline = bound + step - 1 }))
            {
                bound += step;
            }
            else
            {
                growing = false;
            }

            step = growing ? step * 2 : step / 2;
        }

        return bound;
    }
}
