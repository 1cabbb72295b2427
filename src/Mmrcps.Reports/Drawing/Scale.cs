namespace Mmrcps.Reports.Drawing;

/// <summary>Maps the values from <paramref name="Low"/> to <paramref name="High"/> onto a run of pixels.</summary>
internal readonly record struct Scale(double Low, double High, double From, double To, bool Log = false)
{
    public double this[double value] => From + ((To - From) * (Log
        ? Math.Log(value / Low) / Math.Log(High / Low)
        : (value - Low) / (High - Low)));

    /// <summary>A scale with a margin around <paramref name="values"/>, which may be none or all alike.</summary>
    public static Scale Around(IReadOnlyCollection<double> values, double from, double to, bool log)
    {
        var (low, high) = values.Count == 0 ? (1, 1) : (values.Min(), values.Max());
        if (log)
        {
            var factor = Math.Max(Math.Pow(high / low, 0.04), high < 2 * low ? 1.5 : 1);
            return new(low / factor, high * factor, from, to, Log: true);
        }

        var alike = high - low <= Math.Abs(high) * 1e-9;
        var margin = alike ? Math.Max(Math.Abs(high) * 0.01, 1) : (high - low) * 0.05;
        return new(low >= 0 ? Math.Max(0, low - margin) : low - margin, high + margin, from, to);
    }

    /// <summary>Round values at least <paramref name="gap"/> pixels apart, whatever the range.</summary>
    public List<double> Ticks(double gap, bool whole = false)
    {
        var room = Math.Max(1, Math.Abs(To - From) / gap);
        if (Log && High >= 10 * Low)
        {
            return LogTicks(room);
        }

        var least = Math.Max((High - Low) / room, whole ? 1 : 0);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        var first = Math.Ceiling(Low / step);
        var count = (int)(Math.Floor(High / step) - first) + 1;
        return [.. Enumerable.Range(0, count).Select(i => (first + i) * step)];
    }

    private List<double> LogTicks(double room)
    {
        var decades = Math.Log10(High / Low);
        double[] multiples = room >= 3.4 * decades ? [1, 2, 5] : [1];
        var stride = (int)Math.Ceiling(decades / room);
        var ticks = new List<double>();
        for (var power = Math.Floor(Math.Log10(Low)); power <= Math.Log10(High); power += stride)
        {
            ticks.AddRange(multiples.Select(multiple => multiple * Math.Pow(10, power)));
        }

        var (low, high) = (Low, High);
        return ticks.FindAll(tick => tick >= low && tick <= high);
    }
}
