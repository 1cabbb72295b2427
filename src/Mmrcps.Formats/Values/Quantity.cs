using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Values;

/// <summary>A cell, with the unit that its heading or label gives it.</summary>
internal readonly record struct Quantity(Cell Cell, Unit Unit)
{
    public bool IsBlank => Cell.IsBlank;

    /// <summary>A length of time that was worked out from a cell.</summary>
    public static Quantity Periods(Cell source, double count) =>
        new(source.With(count), Unit.None with { Time = DurationUnit.Period });

    public static implicit operator Quantity(Cell cell) => new(cell, Unit.None);
}
