using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// A project as a schedule has decided it, which is all that a planning tool can hold. It states the modes that were
/// made for it and the lags as they are eased, and has nothing left on offer.
/// </summary>
/// <param name="Project">The project.</param>
/// <param name="Schedule">The same schedule, with every cost in money.</param>
internal sealed record DecidedPlan(Project Project, Schedule Schedule)
{
    /// <param name="project">A valid project, which stays as it is.</param>
    /// <param name="schedule">A valid one, written in full.</param>
    public static DecidedPlan Of(Project project, Schedule schedule)
    {
        if (project is { Measures: [], Shorten: 0 } && schedule.Activities.All(entry => entry.Mode is null)
            && project.Activities.All(activity => activity.Links.All(link => link.Overlaps.Count == 0)))
            return new(project, schedule);

        project = new(project) { Shorten = 0 };
        schedule = schedule.Clone();
        project.Measures.Clear();
        if (schedule.CostsAreDays)
            RestorePrices(project, schedule);

        var eased = schedule.Overlaps.ToLookup(link => link.ActivityId);
        foreach (var (activity, entry) in project.Activities.Zip(schedule.Activities))
        {
            if (entry.Mode is not null)
                AddMadeMode(activity, entry);
            foreach (var link in eased[activity.Id])
                Ease(activity, link);
            foreach (var link in activity.Links)
                link.Overlaps.Clear();
        }

        return new(project, schedule);
    }

    // Days are not money, so work that is shortened costs what it did.
    private static void RestorePrices(Project project, Schedule schedule)
    {
        var resources = project.Resources.ToDictionary(resource => resource.Id);
        foreach (var (activity, entry) in project.Activities.Zip(schedule.Activities))
        {
            var mode = activity.FindMode(entry.BeganModeId) ?? activity.FindMode(entry.ModeId) ?? activity.Modes[0];
            entry.StaticCost = mode.FixedCost + mode.Demands.Sum(demand => resources[demand.Key].UnitCost * demand.Value
                * (resources[demand.Key].Kind == ResourceKind.Nonrenewable ? 1 : mode.Duration));
        }

        schedule.TotalCost = schedule.StaticCost = schedule.Activities.Sum(entry => entry.StaticCost);
    }

    // Begun work keeps its actual start and its original duration. Only what remains of it changes.
    private static void AddMadeMode(Activity activity, ScheduledActivity entry)
    {
        var mode = entry.Mode.Clone();
        if (entry.State != ActivityState.Finished && activity.Progress is { } progress
            && (entry.State == ActivityState.UnderWay || progress.HasRemainingDuration))
        {
            progress.RemainingDuration = mode.Duration;
            progress.ClearPercentComplete();
        }

        mode.Duration = activity.FindMode(entry.BeganModeId)?.Duration ?? mode.Duration;
        if (activity.FindMode(entry.ModeId) is { } own)
            activity.Modes[activity.Modes.IndexOf(own)] = mode;
        else
            activity.Modes.Add(mode);
    }

    private static void Ease(Activity activity, EasedLink eased)
    {
        if (eased is { Type: LinkType.FinishToStart, Lag: 0 } && activity.Predecessors.Contains(eased.PredecessorId))
        {
            while (activity.Predecessors.Remove(eased.PredecessorId))
                activity.Links.Add(new Link { Predecessor = eased.PredecessorId });
        }

        foreach (var link in activity.Links.Where(link => link.Predecessor == eased.PredecessorId
            && LinkTypes.Effective(link.Type) == eased.Type
            && link.Lag == eased.Lag && link.LagPercent == 0))
        {
            // An overlap that a measure offers to a link with no lag is counted on the predecessor's calendar.
            if (link is { Lag: 0, Overlaps: [] })
                link.CalendarId = "";
            link.Lag -= eased.Periods;
        }
    }
}
