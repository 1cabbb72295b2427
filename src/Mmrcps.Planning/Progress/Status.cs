using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Progress;

/// <summary>
/// How a project stands at its status date: what its own progress says, and what a baseline adds to that.
/// </summary>
internal sealed class Status
{
    /// <param name="plan">The project and its progress.</param>
    /// <param name="baseline">Gives the modes of begun work that does not say.</param>
    /// <param name="isAsPlanned">Whether the baseline was followed wherever no progress is recorded.</param>
    /// <param name="faults">Gets what is missing.</param>
    public Status(StatedPlan plan, NamedBaseline? baseline, bool isAsPlanned, FaultList faults)
    {
        (Stated, Planned, IsAsPlanned) = (plan, plan.Project, isAsPlanned);
        var today = plan.Timeline.Today;
        var begun = plan.Progress
            .Select(entry => (entry.Key, Value: isAsPlanned ? StartedAsPlanned(entry.Key, entry.Value) : entry.Value))
            .Where(entry => HasBegun(entry.Value, Planned.Activities[entry.Key])).ToDictionary();
        var hasDates = begun.Values.Any(stated => (stated.Start ?? stated.Finish) is not null);
        var lacksToday = today is null && begun.Count > 0;
        IsTodayAssumed = lacksToday && hasDates;
        IsUndated = lacksToday && !hasDates;
        today ??= begun.Max(entry => Reached(entry.Value, Planned.Activities[entry.Key]));
        Timeline = today == plan.Timeline.Today ? plan.Timeline : plan.Timeline with { Today = today };
        foreach (var (j, stated) in IsUndated ? [] : begun)
        {
            var activity = Planned.Activities[j];
            var known = activity.PinnedMode ?? baseline?.ModeBegunIn(j, activity, today);
            Begun[j] = BegunWork.Of(stated, known ?? 0, activity.Modes[known ?? 0], Timeline, today ?? 0);
            if (known is null && activity.StatedModes > 1)
            {
                InAssumedModes.Add(j);
            }
        }

        if (begun.Count < plan.Progress.Count)
        {
            var revised = Planned.Activities.Select((one, j) =>
                begun.ContainsKey(j) ? one : Revised(one, j, plan.Progress.GetValueOrDefault(j), faults));
            Planned = Planned with { Activities = [.. revised] };
        }

        if (isAsPlanned && today is { } now)
        {
            AsPlanned.Add(Planned, baseline!, now, Begun);
        }

        // If the baseline was followed, work that records only a remaining duration began when the baseline says.
        StatedProgress StartedAsPlanned(int j, StatedProgress stated) =>
            stated is { Start: null, Finish: null, Percent: null } && baseline!.RowOf(j) is { } row &&
            row.Start >= 0 && row.Start < today && (row.HasBegun || baseline.Today != today)
                ? stated with { Start = row.Start }
                : stated;
    }

    public StatedPlan Stated { get; }

    /// <summary>The project as if nothing had begun.</summary>
    public Project Planned { get; }

    public Timeline Timeline { get; }

    /// <summary>Whether the status date was taken from the progress, for lack of another.</summary>
    public bool IsTodayAssumed { get; }

    /// <summary>Whether there is progress that is not counted, since nothing says when it was made.</summary>
    public bool IsUndated { get; }

    public bool IsAsPlanned { get; }

    /// <summary>By activity.</summary>
    public Dictionary<int, BegunWork> Begun { get; } = [];

    /// <summary>The begun activities that have several modes, and are taken to have begun in the first.</summary>
    public List<int> InAssumedModes { get; } = [];

    /// <summary>
    /// Whether progress shows that work has begun. Files often give work that has not begun a percentage of 0, and all
    /// of its duration as remaining.
    /// </summary>
    private static bool HasBegun(StatedProgress stated, Activity activity) =>
        stated.Start is not null || stated.Finish is not null || stated.Percent > 0 ||
        (stated.Percent is null &&
            activity.Modes.Take(activity.StatedModes).All(mode => stated.Remaining < mode.Duration));

    /// <summary>The time that an activity's progress has reached, if the work so far took as long as planned.</summary>
    private static int? Reached(StatedProgress stated, Activity activity)
    {
        var mode = activity.Modes[activity.PinnedMode ?? 0];
        var done = stated.Remaining is { } left ? (left == 0 ? mode.Duration : 0)
            : (int)((mode.Duration * (stated.Percent ?? 0) / 100) + 1e-9);
        return stated is { Finish: null, Start: { } start }
            ? Math.Min((mode with { Duration = done }).FinishFrom(start), Project.MaxPeriod)
            : stated.Finish;
    }

    /// <summary>For work that has not begun, a remaining duration is a new estimate.</summary>
    private Activity Revised(Activity activity, int j, StatedProgress? stated, FaultList faults)
    {
        if (stated?.Remaining is not { } remaining ||
            activity.Modes.Take(activity.StatedModes).Any(mode => mode.Duration == remaining))
        {
            return activity;
        }

        if ((activity.PinnedMode ?? (activity.StatedModes == 1 ? 0 : null)) is { } m)
        {
            var modes = activity.Modes.SetItem(m, activity.Modes[m] with { Duration = remaining });
            return activity with { Modes = m == 0 ? Stated.Offers?.Remake(j, modes) ?? modes : modes };
        }

        faults.Add(
            new("project.activities[{0}].progress.remaining_duration", j),
            "The activity has not begun, and none of its modes takes this long. Pin a mode, or correct the modes' " +
            "durations.");
        return activity;
    }
}
