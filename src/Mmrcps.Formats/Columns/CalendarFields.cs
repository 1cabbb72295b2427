using Google.Protobuf.Collections;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>The fields of calendars. The project's own has them as settings, and the others as columns.</summary>
internal static class CalendarFields
{
    /// <summary>Stands under 'Worked' for a day that is a holiday, and not an exception.</summary>
    public const string Holiday = "holiday";

    /// <summary>Stands for the hours of a calendar that has none, as a blank there means the project's.</summary>
    public const string AllDay = "all day";

    public static SheetField Worked { get; } = Fields.Of<bool>(
        "working",
        (_, entry, context) => !IsHoliday(entry.Cell) && context.Reader.Flag(entry.Cell) is true,
        (isWorked, row, _) => row switch
        {
            { Key: Holiday } => Holiday,
            _ when isWorked => "yes",
            { Message: CalendarException { Hours.Count: > 0 } } => null,
            _ => "no",
        });

    public static bool IsHoliday(Cell cell) => cell.Text.Equals(Holiday, StringComparison.OrdinalIgnoreCase);

    // In a table, a dash keeps a row that has nothing else from passing for a title.
    public static SheetField Days(string path) => List<Weekday>(
        path,
        (cell, context) => cell.Items.SelectMany(item => WeekText.ReadDays(item, context.Reader)),
        (days, row, _) => days.Count == 0 && row.Message is Calendar ? "–" : WeekText.Write(days));

    public static SheetField Hours(string path) => List<WorkingHours>(
        path,
        (cell, context) => cell.Text.Equals(AllDay, StringComparison.OrdinalIgnoreCase) ? []
            : WeekText.ReadHours(cell, context.Reader),
        (hours, row, writer) => hours.Count == 0 && row.Message is Calendar && writer.HasHours ? AllDay
            : WeekText.Write(hours));

    /// <summary>The holidays in a sheet of choices are added to the project's.</summary>
    public static SheetField Holidays(string path) => List<string>(
        path,
        (cell, context) => context.Holidays.Read(cell),
        (days, _, _) => days.Select(OutputRow.Day).ToArray(),
        keepsEarlier: true);

    public static SheetField DayLength(string path) => Fields.Of<int>(
        path,
        (_, entry, context) => DayMinutes(entry, context.Reader.Numbers),
        (minutes, _, _) => minutes switch
        {
            0 => null,
            _ when minutes % 30 == 0 => $"{minutes / 60.0}",
            _ => $"{minutes} min",
        });

    private static int DayMinutes(Quantity entry, NumberReader numbers)
    {
        var (value, unit) = numbers.Read(entry);
        var minutes = Math.Round(unit.Time == DurationUnit.Minute ? value : 60 * value);
        return minutes is >= 1 and <= Shift.MinutesInDay ? (int)minutes
            : numbers.Fault(entry.Cell, "is not the length of a working day. Give its hours, such as 8.");
    }

    private static SheetField List<T>(
        string path,
        Func<Cell, SheetContext, IEnumerable<T>> read,
        Func<RepeatedField<T>, RowSubject, CellWriter, object?> write,
        bool keepsEarlier = false)
    {
        var field = new MessagePath(path);
        return new(
            [path],
            (row, entry, context) =>
            {
                var list = (RepeatedField<T>)field.Get(row.Message)!;
                if (!keepsEarlier)
                    list.Clear();
                list.Add(read(entry.Cell, context));
            },
            (row, writer) => field.Get(row.Message) is RepeatedField<T> list ? write(list, row, writer) : null);
    }
}
