using Mmrcps.Formats.Cells;

namespace Mmrcps.Formats.Sheets;

/// <summary>The rows of the activity table that share an id: an activity's modes, or one summary.</summary>
internal sealed class SheetItem(string id, Row first)
{
    public string Id { get; set; } = id;

    public List<Row> Rows { get; } = [first];

    public Row First => Rows[0];

    /// <summary>The summary that it stands under.</summary>
    public SheetItem? Parent { get; set; }

    public bool IsSummary { get; set; }

    public bool IsInactive { get; set; }
}
