using Mmrcps.Cli.Terminal;
using Mmrcps.Planning.Results;
using Mmrcps.Reports.Curves;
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
    private readonly ProjectTimes times = new(project);
    private readonly bool pricesTime = CurvePoints.PricesTime(project);

    /// <summary>Writes a curve of either kind.</summary>
    public static void Write(Screen screen, Project project, List<TradeoffResponse> points)
    {
        if (points[0].HasLimit)
        {
            new LimitCurveView(screen, project, points).Write();
        }
        else
        {
            new CurveView(screen, project, points).Write();
        }

        // A note about one point's plan would read as if it were about them all.
        var notes = points[^1].Result.Notes.Select(
            note => points.TrueForAll(point => point.Result.Notes.Contains(note)) ? note : $"Last point: {note}");
        foreach (var note in notes)
        {
            screen.Write("  ").Paragraph(note, 2);
        }
    }

    /// <summary>How far a curve has got.</summary>
    public static string Progress(long count, TradeoffResponse last) =>
        $"{Wording.Count(count, "point")}, down to {Money(Cost(last))}" +
        (last.HasDeadline ? $" by {Time(last.DeadlineDate, last.Deadline)}" : "");

    public static string Standing(TradeoffResponse point) => point.Result switch
    {
        { Status: SolveStatus.Feasible } when point.DirectCostIsProven => "least direct cost",
        { Status: SolveStatus.Feasible, HasGap: true } result => $"gap {Gap(result.Gap)}",
        var result => Status(result.Status),
    };

    private void Write()
    {
        var lowest = CurvePoints.Lowest(project, points);
        var (first, cheapest) = (points[0], lowest ?? points[^1]);
        var lastOnTime = points.FindLastIndex(point => point.Deadline <= times.Deadline);
        screen.WriteTable(
            Enumerable.Range(0, points.Count),
            new("Deadline", i => Time(points[i].DeadlineDate, points[i].Deadline), IsFigure: true),
            new("Days", i => times.HasDates ? $"{Days(points[i].Deadline):0.#}" : "", IsFigure: true),
            new("Finish", i => pricesTime ? FinishOf(points[i]) : "", IsFigure: true),
            new("Direct cost", i => pricesTime ? Money(points[i].DirectCost) : "", IsFigure: true),
            new("Cost", i => Money(Cost(points[i])), IsFigure: true),
            new("Saves", i => i > 0 ? Saving(points[i - 1], points[i]) : "", IsFigure: true, Style.Green),
            new("Status", i => Standing(points[i])),
            new("", i => Remark(ReferenceEquals(points[i], lowest), i == lastOnTime), Style: Style.Cyan));
        screen.Line();
        Staircase.Draw(
            screen, points.ConvertAll(point => (point.Deadline, Cost(point))), end => times.Day(Math.Max(0, end - 1)));
        if (CurvePoints.IsCutShort(points))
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
    }

    private static double Cost(TradeoffResponse point) => point.Result.Schedule.TotalCost;

    private static string Saving(TradeoffResponse before, TradeoffResponse point) =>
        Cents.IsZero(Cost(before) - Cost(point)) ? "" : Money(Cost(before) - Cost(point));

    private static string FinishOf(TradeoffResponse point) =>
        Time(point.Result.Schedule.FinishDate, point.Result.Schedule.Finish);

    private static string Remark(bool isLowest, bool isLastOnTime) => (isLowest, isLastOnTime) switch
    {
        (true, true) => "← lowest, and meets the deadline",
        (true, false) => "← lowest cost",
        (false, true) => "← meets the project's deadline",
        _ => "",
    };

    private double Days(int finish) => times.Timeline.InUnits(times.Timeline.Work.Worked(finish));
}
