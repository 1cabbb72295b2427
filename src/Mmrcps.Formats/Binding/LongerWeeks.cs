using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// Makes the calendars for a measure that works more days of the week. Each activity keeps its own hours and holidays,
/// so there is a calendar and a measure for each calendar that the work has now.
/// </summary>
/// <param name="context">Its project takes the calendars.</param>
/// <param name="cell">The days, such as <c>Mon-Sat</c> or <c>Sat, Sun</c>.</param>
internal sealed class LongerWeeks(SheetContext context, Cell cell)
{
    private readonly Project project = context.Project;
    private readonly Weekday[] days = [.. WeekText.ReadDays(cell, context.Reader)];

    public List<Measure> Offer(Measure measure)
    {
        // Validation says why a selection is empty.
        var selected = Selected(measure.Where ?? new());
        if (days is [] || selected is [] || !CanAddCalendars())
            return [measure];

        var parts = selected.GroupBy(activity => Present(measure, activity))
            .OrderByDescending(same => same.Count()).ToList();
        var isQuicker = measure is { HasDurationFactor: true } or { CalendarId: not "" };
        List<Measure> measures = [];
        foreach (var part in parts.Where(part => isQuicker || days.Except(WorkedDays(part.Key)).Any()))
        {
            measures.Add(new(measure) { CalendarId = Longer(part.Key) });
            if (parts.Count > 1)
                (measures[^1].Where = new()).ActivityIds.Add(part.Select(activity => activity.Id));
        }

        Explain(measures, selected);
        return measures;
    }

    private static List<Weekday> WorkedDays(Calendar calendar) =>
    [
        .. WorkCalendar.WeekOf(calendar).Index().Where(day => day.Item.Length > 0)
            .Select(day => WorkCalendar.WeekdayOf((DayOfWeek)day.Index)).Order(),
    ];

    // A weekend that has a holiday on either side is part of a shutdown.
    private static IEnumerable<string> Shutdowns(Calendar calendar, List<Weekday> worked)
    {
        var holidays = calendar.Holidays.ToHashSet();
        foreach (var holiday in holidays)
        {
            if (!DateOnly.TryParseExact(holiday, "O", out var day) || day.Year == DateOnly.MaxValue.Year)
                continue;

            var rest = Enumerable.Range(1, 6).Select(day.AddDays)
                .TakeWhile(next => !worked.Contains(WorkCalendar.WeekdayOf(next.DayOfWeek))).ToList();
            foreach (var next in holidays.Contains(Wording.Iso(day.AddDays(rest.Count + 1))) ? rest : [])
                yield return Wording.Iso(next);
        }
    }

    private List<Activity> Selected(Selection where)
    {
        var (named, groups) = (where.ActivityIds.ToHashSet(), where.GroupIds.ToHashSet());
        var children = project.Groups.ToLookup(group => group.ParentId, group => group.Id);
        for (var open = new Stack<string>(groups); open.TryPop(out var parent);)
            children[parent].Where(groups.Add).ToList().ForEach(open.Push);

        return
        [
            .. project.Activities.Where(activity => activity.Modes is [{ Duration: > 0 } first, ..]
                && !activity.HasFinished()
                && (named.Count == 0 || named.Contains(activity.Id))
                && (groups.Count == 0 || groups.Contains(activity.GroupId))
                && (where.ResourceIds.Count == 0
                    || where.ResourceIds.Any(id => first.Demands.GetValueOrDefault(id) > 0))
                && where.Codes.All(code => activity.Codes.GetValueOrDefault(code.Key) == code.Value)),
        ];
    }

    private Calendar Present(Measure measure, Activity activity)
    {
        var id = measure.CalendarId != "" ? measure.CalendarId : new RowSubject(activity.Modes[0], activity).CalendarId;
        return project.Calendars.FirstOrDefault(calendar => calendar.Id == id, project.Calendar);
    }

    // With a second calendar, periods of a day count days off too.
    private bool CanAddCalendars()
    {
        if (project.Calendar is null)
        {
            context.Reader.NeedStart(cell, "Working more days");
            return false;
        }

        if (project is { Calendars: [], Calendar.PeriodMinutes: 0 } && HasTimesInPeriods())
        {
            context.Remarks.Refuse(
                cell, "needs the project's deadline and its other times to be dates, and not counts of working days.");
            return false;
        }

        return true;
    }

    private bool HasTimesInPeriods() => project.Activities
        .SelectMany(one => new[]
        {
            one.EarliestStart, one.EarliestFinish, one.LatestFinish, one.Due?.Period, one.Pin?.Start,
            one.Progress?.ActualStart, one.Progress?.ActualFinish,
        })
        .Concat(project.Groups.SelectMany(group => new int?[] { group.EarliestStart, group.LatestFinish }))
        .Concat(project.Resources.SelectMany(one => one.CapacityChanges, (_, change) => (int?)change.From))
        .Concat([project.Deadline, project.StatusPeriod, project.Due?.Period])
        .Any(period => period > 0);

    private string Longer(Calendar present)
    {
        var worked = WorkedDays(present);
        var added = days.Except(worked).Order().ToList();
        if (added is [] || worked is [])
            return present.Id;

        var calendar = new Calendar(present) { StartDate = "", PeriodMinutes = 0 };
        calendar.Id = $"{(present.Id == "" ? "Standard" : present.Id)} + {WeekText.Write(added)}";
        calendar.WorkingDays.Clear();
        calendar.WorkingDays.Add(worked.Concat(added).Order());
        calendar.Holidays.Add(Shutdowns(present, worked).Except(present.Holidays));
        foreach (var hours in calendar.Hours.Where(hours => hours.Days.Contains(worked[0])))
            hours.Days.Add(added.Except(hours.Days).ToList());

        while (project.Calendars.Any(other => other.Id == calendar.Id && !other.Equals(calendar)))
            calendar.Id += "+";
        if (!project.Calendars.Contains(calendar))
            project.Calendars.Add(calendar);
        return calendar.Id;
    }

    private void Explain(List<Measure> measures, List<Activity> selected)
    {
        if (measures is [])
            context.Remarks.Note(cell.Location, "This work has these days already, so the measure offers nothing.");
        else if (measures is [{ SetupCost: > 0 }, _, ..])
        {
            context.Remarks.Note(
                cell.Location,
                $"This work has {measures.Count} calendars. Each gets a measure of its own, with the set-up cost.");
        }

        if (measures is [{ CostPerPeriodSaved: > 0, HasDurationFactor: false }, ..])
        {
            context.Remarks.Note(
                cell.Location,
                "The work takes as many working days as before, so its cost per day saved comes to nothing. To " +
                "price the further days, give a premium or a set-up cost.");
        }

        var resting = project.Resources.Where(resource => resource.CalendarId != ""
            && selected.Exists(activity => activity.Modes[0].Demands.GetValueOrDefault(resource.Id) > 0)
            && project.Calendars.Append(project.Calendar)
                .Any(calendar => calendar.Id == resource.CalendarId && days.Except(WorkedDays(calendar)).Any()));
        if (resting.Select(resource => resource.Id).ToList() is [_, ..] ids)
        {
            context.Remarks.Note(
                cell.Location,
                $"Work that needs {Wording.List(ids, Wording.Quote)} gains less, as resources keep their days off.");
        }
    }
}
