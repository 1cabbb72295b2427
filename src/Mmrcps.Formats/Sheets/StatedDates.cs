using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// The start and finish dates of an exported plan. Links decide most of them afresh. But they are all that says when
/// the project starts, and when an activity does that has no predecessors.
/// </summary>
internal sealed class StatedDates(Table table, SheetContext context)
{
    private readonly int starts = Math.Max(table.Column(Heading.Start), table.Column(Heading.StartDate));
    private readonly int finishes = Math.Max(table.Column(Heading.Finish), table.Column(Heading.FinishDate));

    private Location Source => table.Header[starts].Location;

    public Cell StartOf(Row row) => DateOrNothing(row[starts]);

    public Cell FinishOf(Row row) => DateOrNothing(row[finishes]);

    /// <summary>The earliest of them, if they are clear enough to be the project's start.</summary>
    public string? Start(bool hasWeek)
    {
        var cells = table.Rows.Select(StartOf).Where(cell => !cell.IsEmpty).ToList();
        var isInDays = ScaleChoice.First(table, hasCalendar: false).Period == DurationUnit.Day;
        var unlinked = table.Rows.Where(row => table[row, Heading.Predecessors].IsBlank).Select(StartOf);
        var placesWork = unlinked.Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text).Count() > 1;
        if (cells.Count == 0 || (!placesWork && !(isInDays && cells.TrueForAll(context.Probe.Dates.IsClear))))
            return null;

        var days = cells.Select(context.Reader.Dates.Day).OfType<DateOnly>().ToList();
        if (!hasWeek && days.Exists(day => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday))
        {
            if (!placesWork)
                return null;
            context.Remarks.Fault(
                Source,
                "Some of these starts are at a weekend. Add a row 'Working days', such as 'Mon-Fri' or 'Mon-Sun'. "
                + "To leave the column out, start its heading with #.");
        }

        table.Claim(starts);
        var first = days.Count > 0 ? Wording.Iso(days.Min()) : "";
        context.Remarks.Note(Source, $"The project starts on {first}, the earliest date in this column.");
        return first;
    }

    /// <summary>Keeps an activity that nothing else places from starting before its stated date.</summary>
    public void Hold(Activity activity, Row row)
    {
        if (context.Project.Calendar is not { } calendar || StartOf(row) is not { IsEmpty: false } cell
            || activity is not { Progress: null, Pin: null, HasEarliestStart: false, EarliestStartDate: "" })
            return;
        var day = context.Reader.Dates.Read(cell);
        if (string.CompareOrdinal(day, calendar.StartDate) <= 0)
            return;

        table.Claim(starts);
        context.Reader.Moment(cell, _ => { }, date => activity.EarliestStartDate = date);
        context.Remarks.Note(
            cell.Location,
            $"{Wording.Quote(activity.Id)} has no predecessors, so this is taken as its earliest start.");
    }

    private static Cell DateOrNothing(Cell cell) => DateCellReader.IsIn(cell) ? cell
        : new Cell(cell.Location, DateCellReader.Numbered(cell.Text) is { } day ? Wording.Iso(day) : "");
}
