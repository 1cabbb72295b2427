using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Values;

/// <summary>Reads the values of one file's cells.</summary>
internal sealed class CellReader
{
    public CellReader(IEnumerable<Cell> evidence, ReadOptions options, Remarks remarks)
    {
        Remarks = remarks;
        Numbers = new(evidence, options.DecimalMark, remarks, options.Cancellation);
        Dates = new(evidence, options.DateOrder, remarks);
        Times = new(Numbers, remarks);
    }

    public Remarks Remarks { get; }

    public NumberReader Numbers { get; }

    public DateCellReader Dates { get; }

    public TimeReader Times { get; }

    /// <summary>Whether the project has a calendar. Null if the file is not a project.</summary>
    public bool? HasCalendar { get; set; }

    /// <summary>Whether periods are minutes of the clock.</summary>
    public bool HasHours => HasCalendar is true && Times.Scale.Period == DurationUnit.Minute;

    /// <summary>The year in which that calendar starts. A period that reads as a date near it is refused.</summary>
    public int? FirstYear { get; set; }

    /// <summary>The points in time that are given as a count of working time, which days off would upset.</summary>
    public List<Quantity> Counted { get; } = [];

    /// <summary>Whether a cell says that there is nothing to give, as planning tools do with <c>NA</c>.</summary>
    public static bool IsUnset(Cell cell) => cell.IsBlank || cell.Text is "NA" or "N/A" or "n/a";

    public static bool? YesOrNo(Cell cell) => cell.Text.ToLowerInvariant() switch
    {
        "yes" or "y" or "true" or "1" or "x" or "ja" or "oui" or "sí" or "是" => true,
        "no" or "n" or "false" or "0" or "nein" or "non" or "否" => false,
        _ => null,
    };

    public bool? Flag(Cell cell)
    {
        if (!cell.IsBlank && YesOrNo(cell) is null)
            Remarks.Refuse(cell, "is neither 'yes' nor 'no'.");
        return YesOrNo(cell);
    }

    public string Id(Cell cell)
    {
        if (cell.Value is DateTime)
        {
            Remarks.Fault(
                cell.Location,
                "The spreadsheet has made this id a date. Format the column as text and type it again.");
        }

        return cell.IsBlank ? "" : CellText.Unquote(Text(cell));
    }

    public string Name(Cell cell) => CellText.ToName(Text(cell));

    public string Text(Cell cell)
    {
        if (cell.Value is BrokenValue broken)
            Remarks.Fault(cell.Location, broken.Cause);
        return cell.Text;
    }

    /// <summary>Reads a point in time, which may be given as a period or as a date.</summary>
    public void Moment(Quantity entry, Action<int> setPeriod, Action<string> setDate)
    {
        var cell = entry.Cell;
        if (IsUnset(cell))
            return;
        if (DateCellReader.IsIn(cell))
        {
            if (HasCalendar is false)
                NeedStart(cell, "A date");
            else
                setDate(HasCalendar is null || HasHours ? Dates.ReadWithTime(cell, HasHours) : Dates.Read(cell));
            return;
        }

        if (HasCalendar is true && DateCellReader.Numbered(cell.Text) is { } day)
        {
            // A spreadsheet shows a date as such a number once its format is lost.
            if (day.Year - FirstYear is >= -1 and <= 10)
                Remarks.Refuse(cell, $"could be a period or a date. Write {day:O}, or '{cell.Text} periods'.");
            else
            {
                Remarks.Note(
                    cell.Location,
                    $"{Wording.Quote(cell.Text)} is taken for a period. If it is a date, write {day:O}.");
            }
        }

        var (periods, isElapsed) = Times.Span(entry);
        if (isElapsed && HasCalendar is true)
            Remarks.Refuse(cell, "counts days off too. Give it as a date.");
        else if (Numeral.Parse(cell.Text)?.Unit.Time != DurationUnit.Period)
            Counted.Add(entry);
        setPeriod(periods);
    }

    public void NeedStart(Cell cell, string subject) =>
        Remarks.Fault(
            cell.Location, $"{subject} needs the project's start. Add a row 'Start date' with its first day.");
}
