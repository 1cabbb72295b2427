using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// Binds the project's own calendar from the settings, and the others from their tables. It comes first, as it
/// settles the scale that all other times are read by.
/// </summary>
internal sealed class CalendarBinder(SheetLayout layout, TableRow settings, SheetContext context, Origins origins)
{
    private readonly Project project = context.Project;
    private readonly CellReader reader = context.Reader;

    /// <summary>Whether days differ in their hours, which periods of a day cannot show.</summary>
    public bool NeedsHours { get; private set; }

    public static bool IsOfCalendar(SheetColumn setting) =>
        setting.Field.Paths[0].StartsWith("calendar.", StringComparison.Ordinal);

    /// <param name="scale">What periods are, unless the calendar says.</param>
    public void Bind(TimeScale scale)
    {
        // Even with no dates, the hours of a day say how to read durations in hours.
        var own = project.Calendar ??= new Calendar();
        var earlierMinutes = own.PeriodMinutes;
        new TableBinder(settings.Table, context, origins, IsOfCalendar).Bind(settings, project);
        if (context.IsChoices && reader.HasCalendar is true && own.PeriodMinutes != earlierMinutes)
        {
            reader.Remarks.Refuse(
                settings[Heading.PeriodMinutes].Cell,
                "would change the length of the project's periods. Delete the row.");
        }

        var isPeriodStated = own.PeriodMinutes > 0;
        if (reader.HasCalendar is not true)
            RefuseDates();
        else if (!isPeriodStated && scale.Period == DurationUnit.Minute)
            own.PeriodMinutes = 1;
        if (project.Calendar is { PeriodMinutes: > 0, Hours: [] } && !isPeriodStated)
            AssumeHours(own);
        var week = project.Calendar is { PeriodMinutes: > 0 } ? WeekLength.Of(own) : DropHours(own);
        reader.Times.Scale = context.Probe.Times.Scale = scale with
        {
            Period = project.Calendar?.PeriodMinutes > 0 ? DurationUnit.Minute : scale.Period,
            PeriodMinutes = Math.Max(1, own.PeriodMinutes),
            Week = project.Calendar is null && scale.Week == WeekLength.Elapsed ? scale.Week : week,
            DaysPerMonth = settings[Heading.DaysPerMonth] is { IsBlank: false } month
                ? Math.Clamp(reader.Numbers.Read(month).Value, 1, 31)
                : scale.DaysPerMonth,
        };
        if (project.Calendar is null)
            return;

        layout.Of(TableKind.Calendars).ForEach(BindFurther);
        layout.Of(TableKind.Exceptions).ForEach(BindExceptions);
        if (NeedsHours && context.IsChoices)
        {
            context.Remarks.Fault(
                default,
                "The project counts whole days, so this sheet cannot give it working hours. Put them in the project.");
        }
    }

    private void RefuseDates()
    {
        project.Calendar = null;
        var tables = layout.Tables.Where(table =>
            table.Kind == TableKind.Calendars || table.Kind == TableKind.Exceptions).ToList();
        var labels = settings.Table.Columns
            .Where(setting =>
                setting.Heading.Is(Heading.WorkingDays, Heading.Holidays, Heading.CalendarId, Heading.PeriodMinutes))
            .Select(setting => setting.Title);
        foreach (var label in labels.Concat(tables.Select(table => table.Header.Cells[0])))
            reader.NeedStart(label, "A calendar");
        tables.ForEach(table => table.Rows.Clear());
    }

    // Where periods are days, hours only say how long a day is.
    private WeekLength DropHours(Calendar calendar)
    {
        NeedsHours |= project.Calendar is not null
            && calendar.Hours.Any(stretch => stretch.Days.Count > 0 || !ReferenceEquals(calendar, project.Calendar));
        var length = calendar.DayMinutes > 0
            ? calendar.DayMinutes
            : Shift.Length(Shift.Merge(calendar.Hours.Select(Shift.Of)));
        calendar.Hours.Clear();
        calendar.DayMinutes = 0;
        return new(length > 0 ? length : WeekLength.Usual.DayMinutes, WeekLength.Of(calendar).Days);
    }

    private void AssumeHours(Calendar calendar)
    {
        var from = Math.Min(8 * 60, Shift.MinutesInDay - calendar.DayMinutes);
        var shifts = calendar.DayMinutes is 0 or 480 ? Shift.Usual : [new(from, from + calendar.DayMinutes)];
        calendar.Hours.Add(shifts.Select(shift => shift.ToHours()));
        context.Remarks.Note(
            default,
            "Some times are parts of a day, so periods are minutes and a day is worked "
            + $"{WeekText.Write(calendar.Hours)}. 'Working hours' changes that.");
    }

    private void BindFurther(Table table)
    {
        if (context.IsChoices && project.Calendars.Count == 0 && !reader.HasHours && table.Rows.Count > 0)
        {
            context.Remarks.Fault(
                table.Header.Location,
                "More calendars would change what the project's periods count. Put them in the project itself.");
        }

        var binder = new TableBinder(table, context, origins);
        foreach (var row in table.Rows)
        {
            var calendar = binder.Bind(row, new Calendar { Id = reader.Id(row.Id) });
            project.Calendars.Add(calendar);
            if (!reader.HasHours)
                DropHours(calendar);
            else if (!row[Heading.WorkingHours].IsBlank || WasWrittenWithoutHours(row, calendar))
                continue;
            else if (calendar.DayMinutes > 0)
                AssumeHours(calendar);
            else
                TakeProjectsHours(calendar);
        }
    }

    // Sheets that released versions wrote leave the hours blank for a calendar that works all day. Such a row is known
    // by its form.
    private bool WasWrittenWithoutHours(TableRow row, Calendar calendar)
    {
        var days = calendar.WorkingDays is [] ? "–" : WeekText.Write(calendar.WorkingDays);
        var wasWritten = layout.Main is { IsOwnLayout: true } && settings.Has(Heading.PeriodMinutes)
            && row[Heading.WorkingDays].Cell.Text == days;
        if (wasWritten && project.Calendar.Hours.Count > 0)
        {
            context.Remarks.Note(
                row.Location,
                $"{Wording.Quote(calendar.Id)} is taken to work all day. Give it 'Working hours' if it does not.");
        }

        return wasWritten;
    }

    // On a day that the project does not work, the calendar gets the hours of the project's first working day.
    private void TakeProjectsHours(Calendar calendar)
    {
        var own = project.Calendar;
        calendar.DayMinutes = own.DayMinutes;
        if (own.Hours.All(hours => hours.Days.Count == 0))
        {
            calendar.Hours.Add(own.Hours.Select(hours => hours.Clone()));
            return;
        }

        var (week, worked) = (WorkCalendar.WeekOf(own), WorkCalendar.WeekOf(calendar));
        var days = Enum.GetValues<DayOfWeek>().OrderBy(WorkCalendar.WeekdayOf).ToList();
        var usual = days.Select(day => week[(int)day]).FirstOrDefault(shifts => shifts.Length > 0) ?? Shift.Usual;
        foreach (var day in days.Where(day => worked[(int)day].Length > 0))
        {
            foreach (var hours in (week[(int)day] is [_, ..] shifts ? shifts : usual).Select(shift => shift.ToHours()))
            {
                hours.Days.Add(WorkCalendar.WeekdayOf(day));
                calendar.Hours.Add(hours);
            }
        }
    }

    private void BindExceptions(Table table)
    {
        var binder = new TableBinder(table, context, origins);
        var calendars = project.Calendars.Append(project.Calendar).FirstBy(one => one.Id);
        calendars[""] = project.Calendar;
        foreach (var row in table.Rows)
        {
            var (id, exception) = (reader.Id(row.Id), binder.Bind(row, new CalendarException()));
            NeedsHours |= exception.Hours.Count > 0 && !reader.HasHours;
            if (!calendars.TryGetValue(id, out var calendar))
            {
                context.Remarks.Fault(
                    row.Id.Location,
                    $"There is no calendar {Wording.Quote(id)}. Leave the cell empty for the project's own.");
            }
            else if (CalendarFields.IsHoliday(row[Heading.Worked].Cell) && exception.LastDate == "")
                calendar.Holidays.Add(exception.Date);
            else
                calendar.Exceptions.Add(exception);
        }
    }
}
