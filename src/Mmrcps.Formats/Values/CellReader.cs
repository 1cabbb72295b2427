using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Values;

/// <summary>Reads the values of one file's cells.</summary>
internal sealed class CellReader(IEnumerable<Cell> evidence, ReadOptions options, Remarks remarks)
{
    public Remarks Remarks => remarks;

    public NumberReader Numbers { get; } = new(evidence, options.DecimalMark, remarks);

    public DateCellReader Dates { get; } = new(evidence, options.DateOrder, remarks);

    /// <summary>Whether the project has a calendar. Null if the file is not a project.</summary>
    public bool? HasCalendar { get; set; }

    public string Id(Cell cell)
    {
        if (cell.Value is DateTime)
        {
            remarks.Fault(
                cell.Location,
                "The spreadsheet has made this id a date. Format the column as text and type it again.");
        }

        return cell.IsBlank ? "" : CellText.Unquote(Text(cell));
    }

    public string Name(Cell cell) => CellText.ToName(Text(cell));

    public string Text(Cell cell)
    {
        if (cell.Value is Broken broken)
            remarks.Fault(cell.Location, broken.Cause);
        return cell.Text;
    }

    /// <summary>Reads a point in time, which may be given as a period or as a date.</summary>
    public void Moment(Cell cell, Action<int> setPeriod, Action<string> setDate)
    {
        if (cell.IsBlank)
            return;
        if (DateCellReader.IsIn(cell))
        {
            if (HasCalendar is false)
            {
                remarks.Fault(
                    cell.Location,
                    "A date needs the project's start. Add a row 'Start date' with its first day.");
            }
            else
                setDate(Dates.Read(cell));
            return;
        }

        if (HasCalendar is true && DateCellReader.Numbered(cell.Text) is { } day)
        {
            remarks.Note(
                cell.Location,
                $"{Wording.Quote(cell.Text)} is taken for a period. If it is a date, write {day:O}.");
        }

        setPeriod(Numbers.Periods(cell));
    }
}
