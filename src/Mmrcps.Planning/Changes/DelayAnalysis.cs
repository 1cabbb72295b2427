using Mmrcps.Engine;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Changes;

/// <summary>
/// Turns the old project into the new one step by step, and charges each step with what it does to the finish. So the
/// causes add up, as in a half-step delay analysis.
/// </summary>
internal sealed class DelayAnalysis
{
    /// <summary>
    /// Measuring one change alone takes a pass over the project. The passes for one kind of change may place this many
    /// activities in all, and its remaining changes are then measured together.
    /// </summary>
    private const int MostPlacementsOfAKind = 100_000;

    private const int MostAlone = 40, MostNamed = 50;

    private readonly Update old, next;
    private readonly Differences differences;
    private readonly Translation toNew;
    private readonly CancellationToken cancellation;
    private readonly List<V1.ChangeCause> causes = [];
    private EarlySchedule now;

    public DelayAnalysis(Update old, Update next, CancellationToken cancellation)
    {
        (this.old, this.next, this.cancellation, now) = (old, next, cancellation, old.Early);
        (differences, toNew) = (new(old, next), new(old.Timeline, next.Timeline));
    }

    /// <summary>By kind, how many changes there were, whether or not they moved the finish.</summary>
    public Dictionary<V1.ChangeKind, int> Counts { get; } = [];

    /// <summary>The causes, in the order in which they were applied.</summary>
    public List<V1.ChangeCause> Run()
    {
        differences.ApplyProgress();
        var progressed = Reschedule()!;
        var drifting = Drifting(progressed);
        Charge(V1.ChangeKind.Progress, progressed, drifting, periods => DescribeProgress(drifting, periods));
        for (var kind = V1.ChangeKind.Duration; kind < V1.ChangeKind.Calendar; kind++)
        {
            Apply(kind);
        }

        ChargeTheRest();
        return causes;
    }

    private static string DescribeSeveral(V1.ChangeKind kind, int count) => $"{count:N0} other " + kind switch
    {
        V1.ChangeKind.Duration => "durations changed",
        V1.ChangeKind.NewWork => "activities are new",
        V1.ChangeKind.RemovedWork => "activities were removed",
        V1.ChangeKind.Link => "activities have new links",
        _ => "activities have new constraints",
    };

    /// <summary>
    /// Applies the changes of one kind. Those on the driving path, before or after them, are measured one by one. The
    /// rest seldom move the finish, and are measured together.
    /// </summary>
    private void Apply(V1.ChangeKind kind)
    {
        var left = differences.Of(kind).ToDictionary(difference => difference.Activity);
        Counts[kind] = left.Count;
        if (left.Count == 0)
        {
            return;
        }

        var path = PathWithAll(left.Values);
        List<Difference> applied = [];
        var mostAlone = Math.Clamp(MostPlacementsOfAKind / differences.Activities.Length, 2, MostAlone);
        for (var measured = 0; measured < mostAlone; measured++)
        {
            var activity = path.Concat(now.DrivingPath).FirstOrDefault(left.ContainsKey, -1);
            if (!left.Remove(activity, out var difference))
            {
                break;
            }

            difference.Apply();
            applied.Add(difference);
            Measure();
        }

        applied.AddRange(left.Values);
        left.Values.ToList().ForEach(difference => difference.Apply());
        Measure();

        // Half of a reversed link is a cycle, so it is measured with the changes that follow it.
        void Measure()
        {
            if (applied.Count > 0 && Reschedule() is { } after)
            {
                var together = applied;
                Charge(kind, after, together.Select(one => one.Activity),
                    _ => together is [var only] ? only.Summary() : DescribeSeveral(kind, together.Count));
                applied = [];
            }
        }
    }

    /// <summary>The driving path as it would be with all of these changes, which are then undone.</summary>
    private int[] PathWithAll(IEnumerable<Difference> all)
    {
        var (activities, progress) = (differences.Activities.ToArray(), differences.Progress.ToList());
        all.ToList().ForEach(difference => difference.Apply());
        var path = Reschedule()?.DrivingPath ?? [];
        activities.CopyTo(differences.Activities, 0);
        differences.Progress.Clear();
        progress.ForEach(one => differences.Progress.Add(one.Key, one.Value));
        return path;
    }

    /// <summary>
    /// Any slip that no other change explains comes from the calendars, or from an earlier start date.
    /// </summary>
    private void ChargeTheRest()
    {
        var slip = next.Timeline.Work.WorkedWithin(toNew.Finish(old.Early.Finish), next.Early.Finish);
        var periods = slip - SlipTo(now.Finish);
        var changed = next.Early.DrivingPath.Select(i => differences.Positions[i]).Union(now.DrivingPath)
            .Where(differences.HasNewCalendar).ToList();
        var startsSooner = changed.Count == 0 && periods < 0 && toNew.Start(0) > 0;
        Add(
            startsSooner ? V1.ChangeKind.Constraint : V1.ChangeKind.Calendar,
            periods,
            changed,
            _ => startsSooner ? $"The project now starts on {next.Timeline.Start(0)}"
                : changed.Count == 0 ? "Working time changed"
                : $"The working time of {List(changed, differences.Label, most: 2)} changed");
    }

    /// <summary>Null if the links form a cycle.</summary>
    private EarlySchedule? Reschedule() => Cycles.Find(differences.Activities).Any() ? null : EarlySchedule.Of(
        new StatedPlan(
            new Project([], [.. differences.Activities]) { Calendar = old.Plan.Project.Calendar },
            differences.Progress,
            old.Plan.Timeline with { Today = differences.Today },
            next.Plan.OverridesLinks),
        cancellation);

    /// <summary>
    /// The activities that added to the project's slip or gain, the largest first. It follows the driving path back,
    /// and on through the work that has finished since the old update.
    /// </summary>
    private List<int> Drifting(EarlySchedule after)
    {
        var (path, work) = (after.DrivingPath.Reverse().ToList(), old.Timeline.Work);
        while (path is [.., var first] && differences.Activities[first].Links.Select(link => link.Predecessor)
            .Where(i => after.IsFinished(i) && !old.Early.IsFinished(i)).ToList() is [_, ..] finished)
        {
            path.Add(finished.MaxBy(i => after.Finishes[i]));
        }

        path.RemoveAll(j => j >= old.Early.Finishes.Length);
        var sign = Math.Sign(after.Finish - old.Early.Finish);
        List<int> slips = [.. path.Select(j => work.WorkedWithin(old.Early.Finishes[j], after.Finishes[j])), 0];

        // Work that only follows a delay can seem to add to it when it crosses days off, so it is not blamed.
        bool IsOwnDoing(int j) => after.Status.Begun.ContainsKey(j) || j == after.DrivingPath[0];
        return [.. path.Select((j, i) => (j, Drift: sign * (slips[i] - slips[i + 1])))
            .Where(one => one.Drift > 0 && IsOwnDoing(one.j)).OrderByDescending(one => one.Drift).Select(one => one.j)];
    }

    private string DescribeProgress(List<int> drifting, int periods) =>
        (periods > 0 ? "Work fell behind" : "Work got ahead") +
        (drifting.Count == 0 ? "" : $", most of all on {List(drifting.Take(3).ToList(), differences.Label)}");

    private void Charge(V1.ChangeKind kind, EarlySchedule after, IEnumerable<int> activities, Func<int, string> summary)
    {
        Add(kind, SlipTo(after.Finish) - SlipTo(now.Finish), activities, summary);
        now = after;
    }

    private void Add(V1.ChangeKind kind, int periods, IEnumerable<int> activities, Func<int, string> summary)
    {
        if (periods != 0)
        {
            var ids = activities.Take(MostNamed).Select(j => differences.Activities[j].Id);
            causes.Add(new() { Kind = kind, Periods = periods, Summary = summary(periods), ActivityIds = { ids } });
        }
    }

    /// <summary>
    /// How far a finish is from the old one: working time on the old calendar, in the new project's periods.
    /// </summary>
    private int SlipTo(int finish) => toNew.Length(old.Timeline.Work.WorkedWithin(old.Early.Finish, finish));
}
