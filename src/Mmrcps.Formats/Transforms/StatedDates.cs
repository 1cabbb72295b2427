using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// The start and finish dates of a plan. Links decide most of them afresh. But they may be all that says when the
/// project starts, when work starts that has no predecessors, and how long work takes.
/// </summary>
internal static class StatedDates
{
    public static readonly Heading[] Headings = [Heading.Start, Heading.StartDate, Heading.Finish, Heading.FinishDate];

    public static Cell StartOf(TableRow row) => DateOrNothing(row[Starts(row.Table)].Cell);

    public static Cell FinishOf(TableRow row) => DateOrNothing(row[Finishes(row.Table)].Cell);

    /// <summary>Whether a table with no durations has the starts and finishes to work them out from.</summary>
    public static bool GiveDurations(Table table)
    {
        // A list of things to do has only the day by which each is due.
        if (Starts(table) is not null && Finishes(table) is null
            && (table[Heading.DueDate] ?? table[Heading.Deadline] ?? table[Heading.Until]) is { Chosen: null } due)
            table.Relabel(due, Heading.Finish);
        return table.Rows is []
            ? Starts(table) is not null && Finishes(table) is not null
            : table.Rows.Exists(row => HasDates(row) || HasPeriods(row));
    }

    /// <summary>What starts and finishes count where they are not dates, as under <c>End week</c>.</summary>
    public static Unit UnitOf(Table table) =>
        table.Rows.Exists(HasDates) ? Unit.None : Unit.None with { Time = Finishes(table)!.Unit.Time };

    /// <summary>Gives the settings the start, and the week, that the dates show and the sheet does not state.</summary>
    public static void FillSettings(Table table, TableRow settings, SheetContext context)
    {
        var cells = table.Rows.Select(StartOf).Where(cell => !cell.IsEmpty).ToList();

        // The dates are needed if they give the durations, or if they alone place work that has no predecessors. Other
        // dates are taken only if they are clear, so that they never cause a fault.
        var areNeeded = table.KeyColumn!.Index == 0;
        if (cells.Count == 0 || (settings.Has(Heading.StartDate) && !areNeeded))
            return;
        var unlinked = table.Rows.Where(row => row[Heading.Predecessors].IsBlank).Select(StartOf);
        areNeeded |= unlinked.Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text).Count() > 1;
        var isInDays = ScaleChoice.First(table, hasCalendar: false).Period == DurationUnit.Day;
        if (!areNeeded && !(isInDays && cells.TrueForAll(context.Probe.Dates.IsClear)))
            return;

        var days = cells.Select(context.Reader.Dates.Day).OfType<DateOnly>().ToList();
        if (!settings.Has(Heading.WorkingDays) && !FillWeek(table, settings, context, areNeeded) && !areNeeded)
            return;
        var source = Starts(table)!;
        source.IsRead = true;
        if (settings.Has(Heading.StartDate))
            return;
        // If no date could be read, that is said already, and any start will serve to find the other faults.
        var first = days.DefaultIfEmpty(DateOnly.FromDateTime(DateTime.UnixEpoch)).Min();
        settings[Heading.StartDate] = source.Title.With(Wording.Iso(first));
        context.Remarks.Note(
            source.Title.Location, $"The project starts on {first:O}, the earliest date in this column.");
    }

    /// <summary>Works out the durations of a table that has none, so that its summaries can be told by them.</summary>
    public static void FillDurations(WorkDraft draft)
    {
        if (!draft.Context.IsChoices && draft.Table.KeyColumn is { Index: 0 })
            Fill(draft, draft.Table.Rows, draft.Context.Project.Calendar is null ? HasPeriods : HasDates);
    }

    /// <summary>Works out the durations that are still blank, once it is known which rows are work.</summary>
    public static void FillGaps(WorkDraft draft)
    {
        var (table, rows) = (draft.Table, draft.Items.SelectMany(item => item.Rows));
        if (draft.Context.IsChoices || !table.Has(Heading.Duration))
            return;
        if (table.KeyColumn!.Index > 0)
        {
            Fill(draft, rows, row => draft.Context.Project.Calendar is not null && HasDates(row));
            return;
        }

        foreach (var row in rows.Where(LacksDuration))
        {
            var cell = row[StartOf(row).IsEmpty ? Starts(table) : Finishes(table)].Cell;
            draft.Remarks.Fault(cell.Location, "This row needs a start and a finish, as no column gives its duration.");
            row[Heading.Duration] = cell.With(0);
        }
    }

    /// <summary>Keeps each activity that nothing else places from starting before its stated date.</summary>
    public static void HoldUnlinked(WorkDraft draft)
    {
        var (table, calendar) = (draft.Table, draft.Context.Project.Calendar);
        if (draft.Context.IsChoices || Starts(table) is not { } starts)
            return;
        // Periods under a plain 'Start' beside durations are an earlier result, and those under 'Start week' are not.
        var arePeriodsMeant = table.KeyColumn!.Index == 0 || starts.Meaning.IsByWords || starts.Unit.Time is not null;
        var linked = draft.Links.Select(link => link.To).ToHashSet();
        foreach (var item in draft.Items.Where(item => !IsLinked(item) && !IsPlaced(item.First)))
        {
            var cell = calendar is null ? item.First[starts].Cell : StartOf(item.First);
            var isLater = calendar is null ? arePeriodsMeant && Numeral.Roughly(cell) > 0
                : !cell.IsEmpty && string.CompareOrdinal(draft.Reader.Dates.Read(cell), calendar.StartDate) > 0;
            if (!isLater)
                continue;
            starts.IsRead = true;
            item.First[Heading.EarliestStart] = calendar is null ? item.First[starts] : cell;
            draft.Remarks.Note(
                cell.Location,
                $"{Wording.Quote(item.Id)} has no predecessors, so this is taken as its earliest start.");
        }

        bool IsLinked(SheetItem? item) => item is not null && (linked.Contains(item.Id) || IsLinked(item.Parent));
    }

    public static bool IsMilestone(TableRow row) => CellReader.YesOrNo(row[Heading.Milestone].Cell) is true;

    private static bool LacksDuration(TableRow row) => row[Heading.Duration].IsBlank && !IsMilestone(row);

    private static void Fill(WorkDraft draft, IEnumerable<TableRow> candidates, Func<TableRow, bool> hasSpan)
    {
        if (candidates.Where(LacksDuration).Where(hasSpan).ToList() is not [_, ..] rows)
            return;
        var (starts, finishes) = (Starts(draft.Table)!, Finishes(draft.Table)!);
        (starts.IsRead, finishes.IsRead) = (true, true);
        var spans = new WorkedSpans(draft, starts, finishes);
        var reach = spans.IncludeFinish ? "to the end of" : "up to";
        draft.Remarks.Note(
            finishes.Title.Location, $"Durations are the working time from each start {reach} its finish.");
        foreach (var row in rows)
            row[Heading.Duration] = spans.Of(row);
    }

    private static TableColumn? Starts(Table table) => Later(table[Heading.Start], table[Heading.StartDate]);

    private static TableColumn? Finishes(Table table) => Later(table[Heading.Finish], table[Heading.FinishDate]);

    // A result has a column of periods, and then one of dates.
    private static TableColumn? Later(TableColumn? one, TableColumn? other) =>
        one?.Index > other?.Index ? one : other ?? one;

    private static bool HasDates(TableRow row) => !StartOf(row).IsEmpty && !FinishOf(row).IsEmpty;

    private static bool HasPeriods(TableRow row) =>
        Numeral.IsIn(row[Starts(row.Table)].Cell) && Numeral.IsIn(row[Finishes(row.Table)].Cell);

    private static bool IsPlaced(TableRow row) =>
        row.Has(Heading.EarliestStart) || row.Has(Heading.PinnedStart) || row.Has(Heading.PinnedMode)
        || Array.Exists(ProgressColumns.Headings, row.Has);

    // False if the dates have work at a weekend, and do not show which days are worked.
    private static bool FillWeek(Table table, TableRow settings, SheetContext context, bool areNeeded)
    {
        var hasDurations = table.KeyColumn!.Index > 0;
        var days = table.Rows.SelectMany(row => hasDurations ? [StartOf(row)] : new[] { StartOf(row), FinishOf(row) })
            .Where(cell => !cell.IsEmpty).Select(context.Probe.Dates.Day).OfType<DateOnly>();
        if (!days.Any(day => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday))
            return true;
        if (!areNeeded)
            return false;

        var source = Starts(table)!;
        if (hasDurations && !table.Rows.TrueForAll(row => CountsEveryDay(row, context.Probe)))
        {
            context.Remarks.Fault(
                source.Title.Location,
                "Some of these starts are at a weekend. Add a row 'Working days', such as 'Mon-Fri' or 'Mon-Sun'. "
                + "To leave the column out, start its heading with #.");
            return false;
        }

        settings[Heading.WorkingDays] = source.Title.With("Mon-Sun");
        context.Remarks.Note(
            source.Title.Location,
            "Some dates are at a weekend, so every day is taken to be worked. A row 'Working days' changes that.");
        return true;
    }

    // Whether a row's duration is the days between its dates, with or without the last.
    private static bool CountsEveryDay(TableRow row, CellReader probe) =>
        row[Heading.Duration].IsBlank
        || (HasDates(row)
            && probe.Dates.Day(FinishOf(row))?.DayNumber - probe.Dates.Day(StartOf(row))?.DayNumber is { } between
            && Numeral.Roughly(row[Heading.Duration].Cell) - between is 0 or 1);

    private static Cell DateOrNothing(Cell cell) => cell.IsEmpty || DateCellReader.IsIn(cell) ? cell
        : cell.With(DateCellReader.Numbered(cell.Text) is { } day ? Wording.Iso(day) : "");
}
