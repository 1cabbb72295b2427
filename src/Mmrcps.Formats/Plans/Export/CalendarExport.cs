using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans.Import;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Gives a project's calendars as a tool keeps them. Where a calendar works as it did, the file's own is reused.
/// </summary>
internal sealed class CalendarExport
{
    private readonly Dictionary<string, WorkCalendar> byId = [];
    private readonly Dictionary<string, string> ofResources;
    private readonly CalendarMixer mixer = new(new Remarks());

    public CalendarExport(Project project, ImportedPlan? source)
    {
        var own = project.Calendar ?? new Calendar();
        var quota = Quota.OfCalendarDays(new Remarks());
        var original = source?.Document.Project;
        var unchanged = original?.Calendars.Append(original.Calendar).ToDictionary(calendar => calendar.Id);
        foreach (var calendar in project.Calendars.Append(own))
        {
            var before = source?.Calendars.GetValueOrDefault(calendar.Id);
            var now = calendar.Equals(unchanged?.GetValueOrDefault(calendar.Id))
                ? before!
                : WorkCalendar.Of(calendar, hasHours: own.PeriodMinutes > 0, quota);
            byId[calendar.Id] = before?.WorksLike(now) is true ? before : now;
        }

        Own = byId[""] = byId[own.Id];
        ofResources = project.Resources.Where(resource => resource.CalendarId != "")
            .ToDictionary(resource => resource.Id, resource => resource.CalendarId);
    }

    public WorkCalendar Own { get; }

    /// <summary>An empty id gives the project's own calendar.</summary>
    public WorkCalendar this[string id] => byId[id];

    /// <summary>When an activity works in a mode, which is only when the mode's resources do too.</summary>
    public WorkCalendar Of(Activity activity, Mode mode) => mode.Demands
        .Where(demand => demand.Value > 0 && mode.Duration > 0 && ofResources.ContainsKey(demand.Key))
        .Aggregate(Stated(activity, mode), (ours, demand) => mixer.Both(ours, byId[ofResources[demand.Key]]));

    // The calendar that an activity names for a mode.
    private WorkCalendar Stated(Activity activity, Mode mode) =>
        byId[mode.CalendarId == "" ? activity.CalendarId : mode.CalendarId];
}
