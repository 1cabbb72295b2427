using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats.Cells;

/// <summary>Makes rows of a file's cells, within the limits.</summary>
internal sealed class RowBuilder(CancellationToken cancellation)
{
    private const int LongText = 1000;

    private readonly StringPool pool = new();
    private readonly List<Cell> cells = [];
    private (int Column, int Spaces) indent;
    private (string? Text, string Copy) lastLong;
    private int filled;
    private long characters;

    public static InvalidFileException TooLong(Location location) =>
        new(location, $"A cell is longer than the limit of {FileLimits.CellLength:N0} characters. Shorten it.");

    public static void CheckExtent(Location location)
    {
        if (location.Line > FileLimits.Rows || location.Column > FileLimits.Columns)
        {
            throw new InvalidFileException(
                location, $"This is past the limit of {FileLimits.Rows:N0} rows and {FileLimits.Columns:N0} columns.");
        }
    }

    public void Add(Location location, string text, object? value = null, int spaces = 0)
    {
        if (text.Length > FileLimits.CellLength)
            throw TooLong(location);
        // A workbook stores a text once, however many cells show it.
        characters += text.Length;
        if (characters > FileLimits.Bytes)
        {
            throw new InvalidFileException(
                location, $"This is past the limit of {FileLimits.Bytes:N0} characters in all the cells.");
        }

        spaces += text.Length - text.AsSpan().TrimStart().Length;
        text = CellText.Unguard(CellText.Trim(text));
        if (text.Length == 0)
            return;
        CheckExtent(location);
        if (++filled > FileLimits.FilledCells)
        {
            throw new InvalidFileException(
                location,
                $"This is past the limit of {FileLimits.FilledCells:N0} filled cells.");
        }

        if (spaces > 1 && indent == default)
            indent = (location.Column, spaces);
        cells.Add(new Cell(location, Pooled(text), value));
    }

    // A workbook may show one long text in every row, and finding it in the pool would read it all each time.
    private string Pooled(string text)
    {
        if (text.Length < LongText)
            return pool.Get(text);
        if (!ReferenceEquals(text, lastLong.Text))
            lastLong = (text, pool.Get(text));
        return lastLong.Copy;
    }

    /// <summary>The cells added since the last row, or null if there are none.</summary>
    public Row? EndRow(bool isMerged = false)
    {
        cancellation.ThrowIfCancellationRequested();
        var row = cells.Count == 0 ? null : new Row([.. cells]) { Indent = indent, IsMerged = isMerged };
        indent = default;
        cells.Clear();
        return row;
    }
}
