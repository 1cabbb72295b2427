using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>
/// Reads and writes calendars. Their data is nested records of the form <c>(0||name(key|value)(records))</c>: days 1
/// to 7 from Sunday, then exceptions by a spreadsheet's day number, each with its shifts.
/// </summary>
internal sealed partial class XerCalendars
{
    // About the year 2499, which is as far as the tools go.
    private const int LastDayNumber = 219_000;

    private static readonly int DayZero = new DateOnly(1899, 12, 30).DayNumber;

    private readonly Dictionary<string, XerRow> rows;
    private readonly Dictionary<string, WorkCalendar> read = [];
    private readonly Remarks remarks;
    private readonly Quota days;

    public XerCalendars(XerFile file)
    {
        remarks = file.Remarks;
        days = Quota.OfCalendarDays(remarks);
        rows = file["CALENDAR"].Rows.FirstBy(row => row["clndr_id"]);
    }

    public static string Write(WorkCalendar calendar)
    {
        var week = calendar.Week.Select((shifts, day) => Record($"{day + 1}", "", Shifts(shifts)));
        var exceptions = calendar.Exceptions.OrderBy(day => day.Key)
            .Select((day, i) => Record($"{i}", $"d|{day.Key.DayNumber - DayZero}", Shifts(day.Value)));
        return Record("CalendarData", "", [Record("DaysOfWeek", "", week), Record("Exceptions", "", exceptions)]);

        static IEnumerable<string> Shifts(Shift[] shifts) => shifts.Select((shift, i) =>
            Record($"{i}", $"s|{Shift.Text(shift.From)}|f|{Shift.Text(shift.Until % Shift.MinutesInDay)}", []));

        static string Record(string name, string values, IEnumerable<string> records) =>
            $"(0||{name}({values})({string.Concat(records)}))";
    }

    /// <summary>A project's calendar, or else the file's default.</summary>
    public WorkCalendar Own(string id)
    {
        var marked = rows.Values.FirstOrDefault(row => row["default_flag"] == "Y") ?? rows.Values.FirstOrDefault();
        return Find(id) ?? Find(marked?["clndr_id"] ?? "") ?? WorkCalendar.Assumed(remarks);
    }

    public WorkCalendar? Find(string id)
    {
        if (!read.ContainsKey(id) && rows.TryGetValue(id, out var row))
            read[id] = Read(row);
        return read.GetValueOrDefault(id);
    }

    private WorkCalendar Read(XerRow row)
    {
        var (week, exceptions) = Parse(row);
        // A calendar takes its holidays from the global one that it is based on, unless it says otherwise for the day.
        var (inherited, holidays) = rows.TryGetValue(row["base_clndr_id"], out var parent) ? Parse(parent) : (null, []);
        var name = row.Text("clndr_name");
        week ??= inherited;
        if (week is null)
        {
            remarks.Note(
                row.Location,
                $"The calendar {Wording.Quote(name)} has no week, so it is taken as Monday to Friday, 8:00 to 17:00.");
            week = WorkCalendar.UsualWeek;
        }

        days.Take(holidays.Count + exceptions.Count, row.Location);
        foreach (var (day, shifts) in exceptions)
            holidays[day] = shifts;
        return new WorkCalendar(name, week, holidays)
        {
            Key = row["clndr_type"] == "CA_Rsrc" ? null : row["clndr_id"],
            DayMinutes = row.Minutes("day_hr_cnt") is > 0 and <= Shift.MinutesInDay and var length ? length : 0,
        };
    }

    private (Shift[][]? Week, Dictionary<DateOnly, Shift[]> Exceptions) Parse(XerRow row)
    {
        Shift[][]? week = null;
        Dictionary<DateOnly, Shift[]> exceptions = [];

        // The records are read as a flat list. A shift belongs to the last weekday or date that was named before it.
        var section = "";
        int? weekday = null;
        DateOnly? date = null;
        foreach (Match record in Head().Matches(row["clndr_data"]))
        {
            var name = record.Groups["name"].Value;
            var values = record.Groups["values"].Value.Split('|');
            if (!char.IsAsciiDigit(name[0]))
                (section, weekday, date) = (name, null, null);
            else if (section is not ("DaysOfWeek" or "Exceptions"))
                continue;
            else if (DayOf(Value(values, "d")) is { } exception)
            {
                date = exception;
                exceptions[exception] = [];
            }
            else if (section == "DaysOfWeek" && values is [""] && name is [>= '1' and <= '7'])
            {
                week ??= [.. Enumerable.Repeat(Array.Empty<Shift>(), 7)];
                weekday = name[0] - '1';
                week[weekday.Value] = [];
            }
            else if (date is { } day && ShiftsOf(values) is { } ofDay)
                exceptions[day] = Shift.Merge([.. exceptions[day], .. ofDay]);
            else if (weekday is { } index && ShiftsOf(values) is { } ofWeekday)
                week![index] = Shift.Merge([.. week[index], .. ofWeekday]);
            else if (Value(values, "s") != "" || Value(values, "f") != "")
            {
                remarks.Fault(
                    row.Location, $"{Wording.Quote(record.Value)} in clndr_data is neither a day nor hours of work.");
            }
        }

        return (week, exceptions);
    }

    // A record's values are keys, each followed by its value.
    private static string? Value(string[] values, string key) =>
        Array.IndexOf(values, key) is >= 0 and var i ? values.ElementAtOrDefault(i + 1) : null;

    private static DateOnly? DayOf(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number is >= 0 and < LastDayNumber
            ? DateOnly.FromDayNumber(DayZero + number)
            : null;

    private static Shift[]? ShiftsOf(string[] values) =>
        (Time(Value(values, "s")), Time(Value(values, "f"))) is ({ } from, { } until)
            ? Shift.Between(from, until)
            : null;

    private static int? Time(string? text) => text?.Trim().ToUpperInvariant() switch
    {
        [.. var time, ' ', 'A' or 'P', 'M'] and [.., var half, _] =>
            (Shift.Minutes(time) % 720) + (half == 'P' ? 720 : 0),
        { } time => Shift.Minutes(time),
        null => null,
    };

    [GeneratedRegex(@"\(\s*\d{1,9}\|\|(?<name>\w{1,40})\((?<values>[^()]{0,200})\)", RegexOptions.ExplicitCapture)]
    private static partial Regex Head();
}
