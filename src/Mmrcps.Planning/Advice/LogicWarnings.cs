using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Advice;

/// <summary>Says where a plan's logic is too weak to trust an optimiser with.</summary>
internal static class LogicWarnings
{
    /// <summary>A plan with fewer unfinished activities gets no warnings, since its reader can see the gaps.</summary>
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
        if (OpeningIfMany(j => !followed.Contains(j) && j != last) is { } ends)
        {
            yield return $"{ends} no successor. Nothing but the project's finish waits for such work.";
        }

        if (OpeningIfMany(j => activities[j] is { Links.IsEmpty: true, EarliestStart: 0, PinnedStart: null } &&
            !plan.Status.Begun.ContainsKey(j)) is { } starts)
        {
            yield return $"{starts} no predecessor. Such work is free to start at once.";
        }

        if (drivingPath is [var first, ..] && HeldBy(plan, first) is { } constraint)
        {
            yield return $"The driving path begins at {plan.Label(first)}, which is held by its {constraint}. " +
                "Speeding up the work before it gains nothing.";
        }

        // The start of a warning, or null if no more activities are open than is usual.
        string? OpeningIfMany(Func<int, bool> isOpen) =>
            unfinished.Where(isOpen).ToList() is var open && open.Count > Math.Max(1, OpenShare * unfinished.Length)
                ? $"{open.Count:N0} of the {unfinished.Length:N0} unfinished activities, such as " +
                    $"{List(open[..2], plan.Label)}, have"
                : null;
    }

    /// <summary>The date constraint that holds an activity back, in words, if there is one.</summary>
    private static string? HeldBy(SolvedPlan plan, int j)
    {
        var (activity, timeline) = (plan.Status.Planned.Activities[j], plan.Timeline);
        var (today, isMilestone) = (timeline.Today ?? 0, activity.Modes[0].Duration == 0);
        var (pin, start, finish) = (activity.PinnedStart, activity.EarliestStart, activity.EarliestFinish);
        return activity switch
        {
            _ when plan.Status.Begun.ContainsKey(j) => null,
            _ when pin > today => $"pinned start, {timeline.Start(pin.Value, isMilestone)}",
            _ when finish > today && finish > activity.Modes[0].FinishFrom(start) =>
                $"earliest finish, {timeline.Finish(finish)}",
            _ when start > today => $"earliest start, {timeline.Start(start, isMilestone)}",
            _ => null,
        };
    }
}
