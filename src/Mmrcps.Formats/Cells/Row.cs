using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Cells;

/// <summary>The filled cells of a row, from left to right. There is at least one.</summary>
internal sealed class Row(Cell[] cells)
{
    public Cell[] Cells { get; } = cells;

    /// <summary>The first cell that is set in from its column's edge, and by how many spaces.</summary>
    public (int Column, int Spaces) Indent { get; init; }

    /// <summary>Whether it shares a merged cell with the row above.</summary>
    public bool IsMerged { get; init; }

    public Location Location => Cells[0].Location;

    /// <summary>The cell in a column, from 1. Column 0, which a table gives for a column it lacks, is empty.</summary>
    public Cell this[int column]
    {
        get
        {
            for (var i = Math.Min(column, Cells.Length) - 1; i >= 0 && Cells[i].Column >= column; i--)
            {
                if (Cells[i].Column == column)
                    return Cells[i];
            }

            return new Cell(column == 0 ? Location : Location with { Column = column }, "");
        }
    }
}

/// <summary>The filled rows of a CSV file or a worksheet.</summary>
internal sealed record Sheet(string Name, List<Row> Rows, bool IsHidden = false);
