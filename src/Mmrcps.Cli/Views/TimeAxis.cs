using System.Globalization;
using Mmrcps.Cli.Terminal;

namespace Mmrcps.Cli.Views;

/// <summary>Lays the periods from a start to a finish over a row of cells, however many periods there are.</summary>
internal sealed class TimeAxis
{
    private static readonly int[] RoundSteps = [1, 2, 5];
    private readonly int origin;
    private readonly long periods;

    public TimeAxis(int start, int finish, int room, int mostCellsAPeriod = 4)
    {
        (origin, periods) = (start, Math.Max(1, (long)finish - start));
        Cells = (int)(periods > room ? room : periods * Math.Min(mostCellsAPeriod, room / periods));
    }

    public int Cells { get; }

    /// <summary>The edge between cells that is nearest to a time, from 0 to <see cref="Cells"/>.</summary>
    public int EdgeAt(long time) => (int)(((2 * (time - origin) * Cells) + periods) / (2 * periods));

    /// <summary>The cells of some periods: always at least one.</summary>
    public Range CellsOf(int start, int finish)
    {
        var first = Math.Min(EdgeAt(start), Cells - 1);
        return first..Math.Max(first + 1, EdgeAt(finish));
    }

    /// <summary>Round times, far enough apart for their labels, each with its cell.</summary>
    /// <param name="dayOf">The day of a period, if there is one.</param>
    public List<(int Cell, string Label)> Ticks(Func<int, DateOnly?> dayOf)
    {
        var format = periods > 300 ? "d MMM yy" : "d MMM";
        var isDated = dayOf((int)(origin + periods)) is not null;
        var room = 3 + (isDated ? format.Length + 1 : $"{origin + periods}".Length);
        var step = Enumerable.Range(0, 11).SelectMany(power => RoundSteps.Select(n => n * (long)Math.Pow(10, power)))
            .First(candidate => candidate * Cells >= room * periods);
        var ticks = new List<(int Cell, string Label)>();
        var first = isDated || step > periods ? origin : (origin + step - 1) / step * step;
        for (var time = first; time <= origin + periods; time += step)
        {
            var day = isDated ? dayOf((int)time) : null;
            ticks.Add((EdgeAt(time), day?.ToString(format, CultureInfo.InvariantCulture) ?? $"{time}"));
        }

        // With hours, several may fall on one day.
        return [.. ticks.DistinctBy(tick => tick.Label)];
    }

    /// <summary>The ticks' labels in one line, each beginning at its cell.</summary>
    public static string Labels(List<(int Cell, string Label)> ticks, int room) => ticks
        .Where(tick => tick.Cell + tick.Label.Length <= room)
        .Aggregate("", (line, tick) => TextWidth.Pad(line, tick.Cell) + tick.Label);
}
