using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Transforms;

/// <summary>The rows of the activity table that share an id: an activity's modes, or one summary.</summary>
internal sealed class SheetItem(string id, TableRow first)
{
    private Dictionary<TableRow, Mode>? presentModes;

    public string Id { get; set; } = id;

    /// <summary>The row that has the activity's own cells.</summary>
    public TableRow First { get; } = first;

    /// <summary>A row for each mode.</summary>
    public List<TableRow> Rows { get; set; } = [first];

    /// <summary>The summary that it stands under.</summary>
    public SheetItem? Parent { get; set; }

    public bool IsSummary { get; set; }

    /// <summary>The activity of the project that a sheet of choices adds to.</summary>
    public Activity? Present { get; set; }

    /// <summary>The calendar that one of its modes counts days by. Empty for the project's own.</summary>
    public string CalendarOf(TableRow row, CellReader probe) =>
        Named(row[Heading.ModeCalendar].Cell, probe) ?? PresentMode(row)?.CalendarId switch
        {
            { Length: > 0 } own => own,
            _ => Named(First[Heading.Calendar].Cell, probe) ?? Present?.CalendarId ?? "",
        };

    /// <summary>The mode that a row of a sheet of choices is about, if the project has it already.</summary>
    public Mode? PresentMode(TableRow row) => presentModes?.GetValueOrDefault(row);

    public void Tie(TableRow row, Mode present) => (presentModes ??= [])[row] = present;

    private static string? Named(Cell cell, CellReader probe) =>
        cell.IsBlank || cell.Text == "None" ? null : probe.Id(cell);
}
