using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>The working time between rows' starts and finishes, which are dates or else periods.</summary>
internal sealed class WorkedSpans
{
    private readonly WorkDraft draft;
    private readonly TableColumn starts;
    private readonly TableColumn finishes;
    private readonly Dictionary<string, WorkCalendar?> calendars = [];

    // The rows that start on the very day on which a predecessor finishes.
    private readonly HashSet<TableRow> abutting;
    private readonly Quota exceptionDays = Quota.OfCalendarDays(new Remarks());

    public WorkedSpans(WorkDraft draft, TableColumn starts, TableColumn finishes)
    {
        (this.draft, this.starts, this.finishes) = (draft, starts, finishes);
        var spans = draft.Table.Rows.ConvertAll(row =>
            new Span(row, Day(row, starts, draft.Probe), Day(row, finishes, draft.Probe)));
        var followers = spans.FindAll(span => span.Row.Has(Heading.Predecessors) && span.Start <= span.Finish);
        abutting = [.. Abutting(followers, spans)];

        // Some lists give the last day of work as the finish, and others the day on which the next work starts.
        followers.RemoveAll(span => span.Start == span.Finish);
        IncludeFinish = followers.Count == 0
            ? !spans.Exists(span => span.Start == 0 && !span.Row[starts].IsBlank)
            : spans.Exists(span => Minutes(span.Row[finishes].Cell) > 0)
                || 2 * followers.Count(span => abutting.Contains(span.Row)) <= followers.Count;
    }

    /// <summary>Whether the day or the period given as a finish is worked too.</summary>
    public bool IncludeFinish { get; }

    public Quantity Of(TableRow row)
    {
        var (cell, reader) = (row[finishes].Cell, draft.Reader);
        if ((Day(row, starts, reader), Day(row, finishes, reader)) is not ({ } first, { } last))
            return cell.With(0);
        if (last < first)
            return cell.With(reader.Numbers.Fault(cell, "is before the start beside it. Correct one of them."));

        // Planning tools show a milestone on the last day of the work before it.
        var isMilestone = first == last && abutting.Contains(row);
        var end = last + (IncludeFinish && !isMilestone ? 1 : 0);
        if (draft.Context.Project.Calendar is null)
            return new(cell.With(end - first), row[finishes].Unit);
        if (CalendarOf(row) is not { } calendar)
            return cell.With(0);

        var from = Midnight(first).AddMinutes(Minutes(row[starts].Cell));
        var until = Minutes(cell) is > 0 and var minutes ? Midnight(last).AddMinutes(minutes) : Midnight(end);
        var worked = Math.Max(0, calendar.Between(from, until));
        if (worked == 0 && from < until)
        {
            reader.Remarks.Refuse(
                cell, "leaves no working time after the start. Give 'Working days' or 'Working hours'.");
        }

        return Quantity.Periods(
            cell, worked / (double)(reader.HasHours ? reader.Times.Scale.PeriodMinutes : Shift.Length(Shift.Usual)));
    }

    private static DateTime Midnight(double day) =>
        DateOnly.FromDayNumber(Math.Min((int)day, DateOnly.MaxValue.DayNumber - 1)).ToDateTime(default);

    private static int Minutes(Cell cell) => cell.Value is DateTime time
        ? (int)time.TimeOfDay.TotalMinutes
        : Math.Min(WrittenDate.Minutes(cell.Text) ?? 0, Shift.MinutesInDay);

    // The ids are not settled yet, so a link may be to a row's id, its name or its number.
    private IEnumerable<TableRow> Abutting(List<Span> followers, List<Span> spans)
    {
        var ends = spans.Select(span => (Key: draft.Probe.Id(span.Row.Id), span.Finish))
            .Concat(spans.Select(span => (Key: span.Row[draft.Table.NameColumn].Cell.Text, span.Finish)))
            .Concat(spans.Select((span, i) => (Key: $"{i + 1}", span.Finish)))
            .DistinctBy(end => end.Key).ToDictionary();
        var text = new LinkText([.. ends.Keys]);
        return
            from span in followers
            from link in text.Read(span.Row[Heading.Predecessors].Cell, draft.Probe)
            where link.Type is null or V1.LinkType.FinishToStart && ends.GetValueOrDefault(link.Id) == span.Start
            select span.Row;
    }

    private double? Day(TableRow row, TableColumn column, CellReader reader) => draft.Context.Project.Calendar is null
        ? reader.Numbers.Read(row[column]).Value
        : reader.Dates.Day(row[column].Cell)?.DayNumber;

    // Null if the calendars have faults, which are reported elsewhere.
    private WorkCalendar? CalendarOf(TableRow row)
    {
        var (project, id) = (draft.Context.Project, draft.Probe.Id(row[Heading.Calendar].Cell));
        if (calendars.TryGetValue(id, out var known))
            return known;
        var calendar = project.Calendars.FirstOrDefault(other => other.Id == id) ?? project.Calendar;
        return calendars[id] =
            draft.Remarks.HasFaults ? null : WorkCalendar.Of(calendar, draft.Reader.HasHours, exceptionDays);
    }

    private sealed record Span(TableRow Row, double? Start, double? Finish);
}
