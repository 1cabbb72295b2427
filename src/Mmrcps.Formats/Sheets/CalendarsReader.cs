using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads the project's own calendar from settings, and the others and their exceptions from tables.</summary>
internal sealed class CalendarsReader(SheetContext context)
{
    private static readonly Heading[] Settings =
        [Heading.WorkingDays, Heading.Holidays, Heading.CalendarId, Heading.PeriodMinutes];

    private readonly Project project = context.Project;
    private readonly CellReader reader = context.Reader;
    private int holidayCount;

    /// <summary>Whether days differ in their hours, which periods of a day cannot show.</summary>
    public bool NeedsHours { get; private set; }

    public void ReadStart(SettingsTableReader settings, StatedDates? stated)
    {
        var start = settings.Single(Heading.StartDate, "calendar") is { } entry ? reader.Dates.Read(entry.Cell)
            : stated?.Start(hasWeek: settings.All(Heading.WorkingDays).Any());
        if (start is not null)
            (project.Calendar ??= new Calendar()).StartDate = start;
        reader.HasCalendar = project.Calendar is not null;
    }

    /// <summary>Reads the rest, and settles the scale that times are read by.</summary>
    public void Read(SettingsTableReader settings, ILookup<TableKind, Table> tables, TimeScale scale)
    {
        var hours = settings.Single(Heading.WorkingHours, "calendar.hours")?.Cell;
        var isLength = hours is { } cell && Numeral.IsIn(cell);
        var dayMinutes =
            DayMinutes(settings.Single(Heading.HoursPerDay, "calendar.day_minutes") ?? (isLength ? hours : null));
        var own = project.Calendar ?? new Calendar();
        if (project.Calendar is null)
        {
            var needy = Settings.SelectMany(settings.All).Select(setting => setting.Label)
                .Concat(
                    tables[TableKind.Calendars].Concat(tables[TableKind.Exceptions]).Select(t => t.Header.Cells[0]));
            foreach (var label in needy)
                reader.NeedStart(label, "This");
        }
        else
            ReadOwn(settings, own);

        var isStated = own.PeriodMinutes > 0;
        if (!isStated && project.Calendar is not null && scale.Period == DurationUnit.Minute)
            own.PeriodMinutes = 1;
        var week = WeekOf(own, isLength ? null : hours, dayMinutes, isStated);
        reader.Times.Scale = scale with
        {
            Period = own.PeriodMinutes > 0 ? DurationUnit.Minute : scale.Period,
            PeriodMinutes = Math.Max(1, own.PeriodMinutes),
            Week = project.Calendar is null && scale.Week == WeekLength.Elapsed ? scale.Week : week,
            DaysPerMonth = settings.Single(Heading.DaysPerMonth) is { } month
                ? Math.Clamp(reader.Numbers.Read(month).Value, 1, 31)
                : scale.DaysPerMonth,
        };
        if (project.Calendar is null)
            return;

        foreach (var table in tables[TableKind.Calendars])
            ReadFurther(table, isStated);
        foreach (var table in tables[TableKind.Exceptions])
            ReadExceptions(table);
        if (NeedsHours && context.IsChoices)
            context.Remarks.Fault(
                default, "The project counts whole days, so this sheet cannot give it working hours.");
    }

    private void ReadOwn(SettingsTableReader settings, Calendar own)
    {
        if (settings.Single(Heading.CalendarId, "calendar.id") is { } id)
            own.Id = reader.Id(id.Cell);
        if (settings.Single(Heading.PeriodMinutes, "calendar.period_minutes") is { } minutes)
        {
            if (context.IsChoices && own.PeriodMinutes != reader.Numbers.Count(minutes))
                reader.Numbers.Fault(minutes.Cell, "would change the length of the project's periods. Delete the row.");
            own.PeriodMinutes = reader.Numbers.Count(minutes);
        }

        var days = settings.All(Heading.WorkingDays).SelectMany(setting => setting.Values).ToList();
        if (days.Count > 0)
            own.WorkingDays.Clear();
        own.WorkingDays.Add(days.SelectMany(cell => WeekText.ReadDays(cell, reader)));
        var holidays = new HolidayReader(reader);
        foreach (var (day, source) in settings.All(Heading.Holidays).SelectMany(row => holidays.Read(row.Values)))
        {
            context.Origins.Add($"calendar.holidays.{own.Holidays.Count}", source.Location);
            AddHoliday(own, day, source);
        }
    }

    /// <summary>
    /// Gives a calendar its hours, if the project's periods can show them, and says how long its day is.
    /// </summary>
    private WeekLength WeekOf(Calendar calendar, Cell? cell, int dayMinutes, bool isPeriodStated)
    {
        var hours = cell is { } text ? WeekText.ReadHours(text, reader) : [];
        if (project.Calendar is not { PeriodMinutes: > 0 })
        {
            NeedsHours |= project.Calendar is not null
                && hours.Exists(stretch => stretch.Days.Count > 0 || calendar != project.Calendar);
            var length = dayMinutes > 0 ? dayMinutes : Shift.Length(Shift.Merge(hours.Select(Shift.Of)));
            return new(length > 0 ? length : WeekLength.Usual.DayMinutes, WeekLength.Of(calendar).Days);
        }

        if (hours.Count == 0 && !isPeriodStated)
            hours = AssumedHours(calendar, dayMinutes);
        if (hours.Count > 0)
            calendar.Hours.Clear();
        calendar.Hours.Add(hours);
        calendar.DayMinutes = dayMinutes > 0 ? dayMinutes : calendar.DayMinutes;
        return WeekLength.Of(calendar);
    }

    private List<WorkingHours> AssumedHours(Calendar calendar, int dayMinutes)
    {
        if (calendar != project.Calendar && dayMinutes == 0)
            return [.. project.Calendar.Hours.Where(hours => hours.Days.Count == 0).Select(hours => hours.Clone())];

        var from = Math.Min(8 * 60, Shift.MinutesInDay - dayMinutes);
        var shifts = dayMinutes is 0 or 480 ? Shift.Usual : [new(from, from + dayMinutes)];
        List<WorkingHours> assumed = [.. shifts.Select(shift => shift.ToHours())];
        context.Remarks.Note(
            default,
            $"Some times are parts of a day, so periods are minutes and a day is worked {WeekText.Write(assumed)}. "
            + "A row 'Working hours' changes that.");
        return assumed;
    }

    private int DayMinutes(Quantity? entry)
    {
        if (entry is not { IsBlank: false } given)
            return 0;
        var (value, unit) = reader.Numbers.Read(given);
        var minutes = Math.Round(unit.Time == DurationUnit.Minute ? value : 60 * value);
        return minutes is >= 1 and <= Shift.MinutesInDay ? (int)minutes
            : reader.Numbers.Fault(given.Cell, "is not the hours of a day.");
    }

    private void ReadFurther(Table table, bool isPeriodStated)
    {
        table.CheckColumns(context.Remarks);
        if (context.IsChoices && project.Calendars.Count == 0 && !reader.HasHours && table.Rows.Count > 0)
            context.Remarks.Fault(
                table.Header.Location, "Further calendars would change what the project's periods are.");
        foreach (var row in table.Rows)
        {
            var calendar = new Calendar { Id = reader.Id(row[table.IdColumn]) };
            calendar.WorkingDays.Add(WeekText.ReadDays(row[table.KeyColumn], reader));
            WeekOf(
                calendar, table[row, Heading.WorkingHours].Cell, DayMinutes(table[row, Heading.HoursPerDay]),
                isPeriodStated);
            if (table[row, Heading.Holidays] is { IsBlank: false } holidays)
            {
                foreach (var (day, source) in new HolidayReader(reader).Read([holidays.Cell]))
                    AddHoliday(calendar, day, source);
            }

            project.Calendars.Add(calendar);
            context.Origins.Add(calendar, table, row);
        }
    }

    private void ReadExceptions(Table table)
    {
        table.CheckColumns(context.Remarks);
        var calendars = project.Calendars.Append(project.Calendar).DistinctBy(c => c.Id).ToDictionary(c => c.Id);
        calendars[""] = project.Calendar;
        foreach (var row in table.Rows)
        {
            var (until, worked) = (table[row, Heading.Until].Cell, table[row, Heading.Worked].Cell);
            var isHoliday = worked.Text.Equals("holiday", StringComparison.OrdinalIgnoreCase);
            var exception = new CalendarException
            {
                Date = reader.Dates.Read(row[table.KeyColumn]),
                LastDate = until.IsBlank ? "" : reader.Dates.Read(until),
                Working = !isHoliday && reader.Flag(worked) is true,
                Hours = { WeekText.ReadHours(table[row, Heading.WorkingHours].Cell, reader) },
            };
            NeedsHours |= exception.Hours.Count > 0 && !reader.HasHours;
            context.Origins.Add(exception, table, row);
            var id = reader.Id(row[table.IdColumn]);
            if (!calendars.TryGetValue(id, out var calendar))
            {
                context.Remarks.Fault(
                    row[table.IdColumn].Location,
                    $"There is no calendar {Wording.Quote(id)}. Leave the cell empty for the project's own.");
            }
            else if (isHoliday && until.IsBlank)
                AddHoliday(calendar, exception.Date, row[table.KeyColumn]);
            else
                calendar.Exceptions.Add(exception);
        }
    }

    // Ranges could otherwise make millions of days out of a small file.
    private void AddHoliday(Calendar calendar, string day, Cell source)
    {
        if (++holidayCount > FileLimits.CalendarDays)
            throw context.Remarks.Fatal(
                source.Location, $"This is past the limit of {FileLimits.CalendarDays:N0} holidays.");
        calendar.Holidays.Add(day);
    }
}
