using Mmrcps.Cli.Terminal;
using Mmrcps.Reports.Plans;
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
    private readonly bool pricesTime = project.OverheadCost > 0 || project.Due?.LatenessCost > 0;

    public void Write()
    {
        var (first, cheapest) = (points[0], pricesTime ? points.MinBy(Cost)! : points[^1]);
        var governing = points.FindLastIndex(point => point.Deadline <= times.Deadline);
        var isWhole = !points.Exists(point => point.CutShort);
        var lowest = pricesTime && isWhole ? points.IndexOf(cheapest) : -1;
        screen.WriteTable(
            Enumerable.Range(0, points.Count),
            new("Deadline", i => Time(points[i].DeadlineDate, points[i].Deadline), IsFigure: true),
            new("Days", i => times.HasDates ? $"{Days(points[i].Deadline):0.#}" : "", IsFigure: true),
            new("Finish", i => pricesTime ? FinishOf(points[i]) : "", IsFigure: true),
            new("Direct cost", i => pricesTime ? Money(points[i].DirectCost) : "", IsFigure: true),
            new("Cost", i => Money(Cost(points[i])), IsFigure: true),
            new("Saves", i => i > 0 ? Saving(points[i - 1], points[i]) : "", IsFigure: true, Style.Green),
            new("Status", i => Standing(points[i])),
            new("", i => Remark(i == lowest, i == governing), Style: Style.Cyan));
        screen.Line();
        if (points.Max(Cost) > Cost(cheapest))
        {
            Draw(Cost(cheapest), points.Max(Cost));
        }

        if (!isWhole)
        {
            screen.Write("  ").Paragraph(
                "The curve was stopped early. Points are missing, and the lowest cost may be among them.", 2);
        }
        else if (Cost(first) > Cost(cheapest))
        {
            var length = times.Timeline.Between(first.Deadline, cheapest.Deadline);
            var premium = Money(Cost(first) - Cost(cheapest));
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
        Cost(before) - Cost(point) is (>= 0.005 or <= -0.005) and var saving ? Money(saving) : "";

    private static string FinishOf(TradeoffResponse point) =>
        Time(point.Result.Schedule.FinishDate, point.Result.Schedule.Finish);

    private static string Remark(bool isLowest, bool isGoverning) => (isLowest, isGoverning) switch
    {
        (true, true) => "← lowest, and meets the deadline",
        (true, false) => "← lowest cost",
        (false, true) => "← meets the project's deadline",
        _ => "",
    };

    private static string Standing(TradeoffResponse point) => point.Result switch
    {
        { Status: SolveStatus.Feasible } when point.DirectCostIsProven => "least direct cost",
        { Status: SolveStatus.Feasible, HasGap: true } result => $"gap {Gap(result.Gap)}",
        var result => Status(result.Status),
    };

    private double Days(int finish) => times.Timeline.InUnits(times.Timeline.Work.Worked(finish));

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
            // A cost holds until the next deadline, and changes there.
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

        var ticks = axis.Ticks(deadline => times.Day(Math.Max(0, deadline - 1)));
        var rule = new string('─', axis.Cells + 1).ToCharArray();
        ticks.ForEach(tick => rule[tick.Cell] = '┬');
        var margin = new string(' ', labelWidth + 3);
        screen.Line($"{margin}└─{new string(rule)}", Style.Dim)
            .Line($"{margin}  {TimeAxis.Labels(ticks, screen.Width - margin.Length - 3)}", Style.Dim).Line();
    }
}
