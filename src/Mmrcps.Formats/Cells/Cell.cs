using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Cells;

/// <summary>A cell of a CSV file or a worksheet.</summary>
/// <param name="Location">Where it is.</param>
/// <param name="Text">What it shows, without stray spaces.</param>
/// <param name="Value">Null for text. A worksheet also has doubles, dates and <see cref="Broken"/>.</param>
internal readonly record struct Cell(Location Location, string Text, object? Value = null)
{
    public int Column => Location.Column;

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Empty, or holding only a dash, as people and accounting formats write "nothing".</summary>
    public bool IsBlank => IsEmpty || (Value is null && CellText.IsDash(Text));
}

/// <summary>Stands for a value that a worksheet does not have. It is a fault only if the cell is needed.</summary>
internal sealed record Broken(string Cause);
