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
    private static readonly int DayZero = new DateOnly(1899, 12, 30).DayNumber;

    private readonly Dictionary<string, XerRow> rows;
    private readonly Dictionary<string, WorkCalendar> read = [];
    private readonly Remarks remarks;
    private int days;

    public XerCalendars(XerFile file)
    {
        remarks = file.Remarks;
        rows = file["CALENDAR"].Rows.DistinctBy(row => row["clndr_id"]).ToDictionary(row => row["clndr_id"]);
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
        if ((Find(id) ?? Find(marked?["clndr_id"] ?? "")) is { } calendar)
            return calendar;
        remarks.Note(default, "The file has no calendar, so work is taken to be Monday to Friday, 8:00 to 17:00.");
        return WorkCalendar.Usual("Standard");
    }

    public WorkCalendar? Find(string id) =>
        read.TryGetValue(id, out var calendar) ? calendar
        : rows.TryGetValue(id, out var row) ? read[id] = Read(row)
        : null;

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
                new Location(row.Line),
                $"The calendar {Wording.Quote(name)} has no week, so it is taken as Monday to Friday, 8:00 to 17:00.");
            week = WorkCalendar.Usual("").Week;
        }

        if ((days += holidays.Count + exceptions.Count) > FileLimits.CalendarDays)
            throw remarks.Fatal(
                new Location(row.Line), $"The calendars have more than {FileLimits.CalendarDays:N0} exceptions.");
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
        var (week, exceptions) = (default(Shift[][]), new Dictionary<DateOnly, Shift[]>());
        var (section, weekday, date) = ("", -1, default(DateOnly?));
        foreach (Match record in Head().Matches(row["clndr_data"]))
        {
            var (name, values) = (record.Groups["name"].Value, record.Groups["values"].Value.Split('|'));
            string? Value(string key) => Array.IndexOf(values, key) is >= 0 and var i
                ? values.ElementAtOrDefault(i + 1)
                : null;
            if (!char.IsAsciiDigit(name[0]))
                (section, weekday, date) = (name, -1, null);
            else if (section is not ("DaysOfWeek" or "Exceptions"))
                continue;
            else if (int.TryParse(Value("d"), CultureInfo.InvariantCulture, out var number)
                && number is >= 0 and < 219_000)
                exceptions[(date = DateOnly.FromDayNumber(DayZero + number)).Value] = [];
            else if (section == "DaysOfWeek" && values is [""] && name is [>= '1' and <= '7'])
                (week ??= [.. Enumerable.Repeat(Array.Empty<Shift>(), 7)])[weekday = name[0] - '1'] = [];
            else if ((Time(Value("s")), Time(Value("f"))) is ({ } from, { } until)
                && (weekday >= 0 || date is not null))
            {
                if (date is { } day)
                    exceptions[day] = Shift.Merge([.. exceptions[day], .. Shift.Between(from, until)]);
                else
                    week![weekday] = Shift.Merge([.. week[weekday], .. Shift.Between(from, until)]);
            }
            else if (Value("s") != "" || Value("f") != "")
            {
                remarks.Fault(
                    new Location(row.Line),
                    $"{Wording.Quote(record.Value)} in clndr_data is neither a day nor hours of work.");
            }
        }

        return (week, exceptions);
    }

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
