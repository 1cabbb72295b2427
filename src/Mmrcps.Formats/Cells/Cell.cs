using System.Globalization;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Cells;

/// <summary>A cell of a CSV file or a worksheet.</summary>
/// <param name="Location">Where it is.</param>
/// <param name="Text">What it shows, without stray spaces.</param>
/// <param name="Value">Null for text. A worksheet also has doubles, dates and <see cref="BrokenValue"/>.</param>
internal readonly record struct Cell(Location Location, string Text, object? Value = null)
{
    public int Column => Location.Column;

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Empty, or holding only a dash, as people and accounting formats write "nothing".</summary>
    public bool IsBlank => IsEmpty || (Value is null && CellText.IsDash(Text));

    /// <summary>The cells of a setting that takes a list, or else this one alone.</summary>
    public Cell[] Items => Value as Cell[] ?? [this];

    /// <summary>A cell in the same place, with a number that was worked out.</summary>
    public Cell With(double value) => new(Location, value.ToString(CultureInfo.InvariantCulture), value);

    /// <summary>A cell in the same place, with other text.</summary>
    public Cell With(string text) => new(Location, text);
}

/// <summary>Stands for a value that a worksheet does not have. It is a fault only if the cell is needed.</summary>
internal sealed record BrokenValue(string Cause);
