using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Values;

/// <summary>Reads lists of days off, in which two dates with 'to' or a dash between them are a range.</summary>
internal sealed partial class HolidayReader(CellReader reader)
{
    private const int LongestRange = 366;

    // Ranges could otherwise make millions of days out of a small file.
    private readonly Quota total = Quota.OfCalendarDays(reader.Remarks);

    public IEnumerable<string> Read(Cell list)
    {
        var row = list.Location with { Column = 0 };
        DateOnly? last = null;
        var isRange = false;

        // Under "Holidays | From | To", the two dates of each row are a range.
        var inPairs = false;
        foreach (var cell in list.Items.SelectMany(Parts))
        {
            if (cell.Location with { Column = 0 } is var own && own != row)
                (last, isRange, row) = (null, false, own);
            if (cell.Value is null && !cell.Text.Any(char.IsDigit))
            {
                isRange = Joiner().IsMatch($" {cell.Text} ");
                inPairs |= isRange && last is null;
                if (!isRange && !cell.Text.Equals("from", StringComparison.OrdinalIgnoreCase))
                    reader.Remarks.Note(cell.Location, $"{Wording.Quote(cell.Text)} is left out.");
            }
            else if (reader.Dates.Day(cell) is { } day)
            {
                var count = last is { } first && (isRange || inPairs) ? day.DayNumber - first.DayNumber : 1;
                if (count is < 0 or > LongestRange)
                    count = reader.Numbers.Fault(cell, "must end its range within a year after the range begins.");
                total.Take(count, cell.Location);

                for (var before = count - 1; before >= 0; before--)
                    yield return Wording.Iso(day.AddDays(-before));
                (last, isRange) = (day, false);
            }
        }
    }

    private static IEnumerable<Cell> Parts(Cell cell) => cell.Value is not null || cell.IsBlank ? [cell]
        : DateCellReader.Split(cell).SelectMany(item => DateCellReader.IsIn(item) ? [item]
            : Joiner().Split(item.Text).Select(text => item with { Text = text.Trim() }).Where(part => !part.IsEmpty));

    [GeneratedRegex(@"( (?:to|until|till|through|thru|bis|-|--) |\.\.+|[–—~至])", RegexOptions.IgnoreCase)]
    private static partial Regex Joiner();
}
