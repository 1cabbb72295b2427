using System.Text;
using Mmrcps.Planning;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Estimates the bytes that a job needs in the store to finish, and errs high. Stages are not counted, because a full
/// store skips them.
/// </summary>
internal static class JobRoom
{
    // The record, the store's own overhead, and a result's notes and cause.
    private const int FixedBytes = 4096;

    // The spread of finishes in a result's risk, or its notes on progress and due dates.
    private const int RemarkBytes = 12 << 10;

    // The times, dates, floats and costs of an activity or a group.
    private const int RowBytes = 140;

    // A step in the use of a resource.
    private const int StepBytes = 24;

    private const int MinutesInAShift = 480;

    // What a point of a curve has beside its schedule.
    private const int PointBytes = 1024;

    /// <summary>The bytes that a job writes as it runs, apart from its request and its file.</summary>
    public static long For(JobTask task)
    {
        var project = task.Project!;
        var rows = project.Activities.Sum(activity => (long)RowBytes + (2 * Size(activity.Id))
            + activity.Modes.Max(mode => Size(mode.Id) + Size(mode.PartnerId) + Size(mode.PackageId)));
        var schedule = rows + project.Resources.Sum(resource => Size(resource.Id))
            + project.Partners.Sum(partner => Size(partner.Id));
        var groups = project.Groups.Sum(group => (long)RowBytes + Size(group.Id));

        // The moves from a baseline are no larger than the rows.
        var result = (schedule * (task.Options?.Baseline is null ? 1 : 2)) + groups + (StepBytes * Steps(project))
            + (HasRemarks(project) ? RemarkBytes : 0);
        return FixedBytes + task.Request switch
        {
            TradeoffRequest curve => TradeoffPlan.PointsOf(curve) * (PointBytes + result),
            RiskRequest => RemarkBytes,
            // The best schedule so far is kept in two parts, which are overwritten in turn.
            _ => result + (2 * schedule),
        };
    }

    /// <summary>
    /// The steps in the use of all resources. Use changes at each end of an activity, and whenever a calendar pauses
    /// it, which is seldom more than once a day.
    /// </summary>
    private static long Steps(Project project)
    {
        var minutes = project.Calendar?.PeriodMinutes ?? 0;
        var stepsInAPeriod = minutes switch
        {
            > 0 => 2 * Math.Min(1, (double)minutes / MinutesInAShift),
            _ when project.Calendars.Count > 0 => 1,
            _ => 0,
        };
        var ofWork = project.Activities.Sum(activity =>
            activity.Modes.Max(mode => mode.Demands.Count * (2 + (long)(mode.Duration * stepsInAPeriod))));
        return ofWork + project.Resources.Sum(resource => 1L + resource.CapacityChanges.Count);
    }

    private static bool HasRemarks(Project project) => project.Uncertainty is not null || project.RiskEvents.Count > 0
        || project.Activities.Any(activity => activity is not { Progress: null, Due: null }
            || activity.Modes.Any(mode => mode.Uncertainty is not null));

    private static int Size(string id) => Encoding.UTF8.GetByteCount(id);
}
