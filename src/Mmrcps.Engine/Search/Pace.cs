namespace Mmrcps.Engine.Search;

/// <summary>
/// Tells a window what delaying the rest of a large project would cost: its holding cost, and a price of time that
/// steers the pass to end on the deadline. The price rises while the pass is behind the one before, stretched to fit,
/// and falls while it is ahead.
/// </summary>
internal sealed class Pace(Timetable table)
{
    /// <summary>At this price, time is free.</summary>
    private const double Floor = 0.01;

    private readonly double[] weightFrom = new double[table.WeightFrom.Length];
    private readonly int[] startsBefore = new int[table.Order.Length];
    private double slack;

    // In units of the project's cost a period.
    private double price = 0.1;
    private double unit;

    /// <summary>Call with the whole list sorted and surveyed.</summary>
    public void Begin()
    {
        table.WeightFrom.CopyTo(weightFrom, 0);
        for (var p = 0; p < startsBefore.Length; p++)
        {
            startsBefore[p] = table[p].Start;
        }

        var finish = table.Finish();
        slack = table.Limit - finish - table.Frame.Tick;
        unit = table.Frame.Scale * startsBefore.Length / Math.Max(finish - table.Origin, 1);
    }

    public double PriceBeyond(int first, int end)
    {
        var count = startsBefore.Length;
        if (end == count)
        {
            return 0;
        }

        if (table.Frame.Objective == Objective.Makespan)
        {
            return Tuning.SpanBeyondPrice;
        }

        double lag = 0, span = Math.Max(startsBefore[^1] - startsBefore[first], 4 * table.Frame.Tick);
        var middle = (first + end) / 2;
        for (var p = first; p < middle; p++)
        {
            lag += (double)(table[p].Start - startsBefore[p]) / (middle - first);
        }

        var behind = Math.Clamp(Tuning.Pace * (lag - (slack * (first + middle) / 2 / count)) / span, -2, 2);
        price = Math.Clamp(price * Math.Exp(Tuning.PaceMemory * behind * Tuning.Stride / count), Floor, 100);
        return weightFrom[end] + (unit * Math.Max((price * Math.Exp(behind)) - Floor, 0));
    }
}
