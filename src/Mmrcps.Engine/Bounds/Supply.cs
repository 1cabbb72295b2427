namespace Mmrcps.Engine.Bounds;

/// <summary>A resource's capacity as steps from period 0. The last step never ends.</summary>
internal sealed class Supply
{
    private readonly int[] from;
    private readonly int[] capacity;
    private readonly long[] before;

    public Supply(Resource resource)
    {
        var steps = 1 + resource.Changes.Count(change => change.From > 0);
        (from, capacity, before) = (new int[steps], new int[steps], new long[steps]);
        capacity[0] = resource.Capacity;
        var step = 0;
        foreach (var change in resource.Changes)
        {
            if (change.From > 0)
            {
                from[++step] = change.From;
                before[step] = before[step - 1] + ((long)capacity[step - 1] * (from[step] - from[step - 1]));
            }

            capacity[step] = change.Capacity;
        }

        Peak = capacity.Max();
    }

    public int Peak { get; }

    public int Steps => from.Length;

    public int From(int step) => from[step];

    public int Until(int step) => step + 1 < from.Length ? from[step + 1] : int.MaxValue;

    public int Capacity(int step) => capacity[step];

    public int StepAt(int period)
    {
        var step = from.Length == 1 ? 0 : Array.BinarySearch(from, period);
        return step >= 0 ? step : ~step - 1;
    }

    /// <summary>The unit-periods within <c>[0, period)</c>.</summary>
    public long Before(int period)
    {
        var step = StepAt(period);
        return before[step] + ((long)capacity[step] * (period - from[step]));
    }

    /// <summary>The first period up to <paramref name="limit"/> with so many unit-periods before it.</summary>
    public int Reaches(long amount, int limit)
    {
        var low = 0;
        while (low < limit)
        {
            var middle = low + ((limit - low) / 2);
            (low, limit) = Before(middle) >= amount ? (low, middle) : (middle + 1, limit);
        }

        return low;
    }
}
