using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Values;

/// <summary>Reads the numbers of one file, which must agree on their units. A faulty one reads as 0.</summary>
/// <param name="evidence">The cells that may show which decimal mark the file uses.</param>
/// <param name="stated">The mark that the user gave.</param>
/// <param name="remarks">Takes the faults.</param>
internal sealed class NumberReader(IEnumerable<Cell> evidence, DecimalMark? stated, Remarks remarks)
{
    private readonly Dictionary<UnitKind, (string Unit, Location Source)> units = [];
    private readonly Lazy<DecimalMark?> shown = new(() =>
        evidence.Where(cell => cell.Value is null)
            .Select(cell => Numeral.Parse(cell.Text)?.Mark)
            .OfType<DecimalMark>()
            .Distinct()
            .ToArray()
            is [var only]
            ? only
            : null);

    public int Count(Cell cell) => Whole(cell, UnitKind.None);

    public int Periods(Cell cell) => Whole(cell, UnitKind.Time);

    public double Money(Cell cell) => Number(cell, UnitKind.Money);

    public double Rate(Cell cell) => Number(cell, UnitKind.Percent);

    /// <summary>Nothing is converted, so the first unit of a kind holds for the whole file.</summary>
    public void Use(UnitKind kind, string unit, Location location)
    {
        if (unit == "" || units.TryAdd(kind, (unit, location)) || units[kind].Unit == unit)
            return;
        remarks.Fault(
            location,
            $"This is in {unit}, but {units[kind].Source} makes it {units[kind].Unit}. Use one unit throughout.");
    }

    private int Whole(Cell cell, UnitKind kind)
    {
        var number = Number(cell, kind);
        var whole = Math.Round(number);
        // A formula's result may be off in its last digit.
        if (Math.Abs(number - whole) < 1e-9 && Math.Abs(whole) <= int.MaxValue)
            return (int)whole;

        var cause = Math.Abs(whole) > int.MaxValue ? $"is past the limit of {int.MaxValue:N0}."
            : "is not a whole number. Round it, or state the project in smaller units.";
        return Fault(cell, cause, quote: $"{(cell.Value is double ? number : cell.Text)}");
    }

    private double Number(Cell cell, UnitKind kind)
    {
        switch (cell.Value)
        {
            case double value:
                return value;
            case DateTime:
                return Fault(cell, "is a date, but a number is needed. The spreadsheet may have converted it.");
            case Broken broken:
                remarks.Fault(cell.Location, broken.Cause);
                return 0;
        }

        // Accounting formats show nothing as "$ -".
        if (cell.IsBlank
            || (kind == UnitKind.Money
                && cell.Text.Count('-') == 1
                && Numeral.Parse(cell.Text.Replace('-', '0')) is { WithPoint: 0 }))
            return 0;
        if (Numeral.Parse(cell.Text) is not { } numeral)
            return Fault(cell, cell.Text[0] == '=' ? "is a formula with no saved value." : "is not a number.");
        if (numeral.Kind != UnitKind.None && numeral.Kind != kind)
            return Fault(cell, "has a unit that does not belong here.");
        Use(numeral.Kind, numeral.Unit, cell.Location);
        return numeral.WithPoint == numeral.WithComma ? numeral.WithPoint!.Value : Settle(cell, numeral);
    }

    private double Settle(Cell cell, Numeral numeral)
    {
        var mark = stated ?? numeral.Mark ?? shown.Value;
        if (mark is not null && (mark == DecimalMark.Point ? numeral.WithPoint : numeral.WithComma) is { } value)
            return value;

        var cause = mark is null
            ? $"is {numeral.WithPoint} if the decimal mark is a point and {numeral.WithComma} if it is a comma, "
                + "and the rest of the file does not settle it."
            : "does not fit the decimal mark that was given.";
        return Fault(cell, cause, option: nameof(ReadOptions.DecimalMark));
    }

    private int Fault(Cell cell, string cause, string? quote = null, string? option = null)
    {
        remarks.Fault(cell.Location, $"{Wording.Quote(quote ?? cell.Text)} {cause}", option: option);
        return 0;
    }
}
