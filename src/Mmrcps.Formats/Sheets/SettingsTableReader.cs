using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;
using Calendar = Mmrcps.V1.Calendar;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads the rows that set a project's name, deadline, holding rate, cap on partners and calendar.</summary>
internal sealed partial class SettingsTableReader(Project project, CellReader reader, Origins origins)
{
    private readonly Dictionary<Heading, Cell> given = [];

    private Calendar Calendar => project.Calendar ??= new Calendar();

    public void Read(IEnumerable<Setting> settings)
    {
        var filled = settings.Select(setting => setting with { Values = [.. Values(setting)] })
            .Where(setting => setting.Values.Length > 0).ToList();
        var start = filled.Find(setting => setting.Heading == Heading.StartDate);
        reader.HasCalendar = start is not null;
        if (start is not null)
            reader.Numbers.Use(UnitKind.Time, "days", start.Label.Location);

        foreach (var setting in filled)
        {
            if (setting.Heading is not (Heading.WorkingDays or Heading.Holidays))
                ReadSingle(setting);
            else if (start is null)
            {
                reader.Remarks.Fault(
                    setting.Label.Location,
                    "This needs the project's start. Add a row 'Start date' with its first day.");
            }
            else
                Array.ForEach(setting.Values, setting.Heading == Heading.Holidays ? ReadHoliday : ReadWorkingDays);
        }
    }

    // Words that stand well apart from a setting are a remark on it.
    private IEnumerable<Cell> Values(Setting setting)
    {
        var last = setting.Label;
        foreach (var cell in setting.Values.Where(cell => !cell.IsBlank || setting.Heading == Heading.Project))
        {
            if (cell.Column > last.Column + 3 && cell.Value is null && !cell.Text.Any(char.IsDigit))
                LeaveOut(cell);
            else
                yield return last = cell;
        }
    }

    private void ReadSingle(Setting setting)
    {
        var (cell, label) = (setting.Values[0], setting.Heading.Label());
        if (given.Remove(setting.Heading, out var earlier) && earlier.Text != cell.Text)
            reader.Remarks.Fault(cell.Location, $"'{label}' is also given in {earlier.Location}. Keep one.");
        given[setting.Heading] = cell;
        foreach (var extra in setting.Values.Skip(1))
        {
            if (setting.Heading != Heading.Project && (Numeral.IsIn(extra) || DateCellReader.IsIn(extra)))
                reader.Remarks.Fault(extra.Location, $"'{label}' takes one value, and each setting a row of its own.");
            else
                LeaveOut(extra);
        }

        switch (setting.Heading)
        {
            case Heading.Project:
                project.Name = reader.Name(cell);
                origins.Add("name", cell.Location);
                break;
            case Heading.Deadline:
                reader.Numbers.Use(
                    UnitKind.Time,
                    Numeral.TimeUnit(Headings.Unit(setting.Label.Text)) ?? "",
                    setting.Label.Location);
                reader.Moment(cell, period => project.Deadline = period, day => project.DeadlineDate = day);
                origins.Add("deadline", cell.Location);
                origins.Add("deadline_date", cell.Location);
                break;
            case Heading.HoldingRate:
                ReadRate(cell, inPercent: setting.Label.Text.Contains('%'));
                break;
            case Heading.MaxPartners:
                project.MaxPartners = reader.Numbers.Count(cell);
                origins.Add("max_partners", cell.Location);
                break;
            default:
                Calendar.StartDate = reader.Dates.Read(cell);
                origins.Add("calendar", cell.Location);
                break;
        }
    }

    private void ReadRate(Cell cell, bool inPercent)
    {
        var bare = !cell.Text.Contains('%');
        var rate = project.HoldingCostRate = reader.Numbers.Rate(cell) / (inPercent && bare ? 100 : 1);
        origins.Add("holding_cost_rate", cell.Location);
        if (bare && !inPercent && rate >= 1)
        {
            reader.Remarks.Note(
                cell.Location,
                $"A holding rate of {rate} is {rate * 100}% a period. For {rate}%, add the sign.");
        }
    }

    private void ReadHoliday(Cell cell)
    {
        if (cell.Value is null && !cell.Text.Any(char.IsDigit))
        {
            LeaveOut(cell);
            return;
        }

        origins.Add($"calendar.holidays.{Calendar.Holidays.Count}", cell.Location);
        Calendar.Holidays.Add(reader.Dates.Read(cell));
    }

    private void ReadWorkingDays(Cell cell)
    {
        foreach (Match span in DaySpan().Matches(CellText.Narrow(cell.Text)))
        {
            var first = Day(span.Groups["first"].Value);
            var last = span.Groups["last"].Success ? Day(span.Groups["last"].Value) : first;
            if (first < 0 || last < 0)
            {
                reader.Remarks.Fault(
                    cell.Location,
                    $"{Wording.Quote(span.Value)} is not a day of the week. Write 'Mon-Fri' or 'Mon, Wed, Sat'.");
                continue;
            }

            // Weekday counts from Monday as 1, and the day names from Sunday as 0.
            Calendar.WorkingDays.Add(
                Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => (Weekday)(((day + 6) % 7) + 1)));
        }

        static int Day(string word) =>
            WrittenDate.Position(word, DateTimeFormatInfo.InvariantInfo.DayNames, shortest: 2) - 1;
    }

    private void LeaveOut(Cell cell) => reader.Remarks.Note(cell.Location, $"{Wording.Quote(cell.Text)} is left out.");

    [GeneratedRegex(@"(?!and\b)\b(?<first>\w+)( *(-|to\b) *(?<last>\w+))?", RegexOptions.IgnoreCase)]
    private static partial Regex DaySpan();
}
