using System.Globalization;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Values;

/// <summary>Reads the dates of one file as ISO 8601 days. A faulty one reads as empty.</summary>
/// <param name="evidence">The cells that may show whether the file puts days or months first.</param>
/// <param name="stated">The order that the user gave.</param>
/// <param name="remarks">Takes the faults.</param>
internal sealed class DateCellReader(IEnumerable<Cell> evidence, DateOrder? stated, Remarks remarks)
{
    private readonly Lazy<DateOrder?> shown =
        new(() => Evidence.Agreed(evidence, text => WrittenDate.Parse(text)?.Order));

    private readonly HashSet<string> habitsNoted = [];

    public bool HasFailed { get; private set; }

    public static bool IsIn(Cell cell) =>
        cell.Value is DateTime
        || (cell.Value is null && WrittenDate.Parse(cell.Text) is not null && !Numeral.IsIn(cell));

    /// <summary>
    /// The day that a plain number may stand for: 20270301, or a spreadsheet's day number in this century.
    /// </summary>
    public static DateOnly? Numbered(string text)
    {
        const int Year2000 = 36_526, Year2100 = 73_051;
        if (DateOnly.TryParseExact(text, "yyyyMMdd", out var day) && day.Year is >= 2000 and < 2100)
            return day;
        return int.TryParse(text, CultureInfo.InvariantCulture, out var serial) && serial is >= Year2000 and < Year2100
            ? DateOnly.FromDateTime(DateTime.FromOADate(serial))
            : null;
    }

    /// <summary>
    /// Each date of a cell that may list several. Dates that have commas are set apart by semicolons.
    /// </summary>
    public static IEnumerable<Cell> Split(Cell cell) => cell.Value is not null || IsIn(cell) ? [cell]
        : cell.Text.Split([cell.Text.Contains(';') ? ';' : ',', '\n'], StringSplitOptions.TrimEntries)
            .Select(text => cell with { Text = text });

    public string Read(Cell cell) => Day(cell)?.ToString("O", CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// Keeps the time of day too, if it is written as results write it or the project has hours. Midnight is how
    /// most programs write a whole day.
    /// </summary>
    public string ReadWithTime(Cell cell, bool hasHours)
    {
        var day = Read(cell);
        var minutes = cell.Value is DateTime moment
            ? (int)Math.Round(moment.TimeOfDay.TotalMinutes)
            : WrittenDate.Minutes(cell.Text);
        var isExact = cell.Text is [_, _, _, _, '-', _, _, '-', _, _, 'T', _, _, ':', _, _];
        return day != "" && (isExact || (hasHours && minutes > 0)) ? $"{day}T{minutes / 60:00}:{minutes % 60:00}" : day;
    }

    /// <summary>Whether a cell holds a date that can be read only one way in this file.</summary>
    public bool IsClear(Cell cell) =>
        cell.Value is DateTime
        || (IsIn(cell) && WrittenDate.Parse(cell.Text) is { } date && (date.DayFirst ?? date.MonthFirst) is not null
            && (date.DayFirst == date.MonthFirst || (stated ?? date.Order ?? shown.Value) is not null));

    public DateOnly? Day(Cell cell)
    {
        if (cell.Value is DateTime moment)
            return DateOnly.FromDateTime(moment);
        if (Numbered(cell.Text) is { } numbered)
            return Noted(cell, numbered, "A plain number is taken for a date here");
        if (WrittenDate.Parse(cell.Text) is not { } date)
            return Fault(cell, "is not a date. Write it like 2027-03-01.");
        if (date.DayFirst == date.MonthFirst && !date.HasShortYear)
            return date.DayFirst ?? Fault(cell, "is not a day that exists.");

        var order = stated ?? date.Order ?? (date.DayFirst == date.MonthFirst ? DateOrder.Dmy : shown.Value);
        if (order is null)
        {
            return Fault(
                cell,
                $"could be {date.DayFirst:d MMMM yyyy} or {date.MonthFirst:d MMMM yyyy}, and the rest of the file does "
                + "not settle it.",
                nameof(ReadOptions.DateOrder));
        }

        if ((order == DateOrder.Dmy ? date.DayFirst : date.MonthFirst) is not { } day)
        {
            return Fault(
                cell,
                stated is null ? "is not a day that exists." : "does not fit the date order that was given.");
        }

        return date.HasShortYear ? Noted(cell, day, "The last two digits of a date are taken for its year") : day;
    }

    private DateOnly Noted(Cell cell, DateOnly day, string habit)
    {
        if (habitsNoted.Add(habit))
            remarks.Note(cell.Location, $"{habit}, so {Wording.Quote(cell.Text)} is {day:d MMMM yyyy}.");
        return day;
    }

    private DateOnly? Fault(Cell cell, string cause, string? option = null)
    {
        HasFailed = true;
        remarks.Fault(
            cell.Location,
            cell.Value is BrokenValue broken ? broken.Cause : $"{Wording.Quote(cell.Text)} {cause}",
            option: option);
        return null;
    }
}
