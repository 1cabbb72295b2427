using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Advice;

/// <summary>Says where a plan's logic is too weak to trust an optimiser with.</summary>
internal static class LogicWarnings
{
    /// <summary>In a short list, the reader can see for themselves.</summary>
    private const int Smallest = 20;

    /// <summary>The share of open ends that the usual checks of a schedule's quality allow.</summary>
    private const double OpenShare = 0.05;

    public static IEnumerable<string> Of(SolvedPlan plan, int[] drivingPath)
    {
        var activities = plan.Status.Planned.Activities;
        int[] unfinished = [.. Enumerable.Range(0, activities.Length).Where(plan.IsUnfinished)];
        if (unfinished.Length < Smallest)
        {
            yield break;
        }

        var followed = activities.SelectMany(activity => activity.Links, (_, link) => link.Predecessor).ToHashSet();
        var last = drivingPath.LastOrDefault(-1);
        if (Several(j => !followed.Contains(j) && j != last) is { } ends)
        {
            yield return $"{ends} no successor. Nothing but the project's finish waits for such work.";
        }

        if (Several(j => activities[j] is { Links.IsEmpty: true, EarliestStart: 0, PinnedStart: null } &&
            !plan.Status.Begun.ContainsKey(j)) is { } starts)
        {
            yield return $"{starts} no predecessor. Such work is free to start at once.";
        }

        if (drivingPath is [var first, ..] && HeldBy(plan, first) is { } constraint)
        {
            yield return $"The driving path begins at {plan.Label(first)}, which is held by its {constraint}. " +
                "Speeding up the work before it gains nothing.";
        }

        string? Several(Func<int, bool> isOpen) =>
            unfinished.Where(isOpen).ToList() is var open && open.Count > Math.Max(1, OpenShare * unfinished.Length)
                ? $"{open.Count:N0} of the {unfinished.Length:N0} unfinished activities, such as " +
                    $"{List(open[..2], plan.Label)}, have"
                : null;
    }

    private static string? HeldBy(SolvedPlan plan, int j)
    {
        var (activity, timeline) = (plan.Status.Planned.Activities[j], plan.Timeline);
        var (today, isMilestone) = (timeline.Today ?? 0, activity.Modes[0].Duration == 0);
        return plan.Status.Begun.ContainsKey(j) ? null
            : activity.PinnedStart > today ? $"pinned start, {timeline.Start(activity.PinnedStart.Value, isMilestone)}"
            : activity.EarliestFinish > today &&
                activity.EarliestFinish > activity.Modes[0].FinishFrom(activity.EarliestStart)
                ? $"earliest finish, {timeline.Finish(activity.EarliestFinish)}"
            : activity.EarliestStart > today ? $"earliest start, {timeline.Start(activity.EarliestStart, isMilestone)}"
            : null;
    }
}
