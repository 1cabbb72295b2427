using Mmrcps.Engine;
using Mmrcps.Planning.Requests;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Changes;

/// <summary>One way in which one activity differs.</summary>
/// <param name="Activity">Its position among the old activities and then the new ones.</param>
/// <param name="Apply">Makes the change.</param>
/// <param name="Summary">Says what it is.</param>
internal sealed record Difference(int Activity, Action Apply, Func<string> Summary);

/// <summary>
/// Holds a plan that begins as the old project, and lists the changes that turn it into the new one. It stays on the
/// old timeline and calendars. New activities follow the old ones, and take no time until they are added.
/// </summary>
internal sealed class Differences
{
    private readonly Update old, next;
    private readonly Translation translation;

    // By activity, what the new project has. Null if it was removed.
    private readonly Activity?[] wanted;
    private readonly Dictionary<int, StatedProgress> wantedProgress;
    private readonly V1.Activity[] sources;

    public Differences(Update old, Update next)
    {
        (this.old, this.next, translation) = (old, next, new(next.Timeline, old.Timeline));
        var (before, after, count) = (old.Plan.Project.Activities, next.Plan.Project.Activities, OldCount);
        Positions = [.. after.Select(activity => old.Reader.ActivityIds.TryFind(activity.Id, out var j) ? j : count++)];
        (Activities, wanted, sources) = (new Activity[count], new Activity?[count], new V1.Activity[count]);
        before.CopyTo(Activities);
        old.Reader.Source.Activities.CopyTo(sources, 0);
        foreach (var (i, j) in Positions.Index())
        {
            (wanted[j], sources[j]) = (translation.Of(after[i], Positions), next.Reader.Source.Activities[i]);
            Activities[j] ??= Placeholder(after[i] with { Links = [] });
        }

        Progress = new(old.Plan.Progress);
        wantedProgress = next.Plan.Progress.ToDictionary(one => Positions[one.Key], one => translation.Of(one.Value));
    }

    /// <summary>By activity of the new project, where it is here.</summary>
    public int[] Positions { get; }

    public Activity[] Activities { get; }

    public Dictionary<int, StatedProgress> Progress { get; }

    /// <summary>The new status date.</summary>
    public int? Today => next.Timeline.Today is { } today ? Translation.Clamp(translation.Start(today)) : null;

    private int OldCount => old.Plan.Project.Activities.Length;

    private IEnumerable<int> Kept => Enumerable.Range(0, OldCount).Where(j => wanted[j] is not null);

    public string Label(int j) => Labels.NameAndId(sources[j].Name, sources[j].Id);

    public void ApplyProgress() => Kept.ToList().ForEach(TakeProgress);

    public List<Difference> Of(V1.ChangeKind kind) => kind switch
    {
        V1.ChangeKind.Duration => Durations(),
        V1.ChangeKind.NewWork => NewWork(),
        V1.ChangeKind.RemovedWork => RemovedWork(),
        V1.ChangeKind.Link => Links(),
        _ => Constraints(),
    };

    /// <summary>Whether an activity that is in both projects has other working times in the new one.</summary>
    public bool HasNewCalendar(int j) => j < OldCount && wanted[j]?.Modes[0].Calendar is { } now &&
        Activities[j].Modes[0].Calendar is var was && !(now.IsWithin(was) && was.IsWithin(now));

    /// <summary>Keeps an activity's position and links, and takes no time.</summary>
    private static Activity Placeholder(Activity activity) => new(activity.Id, [new("", 0, 0, [])], activity.Links);

    private static (int, LinkType, int, double) Terms(Link link) =>
        (link.Predecessor, link.Type, link.Lag, link.Percent);

    private void TakeProgress(int j)
    {
        Progress.Remove(j);
        if (wantedProgress.TryGetValue(j, out var progress))
        {
            Progress[j] = progress;
        }
    }

    private List<Difference> Durations() =>
    [
        .. from j in Kept
           let was = Activities[j].Modes[0]
           let now = wanted[j]!.Modes[0].Duration
           where now != was.Duration
           select new Difference(
               j,
               () => Activities[j] = Activities[j] with { Modes = [was with { Duration = now }] },
               () => $"{Label(j)} now takes {old.Timeline.Length(now)}, not {old.Timeline.Length(was.Duration)}"),
    ];

    private List<Difference> NewWork()
    {
        var successors =
            Kept.SelectMany(j => wanted[j]!.Links, (j, link) => (j, link)).ToLookup(one => one.link.Predecessor);
        return [.. Enumerable.Range(OldCount, Activities.Length - OldCount).Select(j => new Difference(
            j, () => Add(j), () =>
                $"{Label(j)} is new, and takes {old.Timeline.Length(wanted[j]!.Modes[0].Duration)}"))];

        void Add(int j)
        {
            Activities[j] = wanted[j]!;
            TakeProgress(j);
            foreach (var (successor, link) in successors[j])
            {
                Activities[successor] = Activities[successor] with { Links = Activities[successor].Links.Add(link) };
            }
        }
    }

    /// <summary>Removing work that had already finished changes no date, so it is not listed.</summary>
    private List<Difference> RemovedWork() =>
    [
        .. from j in Enumerable.Range(0, OldCount)
           where wanted[j] is null && !old.Early.IsFinished(j)
           select new Difference(
               j,
               () =>
               {
                   Activities[j] = Placeholder(Activities[j]);
                   TakeProgress(j);
               },
               () => $"{Label(j)} was removed"),
    ];

    /// <summary>A link that is the same in both keeps its old calendar.</summary>
    private List<Difference> Links() =>
    [
        .. from j in Enumerable.Range(0, OldCount)
           let was = Activities[j].Links
           let now = wanted[j]?.Links ?? []
           let gone = was.ExceptBy(now.Select(Terms), Terms).ToList()
           let added = now.ExceptBy(was.Select(Terms), Terms).ToList()
           where gone.Count + added.Count > 0
           select new Difference(
               j,
               () => Activities[j] =
                   Activities[j] with { Links = [.. was.IntersectBy(now.Select(Terms), Terms), .. added] },
               () => $"{Label(j)} {Describe(gone, added)}"),
    ];

    private string Describe(List<Link> gone, List<Link> added)
    {
        var (before, after) = (gone.ConvertAll(link => link.Predecessor), added.ConvertAll(link => link.Predecessor));
        (string Words, List<int> Predecessors)[] parts =
        [
            ("now waits for", [.. after.Except(before)]),
            ("no longer waits for", [.. before.Except(after)]),
            ("has another type of link or lag from", [.. after.Intersect(before)]),
        ];
        return string.Join(
            ", and ",
            parts.Where(part => part.Predecessors.Count > 0).Select(
                part => $"{part.Words} {List(part.Predecessors, Label, 2)}"));
    }

    /// <summary>
    /// The dates that can still hold an activity back. Those that have passed cannot, and nor can a limit on the start
    /// of work that has begun.
    /// </summary>
    private (int Finish, (int, int?)? Start) BindingDates(int j, Activity activity) => (
        Math.Max(activity.EarliestFinish, Today ?? 0),
        Progress.GetValueOrDefault(j)?.Start is null
            ? (Math.Max(activity.EarliestStart, Today ?? 0), activity.PinnedStart)
            : null);

    private List<Difference> Constraints() =>
    [
        .. from j in Kept
           let was = Activities[j]
           let now = wanted[j]!
           where BindingDates(j, was) != BindingDates(j, now)
           select new Difference(
               j,
               () => Activities[j] = was with
               {
                   EarliestStart = now.EarliestStart,
                   EarliestFinish = now.EarliestFinish,
                   PinnedStart = now.PinnedStart,
               },
               () => Describe(j, was, now)),
    ];

    private string Describe(int j, Activity was, Activity now)
    {
        var (timeline, isMilestone) = (old.Timeline, now.Modes[0].Duration == 0);
        var isFree = now.EarliestStart == Translation.Clamp(translation.Start(0));
        return (was.PinnedStart != now.PinnedStart, was.EarliestFinish != now.EarliestFinish) switch
        {
            (true, _) when now.PinnedStart is { } pin =>
                $"{Label(j)} is now pinned to {timeline.Start(pin, isMilestone)}",
            (true, _) => $"{Label(j)} is no longer pinned",
            (_, true) when now.EarliestFinish > 0 =>
                $"{Label(j)} now cannot finish before {timeline.Finish(now.EarliestFinish)}",
            (_, true) => $"{Label(j)} no longer has an earliest finish",
            _ when isFree && was.EarliestStart == 0 => $"The project now starts on {timeline.Start(now.EarliestStart)}",
            _ when isFree => $"{Label(j)} no longer has an earliest start",
            _ => $"{Label(j)} now cannot start before {timeline.Start(now.EarliestStart, isMilestone)}",
        };
    }
}
