using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.V1;

namespace Mmrcps.Formats.Values;

/// <summary>Days and hours as people write them: <c>Mon-Thu 8:00-12:00, 13:00-17:00; Fri 8:00-13:00</c>.</summary>
internal static partial class WeekText
{
    public static string Write(IEnumerable<Weekday> days) => string.Join(", ", days.Select(day => $"{day}"[..3]));

    public static string Write(IList<WorkingHours> week)
    {
        var text = new StringBuilder();
        foreach (var (i, hours) in week.Index())
        {
            if (i > 0 && hours.Days.Equals(week[i - 1].Days))
                text.Append(", ");
            else
                text.Append(i > 0 ? "; " : "").Append(Write(hours.Days)).Append(' ');
            text.Append(hours.From).Append('-').Append(hours.Until);
        }

        return text.ToString().Trim();
    }

    public static IEnumerable<Weekday> ReadDays(Cell cell, CellReader reader)
    {
        foreach (Match span in DaySpan().Matches(CellText.Narrow(cell.Text)))
        {
            var first = Day(span.Groups["first"].Value);
            var last = span.Groups["last"].Success ? Day(span.Groups["last"].Value) : first;
            if (first < 0 || last < 0)
            {
                reader.Remarks.Refuse(
                    cell with { Text = span.Value }, "is not a day of the week. Write 'Mon-Fri' or 'Mon, Wed, Sat'.");
                continue;
            }

            for (var i = 0; i <= (last - first + 7) % 7; i++)
                yield return WorkCalendar.WeekdayOf((DayOfWeek)((first + i) % 7));
        }

        static int Day(string word) =>
            WrittenDate.Position(word, DateTimeFormatInfo.InvariantInfo.DayNames, shortest: 2) - 1;
    }

    /// <summary>The days before a stretch hold for it, and for those after it up to a semicolon.</summary>
    public static List<WorkingHours> ReadHours(Cell cell, CellReader reader)
    {
        List<WorkingHours> week = [];
        foreach (var part in cell.IsBlank ? [] : CellText.Narrow(cell.Text).Split(';', '\n'))
        {
            var (end, days) = (0, new List<Weekday>());
            foreach (Match stretch in Stretch().Matches(part))
            {
                if (ReadDays(cell with { Text = part[end..stretch.Index] }, reader).ToList() is [_, ..] named)
                    days = named;
                if ((Shift.Minutes(stretch.Groups[1].Value), Shift.Minutes(stretch.Groups[2].Value))
                    is not ({ } from, { } until))
                    break;
                end = stretch.Index + stretch.Length;
                foreach (var hours in Shift.Between(from, until).Select(shift => shift.ToHours()))
                {
                    hours.Days.Add(days);
                    week.Add(hours);
                }
            }

            if (part[end..].Trim(' ', ',') != "")
                reader.Remarks.Refuse(cell, "is not hours of work. Write them like '8:00-12:00, 13:00-17:00'.");
        }

        return week;
    }

    [GeneratedRegex(@"(?!and\b)\b(?<first>\w+)( *(-|to\b) *(?<last>\w+))?", RegexOptions.IgnoreCase)]
    private static partial Regex DaySpan();

    [GeneratedRegex(@"([0-9]{1,2}:[0-9]{2}) *(?:-|to) *([0-9]{1,2}:[0-9]{2})")]
    private static partial Regex Stretch();
}
