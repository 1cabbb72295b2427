using Mmrcps.Cli.Terminal;
using Mmrcps.Reports.Plans;
using Mmrcps.Text;
using Mmrcps.V1;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>
/// A result for a person. The summary comes last, where it stays in sight once a long plan has scrolled by.
/// </summary>
/// <param name="screen">Where to write.</param>
/// <param name="project">The valid project that was solved. An empty one will do, without names and the
/// deadline.</param>
internal sealed class ResultView(Screen screen, Project project)
{
    private const int MostRowsOnTerminal = 200;
    private const int LabelWidth = 10;
    private readonly ProjectTimes times = new(project);

    public void Write(SolveResult result)
    {
        if (result.Schedule is { } schedule)
        {
            WritePlan(schedule);
            new GanttView(screen, schedule, times).Write();
            WritePartners(schedule);
            WriteMoves(result);
            WriteTotals(schedule);
        }

        WriteStatus(result);
        screen.Flush();
    }

    /// <summary>What a schedule costs, and when it runs.</summary>
    public void WriteTotals(Schedule schedule)
    {
        if (schedule.TotalCost > 0)
        {
            var engagement = schedule.EngagementCost > 0 ? $" + engagement {Money(schedule.EngagementCost)}" : "";
            var parts = $"static {Money(schedule.StaticCost)} + holding {Money(schedule.HoldingCost)}{engagement}";
            Label("Cost").Write(Money(schedule.TotalCost), Style.Bold).Line($" = {parts}", Style.Dim);
        }

        var isDated = schedule.FinishDate.Length > 0;
        var length = Wording.Count((long)schedule.Finish - schedule.Start, isDated ? "working day" : "period");
        var deadline = times.Deadline is { } period ? $", deadline {FinishAt(period)}" : "";
        var span = $"{Time(schedule.StartDate, schedule.Start)} to {Time(schedule.FinishDate, schedule.Finish)}";
        Label("Time").Write(span, Style.Bold).Line($" ({length}{deadline})", Style.Dim);
        var spent = project.Resources.Zip(schedule.Resources).Where(use => use.First.Kind == ResourceKind.Nonrenewable)
            .Select(use => $"{use.First.Id} {use.Second.Peak:N0} of {use.First.Capacity:N0}").ToList();
        if (spent.Count > 0)
        {
            Label("Budgets").Paragraph(string.Join(", ", spent), LabelWidth);
        }
    }

    public void WriteVerdict(string status, Style style, string meaning) =>
        Label("Status").Write(status, style).Line($": {meaning}");

    public void WriteNotes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            Label("Note").Paragraph(note, LabelWidth);
        }
    }

    private void WritePlan(Schedule schedule)
    {
        var names = project.Activities.ToDictionary(activity => activity.Id, activity => activity.Name);
        var isDated = schedule.StartDate.Length > 0;
        WriteSome(
            schedule.Activities.OrderBy(row => row.Start).ToList(),
            new("Activity", row => row.ActivityId),
            new("Name", row => names.GetValueOrDefault(row.ActivityId, "")),
            new("Mode", row => row.ModeId, Style: Style.Cyan),
            new("Partner", row => row.PartnerId, Style: Style.Magenta),
            new("Start", row => Time(row.StartDate, row.Start), IsFigure: true),
            new("Finish", row => Time(row.FinishDate, row.Finish), IsFigure: true),
            new("Days", row => isDated ? $"{row.Finish - row.Start}" : "", IsFigure: true),
            new("Cost", row => schedule.TotalCost > 0 ? Money(row.StaticCost + row.HoldingCost) : "", IsFigure: true));
    }

    private void WritePartners(Schedule schedule) => WriteSome(
        schedule.Partners,
        new("Partner", partner => partner.PartnerId, Style: Style.Magenta),
        new("Engagement", partner => Money(partner.EngagementCost), IsFigure: true),
        new("Work", partner => Money(partner.WorkCost), IsFigure: true),
        new("Engaged for", partner => string.Join(", ", partner.ActivityIds)));

    private void WriteMoves(SolveResult result)
    {
        var rows = result.Schedule.Activities.ToDictionary(row => row.ActivityId);
        WriteSome(
            result.Moves,
            new("Moved", move => move.ActivityId),
            new("From", move => move.HasFromStart ? StartAt(move.FromStart, move.ActivityId) : "new", IsFigure: true),
            new("To", move => move.HasToStart ? StartAt(move.ToStart, move.ActivityId) : "removed", IsFigure: true),
            new("By", move => IsKept(move) ? $"{move.ToStart - move.FromStart:+0;-0;0}" : "", IsFigure: true),
            new("Mode", move =>
                IsKept(move) && move.FromModeId != move.ToModeId ? $"{move.FromModeId} → {move.ToModeId}" : ""));

        static bool IsKept(Move move) => move is { HasFromStart: true, HasToStart: true };

        string StartAt(int start, string id) =>
            rows.TryGetValue(id, out var row) && row.Start == row.Finish ? FinishAt(start) : DayOr(start, start);
    }

    private void WriteSome<T>(IList<T> items, params Column<T>[] columns)
    {
        if (items.Count == 0)
        {
            return;
        }

        var shown = screen.IsTerminal ? Math.Min(items.Count, MostRowsOnTerminal) : items.Count;
        screen.WriteTable(items.Take(shown), columns);
        if (shown < items.Count)
        {
            screen.Line($"  … and {items.Count - shown:N0} more. A pipe or --output gets them all.", Style.Dim);
        }

        screen.Line();
    }

    private void WriteStatus(SolveResult result)
    {
        var (style, meaning) = result.Status switch
        {
            SolveStatus.Optimal =>
                (Style.Green, $"no schedule {(result.Objective == Objective.Cost ? "is cheaper" : "ends sooner")}"),
            SolveStatus.Feasible => (Style.Green, DescribeBound(result)),
            SolveStatus.Infeasible => (Style.Red, "no schedule exists"),
            _ => (Style.Yellow, "no schedule, and no proof that there is none"),
        };
        WriteVerdict(Status(result.Status), style, meaning);
        if (result.Cause is { } cause)
        {
            Label("Why").Paragraph(cause.Message, LabelWidth);
            foreach (var violation in cause.Violations.Skip(1))
            {
                Label("").Paragraph(violation.Message, LabelWidth);
            }
        }

        if (result.Method.Length > 0)
        {
            Label("Method").Write(result.Method).Line($", {Seconds(result.ElapsedSeconds)}", Style.Dim);
        }

        WriteNotes(result.Notes);
    }

    private static string DescribeBound(SolveResult result) => result switch
    {
        { HasGap: false } => "valid, and not proven best",
        { Objective: Objective.Cost } => $"gap {Gap(result.Gap)}, and none costs less than {Money(result.LowerBound)}",
        _ => $"gap {Gap(result.Gap)}, and none ends before period {result.LowerBound:F0}",
    };

    private string FinishAt(int finish) => DayOr(Math.Max(0, finish - 1), finish);

    private string DayOr(int dayPeriod, int otherwise) =>
        times.Day(dayPeriod) is { } day ? Wording.Iso(day) : $"{otherwise}";

    private Screen Label(string label) => screen.Write($"  {label}".PadRight(LabelWidth), Style.Dim);
}
