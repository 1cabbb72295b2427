using Mmrcps.Formats.Cells;

namespace Mmrcps.Formats.Values;

/// <summary>A cell, with the unit that its heading or label gives it.</summary>
internal readonly record struct Quantity(Cell Cell, Unit Unit)
{
    public bool IsBlank => Cell.IsBlank;

    public static implicit operator Quantity(Cell cell) => new(cell, Unit.None);
}
