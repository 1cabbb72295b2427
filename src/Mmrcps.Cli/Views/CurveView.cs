using Mmrcps.Cli.Terminal;
using Mmrcps.Reports.Plans;
using Mmrcps.Text;
using Mmrcps.V1;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>
/// The cost of time as a table and a staircase. There is at least one point, and each has a schedule.
/// </summary>
internal sealed class CurveView(Screen screen, Project project, List<TradeoffResponse> points)
{
    private const int Height = 13;
    private readonly ProjectTimes times = new(project);

    public void Write()
    {
        var (first, last) = (points[0], points[^1]);
        var governing = points.FindLastIndex(point => point.Deadline <= times.Deadline);
        screen.WriteTable(
            Enumerable.Range(0, points.Count),
            new("Deadline", i => Time(points[i].DeadlineDate, points[i].Deadline), IsFigure: true),
            new("Days", i => times.HasDates ? $"{points[i].Deadline}" : "", IsFigure: true),
            new("Cost", i => Money(Cost(points[i])), IsFigure: true),
            new("Saves", i => i > 0 ? Saving(points[i - 1], points[i]) : "", IsFigure: true, Style.Green),
            new("Status", i => Standing(points[i].Result)),
            new("", i => i == governing ? "← meets the project's deadline" : "", Style: Style.Cyan));
        screen.Line();
        if (Cost(first) > Cost(last))
        {
            Draw(Cost(last), Cost(first));
            var length = Wording.Count(last.Deadline - first.Deadline, times.HasDates ? "working day" : "period");
            var premium = Money(Cost(first) - Cost(last));
            screen.Write("  ")
                .Paragraph(
                    $"The shortest schedule costs {premium} more than the cheapest, and ends {length} sooner.", 2);
        }
        else
        {
            screen.Line("  The shortest schedule found is also the cheapest.");
        }

        foreach (var note in points.SelectMany(point => point.Result.Notes).Distinct())
        {
            screen.Write("  ").Paragraph(note, 2);
        }
    }

    private static double Cost(TradeoffResponse point) => point.Result.Schedule.TotalCost;

    private static string Saving(TradeoffResponse before, TradeoffResponse point) =>
        Cost(before) - Cost(point) is >= 0.005 and var saving ? Money(saving) : "";

    private static string Standing(SolveResult result) =>
        result is { Status: SolveStatus.Feasible, HasGap: true } ? $"gap {Gap(result.Gap)}" : Status(result.Status);

    private void Draw(double lowest, double highest)
    {
        var labelWidth = Money(highest).Length;
        var room = Math.Max(10, Math.Min(screen.Width, 100) - labelWidth - 14);
        var axis = new TimeAxis(points[0].Deadline, points[^1].Deadline, room, mostCellsAPeriod: 12);
        var rows = Enumerable.Range(0, Height).Select(_ => new string(' ', axis.Cells + 1).ToCharArray()).ToArray();
        var rowCost = (highest - lowest) / (Height - 1);
        var plotted = points.ConvertAll(point =>
            (Column: axis.EdgeAt(point.Deadline), Row: (int)Math.Round((highest - Cost(point)) / rowCost)));
        foreach (var (from, to) in plotted.Zip(plotted.Skip(1)))
        {
            // A cost holds until the next deadline, and drops there.
            rows[from.Row].AsSpan(from.Column..to.Column).Fill('─');
            for (var row = from.Row; row < to.Row; row++)
            {
                rows[row][to.Column] = row == from.Row ? '╮' : '│';
            }
        }

        plotted.ForEach(point => rows[point.Row][point.Column] = '●');
        foreach (var (row, cells) in rows.Index())
        {
            var label = row % 3 == 0 ? Money(highest - (row * rowCost)) : "";
            screen.Write($"  {label.PadLeft(labelWidth)} {(label.Length > 0 ? '┤' : '│')} ", Style.Dim)
                .Line(new string(cells).TrimEnd(), Style.Cyan);
        }

        var ticks = axis.Ticks(deadline => times.Day(Math.Max(0, deadline - 1)));
        var rule = new string('─', axis.Cells + 1).ToCharArray();
        ticks.ForEach(tick => rule[tick.Cell] = '┬');
        var margin = new string(' ', labelWidth + 3);
        screen.Line($"{margin}└─{new string(rule)}", Style.Dim)
            .Line($"{margin}  {TimeAxis.Labels(ticks, screen.Width - margin.Length - 3)}", Style.Dim).Line();
    }
}
