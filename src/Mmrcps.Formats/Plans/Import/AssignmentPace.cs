using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Plans.Import;

/// <summary>
/// Gives one calendar to a task whose resources have several. In both tools each assignment works on its own, and the
/// task ends with the last. So the task keeps the pace of the assignment that ends last now, and if it moves, it also
/// loses whatever time the others are away. That gives its saved dates, and errs towards a later finish elsewhere.
/// </summary>
internal sealed class AssignmentPace(ToolPlan plan, Remarks remarks)
{
    private readonly Dictionary<string, WorkCalendar> made = [];
    private readonly Dictionary<WorkCalendar, int> numbers = [];
    private int calendars;
    private int days;

    // The calendars made here may use half of a project's limits. The file's own need the rest.
    private bool HasRoom => calendars < Limits.Calendars / 2 && days < Limits.Holidays / 2;

    /// <summary>Sets a task's calendar, and if its resources have several, its duration too.</summary>
    /// <param name="task">A task that has not finished.</param>
    /// <param name="calendarOf">The calendar of an assignment that drives the task, and otherwise null.</param>
    public void Follow(ToolTask task, Func<ToolAssignment, WorkCalendar?> calendarOf)
    {
        var theirs = task.Assignments.ConvertAll(assignment => calendarOf(assignment));
        if (theirs.Find(calendar => calendar is not null) is not { } first)
            return;
        task.Calendar = first;
        if (theirs.TrueForAll(calendar => calendar is null || first.WorksLike(calendar)))
            return;

        var from = task.RemainingStart;
        foreach (var (i, calendar) in theirs.Index().Where(entry => entry.Item is not null))
        {
            var minutes = Math.Clamp(Length(task, task.Assignments[i], calendar!, from), 0, FileLimits.Minutes);
            task.Assignments[i] = task.Assignments[i] with { Stint = new(calendar!, (int)Math.Round(minutes)) };
        }

        var stints = task.Assignments.Select(one => one.Stint).OfType<Stint>().Where(one => one.Minutes > 0).ToList();
        if (stints.Count > 0)
            Pace(task, stints, from);
    }

    private static double Length(ToolTask task, ToolAssignment assignment, WorkCalendar calendar, DateTime? from)
    {
        // Saved dates come first, as they allow for delays, splits and curves too.
        if ((from, assignment.Finish) is ({ } start, { } finish))
            return calendar.Between(start, finish);
        return assignment is { Rate: > 0, Work: > 0 } ? 60 * assignment.Left.Work / assignment.Rate : task.Remaining;
    }

    // A day that is cut short once the given minutes have been worked.
    private static Shift[] First(Shift[] day, int minutes) => Shift.Merge(day.Select((shift, i) =>
        shift with { Until = Math.Min(shift.Until, shift.From + minutes - Shift.Length(day[..i])) }));

    private static int MinuteOf(DateTime time) => (int)time.TimeOfDay.TotalMinutes;

    private void Pace(ToolTask task, List<Stint> stints, DateTime? from)
    {
        var last = stints.MaxBy(stint =>
            (stint.End(from ?? plan.Start), stint.Minutes, -stint.Calendar.Week.Sum(Shift.Length)))!;
        if ((from, task.Finish) is ({ } saved, { } end) && last.Calendar.Between(saved, end) is var span
            && span > last.Minutes && span <= FileLimits.Minutes)
            last = last with { Minutes = (int)span };
        task.Calendar = WithAbsences(last.Calendar, [.. stints.Select(stint => stint.Calendar).Distinct()]);
        if (from is { } start)
        {
            var opening = stints.Min(stint => stint.Calendar.NextStart(start));
            if (task.Calendar.NextStart(start) != opening || task.Calendar.Add(start, last.Minutes) != last.End(start))
                task.Calendar = AsSaved(task, last.Calendar, opening, last.End(start));
        }

        // Where the file does not say when begun work goes on, its own remaining duration is all that there is.
        if (!task.HasBegun || from is not null)
            task.SetRemaining(last.Minutes);
        task.Finish = from is { } time ? last.End(time) : task.Finish;
        remarks.Note(
            task.Location,
            $"The resources of {Wording.Quote(task.Id)} have different calendars, and it ends with the last of them. "
            + "If it moves, it is taken to stop whenever one of them is away.");
    }

    // The calendar that sets the pace, less the time that any of the others loses to its exceptions.
    private WorkCalendar WithAbsences(WorkCalendar pace, List<WorkCalendar> all)
    {
        var key = string.Join(' ', all.Select(NumberOf).Order().Prepend(NumberOf(pace)));
        if (made.TryGetValue(key, out var known) || !HasRoom)
            return known ?? pace;
        var exceptions = all.SelectMany(calendar => calendar.Exceptions.Keys).Distinct()
            .ToDictionary(day => day, day => First(pace.On(day), all.Min(other => Allowed(other, day))));
        var name = string.Join(" and ", all.Select(calendar => calendar.Name).Order(StringComparer.Ordinal));
        return made[key] = exceptions.All(day => day.Value.SequenceEqual(pace.On(day.Key)))
            ? pace
            : Make(name, pace, exceptions);

        int Allowed(WorkCalendar other, DateOnly day)
        {
            var (usual, worked) = (Shift.Length(other.Week[(int)day.DayOfWeek]), Shift.Length(other.On(day)));
            return worked == 0 && usual > 0 ? 0 : Shift.Length(pace.Week[(int)day.DayOfWeek]) + worked - usual;
        }
    }

    // Gives the task just its saved dates, by ignoring the absences between them. If another resource starts before the
    // one that sets the pace, the first minute of work is moved to that time, so that the task starts then too.
    private WorkCalendar AsSaved(ToolTask task, WorkCalendar pace, DateTime opening, DateTime finish)
    {
        if (!HasRoom)
            return pace;
        var (first, last) = (DateOnly.FromDateTime(opening), DateOnly.FromDateTime(finish));
        var exceptions = task.Calendar.Exceptions
            .ToDictionary(day => day.Key, day => day.Key >= first && day.Key <= last ? pace.On(day.Key) : day.Value);
        if (pace.NextStart(opening) is var own && own != opening)
        {
            var day = DateOnly.FromDateTime(own);
            exceptions[day] = Shift.Merge(
                pace.On(day).Select(shift => shift.From == MinuteOf(own) ? new(shift.From + 1, shift.Until) : shift));
            var borrowed = new Shift(MinuteOf(opening), MinuteOf(opening) + 1);
            exceptions[first] = Shift.Merge([.. exceptions.GetValueOrDefault(first, pace.On(first)), borrowed]);
        }

        return Make($"{task.Calendar.Name} for {task.Id}", pace, exceptions);
    }

    private WorkCalendar Make(string name, WorkCalendar pace, Dictionary<DateOnly, Shift[]> exceptions)
    {
        calendars++;
        days += exceptions.Count;
        return new(name, pace.Week, exceptions) { DayMinutes = pace.DayMinutes };
    }

    private int NumberOf(WorkCalendar calendar) =>
        numbers.TryGetValue(calendar, out var number) ? number : numbers[calendar] = numbers.Count;
}
