using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// Restates a tool's own rules as plain links and dates, so that a forward pass gives the dates that the tool would.
/// Each link that is added or set aside gets a note.
/// </summary>
internal sealed class PlanLogic(ToolPlan plan, Remarks remarks)
{
    private readonly PassedLinks passed = new(plan, remarks);
    private int added;

    private IEnumerable<ToolTask> Unfinished =>
        plan.Tasks.Where(task => task is { IsActivity: true, HasFinished: false });

    public void Restate()
    {
        TieSpans();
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

    private void Note(ToolTask task, string message) => remarks.Note(new Location(task.Line), message);

    // A link out of a level of effort only says where that ends or begins.
    private void TieSpans()
    {
        foreach (var task in plan.Tasks.Where(task => task.Kind != TaskKind.Span))
        {
            foreach (var link in task.Links.Where(link => link.Predecessor.Kind == TaskKind.Span))
            {
                link.Predecessor.Links.Add(
                    new(task, ToolLink.TypeOf(link.ToFinish, link.FromFinish), -link.Lag, link.Calendar));
            }

            task.Links.RemoveAll(link => link.Predecessor.Kind == TaskKind.Span);
        }

        foreach (var span in plan.Tasks.Where(task => task.Kind == TaskKind.Span))
            span.Links.RemoveAll(link => link.Predecessor.Kind is TaskKind.Span or TaskKind.Absent);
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
                task.Floor = ToolTask.Later(task.Floor, summary.Start);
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
        var time = link.Earliest(link.Predecessor.Start, link.Predecessor.Finish);
        if (link.ToFinish)
            task.EarliestFinish = ToolTask.Later(task.EarliestFinish, time);
        else
            task.Floor = ToolTask.Later(task.Floor, time);
    }

    private void RestateSummaryLinks()
    {
        Dictionary<ToolTask, ToolTask> first = [], last = [];
        HashSet<ToolTask> anchored = [];
        foreach (var task in plan.Tasks.Where(task => task.IsActivity))
        {
            foreach (var summary in task.Ancestors)
            {
                first[summary] = first.TryGetValue(summary, out var one) && !(task.Start < one.Start) ? one : task;
                last[summary] = last.TryGetValue(summary, out var other) && other.Finish > task.Finish ? other : task;
                if (task.Anchor > Anchor.Delay)
                    anchored.Add(summary);
            }
        }

        var members = plan.Tasks.Where(task => task.Parent is not null).ToLookup(task => task.Parent!);
        foreach (var task in plan.Tasks.Where(task => task.Kind != TaskKind.Span))
        {
            for (var i = 0; i < task.Links.Count; i++)
            {
                // A group's link holds for each member, but a summary starts with its first and ends with its last.
                if (task.Links[i] is { FromFinish: false } link && first.TryGetValue(link.Predecessor, out var opener))
                {
                    Note(
                        task,
                        $"The start of {Name(link.Predecessor)} is taken as that of {Name(opener)}, which is first in "
                        + "it now.");
                    task.Links[i] = link with { Predecessor = opener, Percent = 0, Origin = LinkOrigin.Implied };
                }
            }

            if (task.Kind != TaskKind.Summary)
                continue;
            if (last.TryGetValue(task, out var closer) && task.Links.Exists(link => link.ToFinish))
            {
                Note(task, $"The finish of {Name(task)} is taken as that of {Name(closer)}, which is last in it now.");
                Add(closer, task.Links.Where(link => link.ToFinish));
                task.Links.RemoveAll(link => link.ToFinish);
            }

            // Members that keep their dates must be free to set the summary's links aside, each for itself.
            var isHandedDown = anchored.Contains(task) || task.Anchor == Anchor.Manual
                || task.Links.Exists(link => link.Predecessor.Kind == TaskKind.Absent);
            foreach (var member in isHandedDown ? members[task].Where(member => member.Kind != TaskKind.Span) : [])
                Add(member, task.Links.Select(link => task.Anchor == Anchor.Manual ? Doubted(link) : link));
            if (isHandedDown)
                task.Links.Clear();
        }
    }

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
        var bridge = earlier with { Type = ToolLink.TypeOf(earlier.FromFinish, link.ToFinish), IsDoubtful = true };
        Count(task);
        if (!known.Add(bridge) || IsBroken(task, bridge))
            return;
        task.Links.Add(bridge);
        Note(
            task,
            $"{Name(task)} is linked to {Name(earlier.Predecessor)}, whose delay {Name(link.Predecessor)} passes on "
            + $"although it {(link.Predecessor.HasFinished ? "has finished" : "is inactive")}.");
    }

    // What remains of begun work has a fixed length, so a lag back from its finish is one from when it resumes.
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
            && (other.Floor > today || (plan.ProgressRule != ProgressRule.Override && other.Links.Exists(link =>
                link.FromFinish ? !link.Predecessor.HasFinished : !link.Predecessor.HasBegun)));
    }

    // Saved dates that keep to the whole lag show that the file was not scheduled so.
    private void CountLagsFromStatus(ToolTask task)
    {
        for (var i = 0; i < task.Links.Count; i++)
        {
            var (link, from) = (task.Links[i], task.Links[i].Predecessor);
            var actual = link.FromFinish ? (from.HasFinished ? from.Finish : null) : from.HasBegun ? from.Start : null;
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
        var mayBreak = task.Anchor > Anchor.Delay;
        var broken = task.Links.FindAll(link =>
            (mayBreak || link.IsDoubtful || (link.Predecessor.HasFinished && link.Predecessor.Finish > plan.Status))
            && (IsBroken(task, link) || (mayBreak && link.Predecessor.Finish is null)));
        task.Links.RemoveAll(broken.ToHashSet().Contains);
        if (broken.Count > 0)
        {
            Note(
                task,
                $"The file has {Name(task)} sooner than its link to {Name(broken[0].Predecessor)} allows, so it keeps "
                + "its date and the links that it breaks are set aside.");
        }
    }

    private static bool IsSavedLate(ToolTask task)
    {
        var owners = task.Ancestors.Append(task).ToList();
        var links = owners.SelectMany(owner => owner.Links)
            .Select(link => (link.ToFinish, Time: link.Earliest(link.Predecessor.Start, link.Predecessor.Finish)))
            .ToList();
        return task is { HasBegun: false, IsLate: false, HasExpectedFinish: false }
            && (task.Start, task.Finish) is ({ } start, { } finish)
            && links.TrueForAll(link => link.Time is not null)
            && links.Concat(owners.Select(owner => (ToFinish: false, Time: owner.EarliestStart)))
                .Append((ToFinish: false, Time: task.Floor))
                .Append((ToFinish: true, Time: task.EarliestFinish))
                .All(limit => limit.Time is not { } time
                    || task.Calendar.Between(time, limit.ToFinish ? finish : start) > 0);
    }

    private static bool IsBroken(ToolTask task, ToolLink link) =>
        link.Earliest(link.Predecessor.Start, link.Predecessor.Finish) is { } allowed
        && (link.ToFinish ? task.Finish : task.HasBegun ? task.Resume : task.Start) is { } saved
        && (task.Calendar.Between(saved, allowed) > 0 || (task.Duration == 0 && allowed > saved));

    private void Add(ToolTask task, IEnumerable<ToolLink> links)
    {
        foreach (var link in links)
        {
            Count(task);
            task.Links.Add(link with { Origin = LinkOrigin.Implied });
        }
    }

    private void Count(ToolTask task)
    {
        if (++added > FileLimits.Links)
            throw remarks.Fatal(new Location(task.Line), $"The plan comes to more than {FileLimits.Links:N0} links.");
    }
}
