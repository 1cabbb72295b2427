using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>A column as a sheet has it, or one that a transform has added.</summary>
internal sealed class TableColumn(Cell title, HeadingMeaning meaning)
{
    /// <summary>Its heading as it is written. It is empty if there is none.</summary>
    public Cell Title => title;

    /// <summary>Its place in the sheet, from 1. It is 0 if it was added.</summary>
    public int Index { get; init; } = title.Column;

    /// <summary>The heading that the user chose to read it by, if any.</summary>
    public string? Chosen { get; init; }

    public string Text => Chosen ?? title.Text;

    public HeadingMeaning Meaning { get; set; } = meaning;

    public Heading Heading => Meaning.Heading;

    public Unit Unit { get; set; } = meaning.Unit;

    /// <summary>Gives the unit that another cell of each row states, as under <c>Currency</c>.</summary>
    public Func<Row, Unit>? UnitIn { get; set; }

    /// <summary>Whether a transform or a binder has taken it into account. All others must be accounted for.</summary>
    public bool IsRead { get; set; }
}
