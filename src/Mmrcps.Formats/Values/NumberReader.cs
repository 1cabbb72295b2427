using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Values;

/// <summary>Reads the numbers of one file with their units. A faulty one reads as 0.</summary>
/// <param name="evidence">The cells that may show which decimal mark the file uses.</param>
/// <param name="stated">The mark that the user gave.</param>
/// <param name="remarks">Takes the faults.</param>
/// <param name="cancellation">Stops the reading. Every pass over the rows reads numbers, and so heeds it.</param>
internal sealed class NumberReader(
    IEnumerable<Cell> evidence, DecimalMark? stated, Remarks remarks, CancellationToken cancellation)
{
    private readonly Lazy<DecimalMark?> shown =
        new(() => Evidence.Agreed(evidence, text => Numeral.Parse(text)?.Mark));

    private readonly HashSet<string> doubted = [];
    private (string Sign, Location Source)? currency;

    /// <summary>The whole number that a value is, if it is one. A formula may be off in its last digit.</summary>
    public static int? AsWhole(double value) =>
        Math.Round(value) is var whole && Math.Abs(value - whole) < 1e-9 && Math.Abs(whole) <= int.MaxValue
            ? (int)whole
            : null;

    public int Count(Quantity entry) =>
        Read(entry) is (var value, { Time: null, Currency: null, IsPercent: false })
            ? Whole(entry.Cell, value)
            : WrongUnit(entry);

    /// <summary>A part or a multiple, such as <c>25%</c> or <c>0.25</c>.</summary>
    /// <param name="entry">The cell.</param>
    /// <param name="doubtfulFrom">From this on, a round number is refused, as it may lack its % sign.</param>
    public double Share(Quantity entry, double doubtfulFrom = 1) => Read(entry) switch
    {
        (_, not { Time: null, Currency: null, Per: null, PerOther: null }) =>
            Fault(entry.Cell, "is not a percentage. Write one such as 25%."),
        (var percent, { IsPercent: true }) => Tidy(percent / 100),
        var (value, _) when value >= doubtfulFrom && Math.Round(value, 2) == value =>
            Fault(entry.Cell, $"could be {value}% or {Tidy(100 * value)}%. Write it with the sign."),
        var (value, _) => value,
    };

    /// <summary>An amount of money that is paid once.</summary>
    public double Money(Quantity entry) => Price(entry) is (var amount, { Per: null }) ? amount : WrongUnit(entry);

    /// <summary>An amount of money, which its unit may make a rate.</summary>
    public (double Amount, Unit Unit) Price(Quantity entry)
    {
        var (amount, unit) = Read(entry);
        if (unit.Time is not null || unit.IsPercent || unit.PerOther is not null)
            return (WrongUnit(entry), Unit.None);
        if (amount != 0 && entry.Unit.Unknown is { } word && doubted.Add(word))
            remarks.Note(entry.Cell.Location, $"In the heading, {Wording.Quote(word)} is not taken for a unit.");
        if (unit.Currency is null)
            return (amount, unit);

        var first = currency ??= (unit.Currency, entry.Cell.Location);
        if (first.Sign != unit.Currency)
        {
            remarks.Fault(
                entry.Cell.Location,
                $"This is in {unit.Currency}, but {first.Source} makes it {first.Sign}. Use one currency throughout.");
        }

        return (amount, unit);
    }

    /// <summary>A number with its scale applied. A percentage stays as it is written: 50 for 50%.</summary>
    public (double Value, Unit Unit) Read(Quantity entry)
    {
        cancellation.ThrowIfCancellationRequested();
        var (cell, heading) = entry;
        var (value, own) = Number(cell);
        if (value == 0)
            return (0, Unit.None with { IsElapsed = heading.IsElapsed || own.IsElapsed });
        // A figure in a heading that is not understood may well be a multiple.
        if (heading.Unknown?.Any(char.IsDigit) is true || heading.Unknown is "m" or "mm")
            return (WrongUnit(entry), Unit.None);
        if (own.Scale != 1 && heading.Scale != 1 && own.Scale != heading.Scale)
            return (WrongUnit(entry), Unit.None);

        var unit = own.Over(heading);
        return (unit.Scale == 1 ? value : Tidy(value * unit.Scale), unit);
    }

    /// <summary>Drops the noise that arithmetic on binary fractions leaves in a decimal number.</summary>
    public static double Tidy(double value) =>
        Math.Abs(value) is > 1e-12 and < 1e20 ? (double)(decimal)value : value;

    public int Whole(Cell cell, double value) =>
        AsWhole(value) ?? Fault(
            cell.Value is double ? cell with { Text = $"{value}" } : cell,
            Math.Abs(value) > int.MaxValue
                ? $"is past the limit of {int.MaxValue:N0}."
                : "is not a whole number. Round it, or state the project in smaller units.");

    public int WrongUnit(Quantity entry) => Fault(
        entry.Cell,
        entry.Unit == Unit.None
            ? "has a unit that does not belong here. Remove it."
            : "has a unit, in the cell or its heading, that cannot be honoured here. Convert it.");

    /// <summary>Refuses a cell, and gives the 0 that it then reads as.</summary>
    public int Fault(Cell cell, string cause, string? option = null)
    {
        remarks.Refuse(cell, cause, option);
        return 0;
    }

    private (double Value, Unit Unit) Number(Cell cell)
    {
        switch (cell.Value)
        {
            case double value:
                // A format may add a unit. One that shows thousands as '12k' leaves the value as it is.
                var shownUnit = Numeral.Parse(cell.Text)?.Unit ?? Unit.None;
                return shownUnit.IsPercent ? (Tidy(value * 100), shownUnit)
                    : (value, shownUnit.Scale == 1 ? shownUnit : shownUnit with { Scale = 1 });
            case DateTime:
                Fault(cell, "is a date, but a number is needed. The spreadsheet may have converted it.");
                return (0, Unit.None);
            case BrokenValue broken:
                remarks.Fault(cell.Location, broken.Cause);
                return (0, Unit.None);
        }

        if (Numeral.IsNothing(cell))
            return (0, Unit.None);
        if (Numeral.Parse(cell.Text) is { } numeral)
            return (Settle(cell, numeral), numeral.Unit);
        Fault(cell, cell.Text[0] == '=' ? "is a formula. Give its value." : "is not a number.");
        return (0, Unit.None);
    }

    private double Settle(Cell cell, Numeral numeral)
    {
        if (numeral.WithPoint == numeral.WithComma)
            return numeral.WithPoint!.Value;
        var mark = stated ?? numeral.Mark ?? shown.Value;
        if (mark is not null && (mark == DecimalMark.Point ? numeral.WithPoint : numeral.WithComma) is { } value)
            return value;

        var cause = mark is null
            ? $"is {numeral.WithPoint} if the decimal mark is a point and {numeral.WithComma} if it is a comma, "
                + "and the rest of the file does not settle it."
            : "does not fit the decimal mark that was given.";
        return Fault(cell, cause, nameof(ReadOptions.DecimalMark));
    }
}
