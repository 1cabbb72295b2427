using Mmrcps.Cli.Terminal;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>Draws costs that each hold from one level of a limit to the next.</summary>
internal static class Staircase
{
    private const int Height = 13;

    /// <param name="screen">Where to draw.</param>
    /// <param name="points">In rising order of level. If all cost the same, nothing is drawn.</param>
    /// <param name="dayOf">The day of a level, if it is one.</param>
    public static void Draw(Screen screen, List<(int Level, double Cost)> points, Func<int, DateOnly?> dayOf)
    {
        var (lowest, highest) = (points.Min(point => point.Cost), points.Max(point => point.Cost));
        if (highest <= lowest)
        {
            return;
        }

        var labelWidth = Money(highest).Length;
        var room = Math.Max(10, Math.Min(screen.Width, 100) - labelWidth - 14);
        var axis = new TimeAxis(points[0].Level, points[^1].Level, room, mostCellsAPeriod: 12);
        var rows = Enumerable.Range(0, Height).Select(_ => new string(' ', axis.Cells + 1).ToCharArray()).ToArray();
        var rowCost = (highest - lowest) / (Height - 1);
        var plotted = points.ConvertAll(point =>
            (Column: axis.EdgeAt(point.Level), Row: (int)Math.Round((highest - point.Cost) / rowCost)));
        foreach (var (from, to) in plotted.Zip(plotted.Skip(1)))
        {
            // A cost holds until the next level, and changes there.
            rows[from.Row].AsSpan(from.Column..to.Column).Fill('─');
            for (var row = from.Row; row != to.Row; row += Math.Sign(to.Row - from.Row))
            {
                rows[row][to.Column] = row != from.Row ? '│' : to.Row > from.Row ? '╮' : '╯';
            }
        }

        plotted.ForEach(point => rows[point.Row][point.Column] = '●');
        foreach (var (row, cells) in rows.Index())
        {
            var label = row % 3 == 0 ? Money(highest - (row * rowCost)) : "";
            screen.Write($"  {label.PadLeft(labelWidth)} {(label.Length > 0 ? '┤' : '│')} ", Style.Dim)
                .Line(new string(cells).TrimEnd(), Style.Cyan);
        }

        var ticks = axis.Ticks(dayOf);
        var rule = new string('─', axis.Cells + 1).ToCharArray();
        ticks.ForEach(tick => rule[tick.Cell] = '┬');
        var margin = new string(' ', labelWidth + 3);
        screen.Line($"{margin}└─{new string(rule)}", Style.Dim)
            .Line($"{margin}  {TimeAxis.Labels(ticks, screen.Width - margin.Length - 3)}", Style.Dim).Line();
    }
}
