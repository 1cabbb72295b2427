using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// Finds the ids of a table whose header does not name them, and refuses one that still lacks a column.
/// </summary>
internal static class RequiredColumns
{
    public static void Check(Table table, SheetContext context)
    {
        var isProject = table.Kind == TableKind.Activities && !context.IsChoices;
        if (isProject && table.IdColumn is null)
            IdColumn.Find(table, context.Probe);
        if (isProject && table.KeyColumn is null && StatedDates.GiveDurations(table))
            table.Add(Heading.Duration).Unit = StatedDates.UnitOf(table);
        // A sheet of choices may give only progress, dates or prices.
        if (context.IsChoices && table.KeyColumn is null
            && table.Columns.All(column => column.Heading.Is(table.Kind.Headings) || column.Heading == Heading.Notes))
            table.Add(Heading.Duration);
        if (table is { IdColumn: not null, KeyColumn: not null })
            return;

        var spare = table.Columns.Where(column => column.Chosen is null && table.Cells(column).Any()
            && !column.Heading.Is(table.Kind.Headings)
            && (column.Heading.Content != CellContent.When || column.Heading == Heading.Derived)).ToList();
        var id = table.IdColumn ?? Refuse(table, Heading.Activity, table.Kind.Ids, spare, context.Remarks, column =>
            IdColumn.AreDistinct(table, column) ? 1 : 0);
        if (table.KeyColumn is null)
        {
            spare.RemoveAll(column => column == id || column.Heading.Is(Heading.Notes, Heading.Number));
            Refuse(
                table, table.Kind.Keys[0], table.Kind.Keys, spare, context.Remarks, column => Likeness(table, column));
        }

        context.Remarks.ThrowIfFaulty();
    }

    // Reports a missing column. The spare column that is most like it is offered in its place, and is returned.
    private static TableColumn? Refuse(
        Table table, Heading missing, Heading[] headings, List<TableColumn> spare, Remarks remarks,
        Func<TableColumn, int> likeness)
    {
        var slip = table.Columns.FirstOrDefault(column =>
            column.Heading == Heading.Unknown && Vocabulary.Nearest(column.Title.Text, headings) is not null);
        var meant = slip ?? spare.Where(column => likeness(column) > 0).MaxBy(likeness);
        var unit = meant?.Unit.Time is { } time && missing == Heading.Duration ? $" ({Unit.Name(time)})" : "";
        var message = table.Header.Cells switch
        {
            _ when slip is not null =>
                $"There is no column {Wording.Quote(slip.Title.Text)}. Did you mean '{missing}'?",
            [{ IsEmpty: true }] => $"No row above this one has the heading '{missing}'. Add one.",
            _ => $"This header needs a column '{missing}'. Add one, or rename the column that holds it.",
        };
        remarks.Fault(
            slip?.Title.Location ?? table.Header.Location,
            message,
            column: meant is null ? null : HeadingChoices.For(table, meant, missing.Label + unit));
        return meant;
    }

    // A column of figures is likelier to hold times if it says so, or has one in every row and does not count them.
    private static int Likeness(Table table, TableColumn column)
    {
        var cells = table.Cells(column).ToList();
        if (2 * cells.Count(cell => Numeral.IsIn(cell) || table.Kind == TableKind.Schedule) <= cells.Count
            || column.Unit.Currency is not null)
            return 0;
        var isTime = Unit.Parse(string.Join(' ', HeadingWords.Split(column.Title.Text))).Time is not null
            || HeadingWords.Split(column.Title.Text).Any(word => word is "time" or ['d', 'u', 'r', ..])
            || Numeral.Parse(cells[0].Text)?.Unit.Time is not null;
        return 1 + (isTime ? 4 : 0) + (IdColumn.CountsRows(cells) ? 0 : 2) + (cells.Count == table.Rows.Count ? 1 : 0);
    }
}
