using Mmrcps.Formats.Binding;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Layouts;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// Reads each activity's mode, times and state, and a replan's status date. The rest of a result follows from them and
/// the project.
/// </summary>
internal static class ScheduleSheetReader
{
    public static ScheduleDocument Read(List<Sheet> sheets, ReadOptions options)
    {
        if (sheets is [var only] && IsSummary(only))
            throw new InvalidFileException(default, "The file holds no schedule.");
        if (sheets is [{ Name: "Schedule" }, ..])
            sheets.RemoveAll(sheet => ResultSheets.Derived.Contains(sheet.Name));
        return ColumnAdvice.Read(options, chosen => ReadTable(sheets, chosen));
    }

    private static ScheduleDocument ReadTable(List<Sheet> sheets, ReadOptions options)
    {
        var (schedule, remarks) = (new Schedule(), new Remarks());
        var layout = new SheetLayout(sheets, [TableKind.Schedule], options, remarks);
        foreach (var setting in layout.Settings)
            remarks.Note(setting.Label.Location, "The row is left out, as settings come from the project.");

        var (table, origins) = (layout.Main!, new Origins(schedule));
        var context = new SheetContext(new Project(), table.Quantities, options, remarks);
        RequiredColumns.Check(table, context);
        var binder = new TableBinder(table, context, origins);
        foreach (var row in table.Rows)
        {
            if (row[Heading.Start].IsBlank && row[Heading.StartDate].IsBlank)
                remarks.Fault(row[table.KeyColumn].Cell.Location, "The start is missing. Give a period or a date.");
            schedule.Activities.Add(
                binder.Bind(row, new ScheduledActivity { ActivityId = context.Reader.Id(row.Id) }, schedule));
        }

        foreach (var column in table.Columns.Where(column => column.Heading.Is(table.Kind.Accepted)))
            column.IsRead = true;
        new UnreadColumns(table, remarks).Check();
        remarks.ThrowIfFaulty();
        return new ScheduleDocument(schedule, remarks.Notes, origins.Locate);
    }

    private static bool IsSummary(Sheet sheet) =>
        sheet.Rows.Take(2).Any(row => row.Cells is [{ Text: "Status" }, { Text: "Infeasible" or "Not found" }]);
}
