using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Import;

/// <summary>
/// Restates a tool's own rules as plain links and dates, so that a forward pass gives the dates that the tool would.
/// Each link that is added or set aside gets a note.
/// </summary>
internal sealed class PlanLogic(ToolPlan plan, Remarks remarks)
{
    private readonly PassedLinks passed = new(plan, remarks);
    private readonly Quota added = Quota.OfLinks(remarks);

    private IEnumerable<ToolTask> Unfinished =>
        plan.Tasks.Where(task => task is { IsActivity: true, HasFinished: false });

    public void Restate()
    {
        TurnLinksOutOfLevelsOfEffort();
        ReplaceOutsideLinks();
        FollowManualSummaries();
        RestateSummaryLinks();
        foreach (var task in Unfinished)
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            Bridge(task);
            FollowResumptions(task);
            CountLagsFromStatus(task);
            DropBrokenLinks(task);
            if (task is { Anchor: not Anchor.None, HasBegun: false })
                task.EarliestStart = task.Start ?? task.EarliestStart;
            else if (IsSavedLate(task))
            {
                Note(
                    task,
                    $"{Name(task)} is saved later than its links and constraints need, as after levelling. "
                    + "It gets its early date.");
            }
        }
    }

    private static string Name(ToolTask task) => Wording.Quote(task.Id);

    private static ToolLink Doubted(ToolLink link) => link with { IsDoubtful = true, Origin = LinkOrigin.Implied };

    private void Note(ToolTask task, string message) => remarks.Note(task.Location, message);

    // A link out of a level of effort drives nothing. It only says where that begins or ends, so it is turned round.
    private void TurnLinksOutOfLevelsOfEffort()
    {
        foreach (var task in plan.Tasks.Where(task => task.Kind != TaskKind.LevelOfEffort))
        {
            foreach (var link in task.Links.Where(link => link.Predecessor.Kind == TaskKind.LevelOfEffort))
            {
                link.Predecessor.Links.Add(
                    new(task, LinkTypes.Between(link.ToFinish, link.FromFinish), -link.Lag, link.Calendar));
            }

            task.Links.RemoveAll(link => link.Predecessor.Kind == TaskKind.LevelOfEffort);
        }

        foreach (var span in plan.Tasks.Where(task => task.Kind == TaskKind.LevelOfEffort))
            span.Links.RemoveAll(link => link.Predecessor.Kind is TaskKind.LevelOfEffort or TaskKind.Absent);
    }

    // Work in another project stays where the file has it.
    private void ReplaceOutsideLinks()
    {
        foreach (var task in Unfinished)
        {
            foreach (var link in task.Links.Where(IsOutside))
            {
                Hold(task, link);
                Note(
                    task,
                    $"{Name(task)} follows {Name(link.Predecessor)} of another project, whose dates are taken as "
                    + "fixed.");
            }

            task.Links.RemoveAll(IsOutside);
        }

        static bool IsOutside(ToolLink link) => link.Predecessor is { Kind: TaskKind.Absent, Anchor: Anchor.Manual };
    }

    // A summary that is placed by hand keeps its own dates, and what follows it counts from those. Its members start no
    // sooner than it, unless the file shows that one does.
    private void FollowManualSummaries()
    {
        foreach (var task in Unfinished.Where(task => task is { HasBegun: false, Anchor: Anchor.None }))
        {
            var owners = task.Ancestors.Prepend(task).ToList();
            foreach (var summary in owners.Where(summary => IsManual(summary) && !(task.Start < summary.Start)))
                task.Floor = Moments.Later(task.Floor, summary.Start);
            foreach (var link in owners.SelectMany(owner => owner.Links)
                .Where(link => IsManual(link.Predecessor) && !IsBroken(task, link)))
            {
                Hold(task, link);
                Note(task, $"{Name(task)} follows the summary {Name(link.Predecessor)}, whose dates are set by hand.");
            }
        }

        // The tool does not wait for members that run past their summary's finish.
        var overrun = plan.Tasks.Where(task => task.IsActivity)
            .SelectMany(task => task.Ancestors.Where(summary => IsManual(summary) && task.Finish > summary.Finish))
            .ToHashSet();
        plan.Tasks.ForEach(task => task.Links.RemoveAll(link => link.FromFinish && overrun.Contains(link.Predecessor)));

        static bool IsManual(ToolTask task) => task is { Kind: TaskKind.Summary, Anchor: Anchor.Manual };
    }

    // Keeps a task behind a link whose predecessor stays where the file has it.
    private static void Hold(ToolTask task, ToolLink link)
    {
        var time = link.EarliestAsSaved;
        if (link.ToFinish)
            task.EarliestFinish = Moments.Later(task.EarliestFinish, time);
        else
            task.Floor = Moments.Later(task.Floor, time);
    }

    // A project's link to or from a group holds for each of its members. A tool's summary differs: it starts with its
    // first activity and finishes with its last, so the links at those two ends are moved to those activities.
    private void RestateSummaryLinks()
    {
        Dictionary<ToolTask, ToolTask> first = [], last = [];
        HashSet<ToolTask> withFixedWork = [];
        foreach (var task in plan.Tasks.Where(task => task.IsActivity))
        {
            foreach (var summary in task.Ancestors)
            {
                if (!first.TryGetValue(summary, out var opener) || task.Start < opener.Start)
                    first[summary] = task;
                if (!(last.GetValueOrDefault(summary)?.Finish > task.Finish))
                    last[summary] = task;
                if (task.IsFixed)
                    withFixedWork.Add(summary);
            }
        }

        var members = plan.Tasks.Where(task => task is { Parent: not null, Kind: not TaskKind.LevelOfEffort })
            .ToLookup(task => task.Parent!);
        foreach (var task in plan.Tasks.Where(task => task.Kind != TaskKind.LevelOfEffort))
        {
            MoveLinksFromStarts(task, first);
            if (task.Kind != TaskKind.Summary)
                continue;
            if (last.TryGetValue(task, out var closer))
                MoveLinksToFinish(task, closer);

            // Members that keep their dates must be free to set the summary's links aside, each for itself.
            if (withFixedWork.Contains(task) || task.Anchor == Anchor.Manual
                || task.Links.Exists(link => link.Predecessor.Kind == TaskKind.Absent))
                HandDownLinks(task, members[task]);
        }
    }

    private void MoveLinksFromStarts(ToolTask task, Dictionary<ToolTask, ToolTask> firstOfSummary)
    {
        for (var i = 0; i < task.Links.Count; i++)
        {
            var link = task.Links[i];
            if (link.FromFinish || !firstOfSummary.TryGetValue(link.Predecessor, out var opener))
                continue;
            Note(
                task,
                $"The start of {Name(link.Predecessor)} is taken as that of {Name(opener)}, which is first in it now.");
            task.Links[i] = link with { Predecessor = opener, Percent = 0, Origin = LinkOrigin.Implied };
        }
    }

    private void MoveLinksToFinish(ToolTask summary, ToolTask closer)
    {
        if (!summary.Links.Exists(link => link.ToFinish))
            return;
        Note(summary, $"The finish of {Name(summary)} is taken as that of {Name(closer)}, which is last in it now.");
        Add(closer, summary.Links.Where(link => link.ToFinish));
        summary.Links.RemoveAll(link => link.ToFinish);
    }

    private void HandDownLinks(ToolTask summary, IEnumerable<ToolTask> members)
    {
        foreach (var member in members)
            Add(member, summary.Links.Select(link => summary.Anchor == Anchor.Manual ? Doubted(link) : link));
        summary.Links.Clear();
    }

    // Links a task to the unfinished work that its inactive or finished predecessors wait for.
    private void Bridge(ToolTask task)
    {
        var through = task.Links.FindAll(link => passed.Passes(link.Predecessor));
        task.Links.RemoveAll(link => link.Predecessor.Kind == TaskKind.Absent);
        HashSet<ToolLink>? known = null;
        foreach (var link in through)
        {
            foreach (var earlier in passed.Through(link.Predecessor))
                AddBridge(task, earlier, link, known ??= [.. task.Links.Select(Doubted)]);
        }
    }

    private void AddBridge(ToolTask task, ToolLink earlier, ToolLink link, HashSet<ToolLink> known)
    {
        var bridge = earlier with { Type = LinkTypes.Between(earlier.FromFinish, link.ToFinish), IsDoubtful = true };
        added.Take(1, task.Location);
        if (!known.Add(bridge) || IsBroken(task, bridge))
            return;
        task.Links.Add(bridge);
        Note(
            task,
            $"{Name(task)} is linked to {Name(earlier.Predecessor)}, whose delay {Name(link.Predecessor)} passes on "
            + $"although it {(link.Predecessor.HasFinished ? "has finished" : "is inactive")}.");
    }

    // Primavera may count a start-to-start lag from when its begun predecessor resumes. A project has no such link, but
    // the remaining work has a fixed length, so a negative lag from its finish reaches the same time.
    private void FollowResumptions(ToolTask task)
    {
        if (!plan.LagsFromResumption || plan.Status is not { } today)
            return;
        foreach (var link in task.Links.FindAll(
            link => link.Type == LinkType.StartToStart && IsHeldUp(link.Predecessor)))
        {
            var other = link.Predecessor;
            var left = (int)Math.Max(0, link.Lag - Math.Max(0, link.Calendar.Between(other.Start!.Value, today)));
            Add(
                task,
                [new(other, LinkType.FinishToStart, left - other.Remaining, other.Calendar) { IsDoubtful = true }]);
            Note(task, $"{Name(task)} starts with {Name(other)}, so it waits for the rest of that to begin.");
        }

        bool IsHeldUp(ToolTask other) =>
            other is { IsActivity: true, HasBegun: true, HasFinished: false, Remaining: > 0 }
            && (other.Floor > today ||
                (plan.ProgressRule != ProgressRule.Override && other.Links.Exists(link => link.IsPending)));
    }

    // This is skipped where the saved dates keep to the whole lag, which shows that the tool did not count it this way.
    private void CountLagsFromStatus(ToolTask task)
    {
        for (var i = 0; i < task.Links.Count; i++)
        {
            var (link, from) = (task.Links[i], task.Links[i].Predecessor);
            var end = link.FromFinish ? from.Finish : from.Start;
            var actual = link.IsPending ? null : end;
            if (plan.Served(link, actual) is > 0 and var served && (task.Finish is null || IsBroken(task, link)))
            {
                task.Links[i] = link with { Served = served };
                Note(
                    task,
                    $"{Name(from)} has an actual date after the data date, so {Name(task)} follows it from the data "
                    + "date.");
            }
        }
    }

    private void DropBrokenLinks(ToolTask task)
    {
        var broken = task.Links.FindAll(link => task.IsFixed
            ? IsBroken(task, link) || link.Predecessor.Finish is null
            : (link.IsDoubtful || FinishedAfterStatus(link.Predecessor)) && IsBroken(task, link));
        task.Links.RemoveAll(broken.ToHashSet().Contains);
        if (broken.Count > 0)
        {
            Note(
                task,
                $"The file has {Name(task)} sooner than its link to {Name(broken[0].Predecessor)} allows, so it keeps "
                + "its date and the links that it breaks are set aside.");
        }
    }

    private bool FinishedAfterStatus(ToolTask task) => task.HasFinished && task.Finish > plan.Status;

    // Whether the saved dates are later than every link and constraint needs.
    private static bool IsSavedLate(ToolTask task)
    {
        var owners = task.Ancestors.Append(task).ToList();
        var links = owners.SelectMany(owner => owner.Links)
            .Select(link => (link.ToFinish, Time: link.EarliestAsSaved))
            .ToList();
        return task is { HasBegun: false, IsAlap: false, HasExpectedFinish: false }
            && (task.Start, task.Finish) is ({ } start, { } finish)
            && links.TrueForAll(link => link.Time is not null)
            && links.Concat(owners.Select(owner => (ToFinish: false, Time: owner.EarliestStart)))
                .Append((ToFinish: false, Time: task.Floor))
                .Append((ToFinish: true, Time: task.EarliestFinish))
                .All(limit => limit.Time is not { } time
                    || task.Calendar.Between(time, limit.ToFinish ? finish : start) > 0);
    }

    private static bool IsBroken(ToolTask task, ToolLink link) =>
        link.EarliestAsSaved is { } allowed
        && (link.ToFinish ? task.Finish : task.RemainingStart) is { } saved
        && (task.Calendar.Between(saved, allowed) > 0 || (task.Duration == 0 && allowed > saved));

    private void Add(ToolTask task, IEnumerable<ToolLink> links)
    {
        foreach (var link in links)
        {
            added.Take(1, task.Location);
            task.Links.Add(link with { Origin = LinkOrigin.Implied });
        }
    }
}
