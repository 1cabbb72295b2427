namespace Mmrcps.Engine.Bounds;

internal static class MakespanBound
{
    /// <summary>How many activities' worth of trial reductions a bound may take.</summary>
    private const int TrialWork = 8_000;

    public static int Of(Reduction reduction) =>
        Refute(reduction, Math.Max(CriticalPath(reduction), Energy(reduction)));

    public static int CriticalPath(Reduction reduction)
    {
        var bound = 0;
        foreach (var finish in reduction.EarliestFinish)
        {
            bound = Math.Max(bound, finish);
        }

        return bound;
    }

    /// <summary>The time that a resource takes to supply the least work that the budgets allow.</summary>
    private static int Energy(Reduction reduction)
    {
        var project = reduction.Project;
        var budgets = project.Resources.Select(r => r.IsRenewable ? long.MaxValue : r.Capacity).ToArray();
        var (from, until) = Extent(reduction);
        var bound = 0;
        foreach (var k in Bottlenecks.Of(reduction))
        {
            var work = new Relaxation(reduction, (_, mode) => (double)Need.AmountOf(mode, k) * mode.Duration);
            for (var pass = 0; pass < Math.Min(work.Passes, 4); pass++)
            {
                if (!work.ChargeForResource(budgets))
                {
                    break;
                }
            }

            var supply = reduction.Supplies[k];
            var least = (long)Math.Min(Math.Ceiling(work.Bound([])), supply.Before(until));
            bound = Math.Max(bound, supply.Reaches(supply.Before(from) + least, until));
        }

        return bound;
    }

    /// <summary>The periods within which all work lies.</summary>
    public static Interval Extent(Reduction reduction)
    {
        var (from, until) = (int.MaxValue, 0);
        for (var j = 0; j < reduction.Modes.Length; j++)
        {
            (from, until) = (Math.Min(from, reduction.EarliestStart[j]), Math.Max(until, reduction.LatestFinish[j]));
        }

        return new(from, until);
    }

    /// <summary>
    /// Tries deadlines in growing and then shrinking steps. Each that is refuted raises the bound past it.
    /// </summary>
    private static int Refute(Reduction reduction, int bound)
    {
        var (step, growing, until) = (1, true, Extent(reduction).Finish);
        for (var trials = TrialWork / reduction.Modes.Length; trials > 0 && step > 0; trials--)
        {
            if (step <= until - bound && Reduction.Refutes(reduction.Project with { Deadline = bound + step - 1 }))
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
