using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Results;

/// <summary>Gives a broken constraint as data and as a sentence.</summary>
internal sealed class ViolationWriter(Project project, Timeline timeline)
{
    private const int MostUsers = 100;

    /// <param name="violation">What is broken.</param>
    /// <param name="schedule">The schedule that breaks it. With it, an overload names the activities at work.</param>
    public V1.Violation Write(Violation violation, Schedule? schedule = null)
    {
        var involved = violation switch
        {
            { Link: { } link, Activity: { } j } => [link.Predecessor, j],
            { MaxLag: { } lag, Activity: { } j } => [lag.Other, j],
            { Other: { } other, Activity: { } j } => [other, j],
            { Activity: { } j } => [j],
            { Resource: { } k, Interval: { } interval } when schedule is not null => Users(schedule, k, interval),
            _ => [],
        };
        var message = new V1.Violation
        {
            Kind = KindOf(violation.Kind),
            Message = Describe(violation, involved),
            ActivityIds = { involved.Select(j => project.Activities[j].Id) },
            ResourceId = violation.Resource is { } resource ? project.Resources[resource].Id : "",
        };
        if (violation.Interval is var (start, finish))
        {
            (message.Start, message.Finish) = (start, finish);
        }

        return message;
    }

    private static V1.ViolationKind KindOf(ViolationKind kind) => kind switch
    {
        ViolationKind.Link => V1.ViolationKind.Link,
        ViolationKind.EarliestStart => V1.ViolationKind.EarliestStart,
        ViolationKind.LatestFinish => V1.ViolationKind.LatestFinish,
        ViolationKind.Deadline => V1.ViolationKind.Deadline,
        ViolationKind.PinnedMode or ViolationKind.PinnedStart => V1.ViolationKind.Pin,
        ViolationKind.Capacity => V1.ViolationKind.Capacity,
        ViolationKind.Budget => V1.ViolationKind.Budget,
        ViolationKind.Package => V1.ViolationKind.Package,
        ViolationKind.MaxLag => V1.ViolationKind.MaxLag,
        ViolationKind.DayOff => V1.ViolationKind.Calendar,
        ViolationKind.EarliestFinish => V1.ViolationKind.EarliestFinish,
        _ => V1.ViolationKind.PartnerCap,
    };

    private List<int> Users(Schedule schedule, int resource, Interval interval) =>
    [
        .. Enumerable.Range(0, project.Activities.Length).Where(j =>
            Math.Max(schedule[j].Start, interval.Start) < Math.Min(schedule.FinishOf(project, j), interval.Finish) &&
            schedule.ModeOf(project, j).Demands.Any(demand => demand.Resource == resource)).Take(MostUsers),
    ];

    private string Describe(Violation violation, List<int> involved)
    {
        var (kind, actual, limit) = violation;
        var activity = project.Activities[violation.Activity ?? 0];
        var (name, isMilestone) = (Quote(activity.Id), activity.Modes.All(mode => mode.Duration == 0));
        var resource = violation.Resource is { } k ? Quote(project.Resources[k].Id) : "";
        var sign = violation.Resource is { } used ? project.Resources[used].UnitSign : "";
        var at = violation.Activity is null ? "" : $" on reaching {name}";
        var users = List(involved, j => Quote(project.Activities[j].Id), most: 5);
        string By() => violation.Link is { Lag: not 0 }
            ? timeline.Length(limit - actual)
            : timeline.Between(Math.Min(actual, limit), Math.Max(actual, limit));
        return kind switch
        {
            ViolationKind.Link => $"{name} is {By()} too early for its link: {DescribeLink(violation.Link!.Value)}.",
            ViolationKind.MaxLag => $"{name} is {timeline.Length(actual - limit)} too late for its maximum lag: " +
                $"it must {Describe(violation.MaxLag!.Value)}.",
            ViolationKind.EarliestStart when limit == 0 => $"{name} starts {By()} before the project can.",
            ViolationKind.EarliestStart =>
                $"{name} starts {By()} before " +
                $"{(limit == timeline.Today ? "the status date" : "its earliest start")}, " +
                $"{timeline.Start(limit, isMilestone)}.",
            ViolationKind.DayOff when isMilestone =>
                $"{name} falls at {timeline.Finish(actual)}, outside its working time. " +
                $"Its next working time is {timeline.Start(limit)}.",
            ViolationKind.DayOff =>
                $"{name} starts at {timeline.Start(actual)}, when it does not work. " +
                $"It can start from {timeline.Start(limit)}.",
            ViolationKind.EarliestFinish =>
                $"{name} finishes {By()} before its earliest finish, {timeline.Finish(limit)}.",
            ViolationKind.LatestFinish => $"{name} finishes {By()} after its latest finish, {timeline.Finish(limit)}.",
            ViolationKind.Deadline => $"{name} finishes {By()} after the deadline, {timeline.Finish(limit)}.",
            ViolationKind.PinnedMode when activity.PinnedMode is null =>
                $"{name} cannot change from mode {Quote(activity.Modes[(int)limit].Id)} " +
                $"to {Quote(activity.Modes[(int)actual].Id)}.",
            ViolationKind.PinnedMode =>
                $"{name} is pinned to mode {Quote(activity.Modes[(int)limit].Id)}, " +
                $"but is in {Quote(activity.Modes[(int)actual].Id)}.",
            ViolationKind.PinnedStart =>
                $"{name} is pinned to {timeline.Start(limit, isMilestone)}, " +
                $"but starts {By()} {(actual < limit ? "earlier" : "later")}.",
            ViolationKind.Capacity =>
                $"{resource} is overloaded {timeline.During(violation.Interval!.Value)}: " +
                $"{actual:N0}{sign} needed{(users.Length == 0 ? "" : $" by {users}")}, {limit:N0}{sign} available.",
            ViolationKind.Package => $"{name} splits the package {Quote(project.Packages[(int)limit])}" +
                (violation.Other is { } other ? $", which {Quote(project.Activities[other].Id)} is in." : "."),
            ViolationKind.Budget => $"The budget {resource} is overspent{at}: {actual:N0} used of {limit:N0}.",
            _ => $"The plan engages {Count(actual, "partner")}{at}, and the cap is {limit:N0}.",
        };
    }

    private string Describe(MaxLag lag)
    {
        var by = lag.Lag == 0 ? "by the time"
            : lag.Lag > 0 ? $"at most {timeline.Length(lag.Lag)} after"
            : $"at least {timeline.Length(-lag.Lag)} before";
        return $"{(lag.ToFinish ? "finish" : "start")} {by} " +
            $"{Quote(project.Activities[lag.Other].Id)} {(lag.FromFinish ? "finishes" : "starts")}";
    }

    private string DescribeLink(Link link)
    {
        var lag = link.Lag == 0 ? "" : $"{timeline.Length(Math.Abs(link.Lag))} {(link.Lag > 0 ? "after" : "before")} ";
        return $"it cannot {(link.ToFinish ? "finish" : "start")} until {lag}" +
            $"{Quote(project.Activities[link.Predecessor].Id)} {(link.FromFinish ? "finishes" : "starts")}";
    }
}
