using System.Collections.Immutable;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Restates a project so that the methods need know nothing of overlaps. Each link that has them goes through a further
/// activity of no duration, which has a mode for each way in which the link can hold. These nodes come after the
/// project's own activities, and are taken out of results again.
/// </summary>
internal sealed class OverlapNodes
{
    private readonly List<(int Activity, Link Link)> links = [];

    public OverlapNodes(Project stated)
    {
        Stated = stated;
        foreach (var (j, activity) in stated.Activities.Index())
        {
            foreach (var link in activity.Links)
            {
                if (link.Overlaps is not null)
                {
                    links.Add((j, link));
                }
            }
        }

        Project = links.Count == 0 ? stated : Restate();
    }

    public Project Stated { get; }

    /// <summary>What the methods solve. It has the same best schedules as <see cref="Stated"/>.</summary>
    public Project Project { get; }

    private int Count => Stated.Activities.Length;

    /// <summary>The link that an activity of <see cref="Project"/> stands for, if it is a node.</summary>
    public (int Activity, Link Link)? LinkOf(int activity) => activity < Count ? null : links[activity - Count];

    /// <summary>The overlaps that a schedule of the stated project pays for.</summary>
    public IEnumerable<(int Activity, Link Link, Overlap Overlap)> Taken(Schedule schedule) =>
        from one in links
        let overlap = schedule.OverlapOf(Stated, one.Activity, one.Link)
        where overlap is not null
        select (one.Activity, one.Link, overlap.Value);

    /// <summary>A schedule of the stated project, with each node in the mode that the schedule pays for.</summary>
    public Schedule Extend(Schedule schedule) => links.Count == 0 ? schedule : new(
    [
        .. schedule.Assignments,
        .. links.Select(one => new Assignment(
            ModeFor(one.Link, schedule.OverlapOf(Stated, one.Activity, one.Link)),
            one.Link.FromFinish
                ? schedule.FinishOf(Stated, one.Link.Predecessor)
                : schedule[one.Link.Predecessor].Start)),
    ]);

    public ImmutableArray<Assignment?> Extend(ImmutableArray<Assignment?> baseline)
    {
        if (baseline.IsEmpty || links.Count == 0)
        {
            return baseline;
        }

        var whole = Extend(new Schedule([.. baseline.Select(given => given ?? default)]));
        return [.. baseline, .. links.Select((one, i) =>
            baseline[one.Activity] is null || baseline[one.Link.Predecessor] is null
                ? (Assignment?)null
                : whole[Count + i])];
    }

    /// <summary>The stated project, with each link's lag fixed at what a schedule of it pays for.</summary>
    public Project AsEased(Schedule schedule) => links.Count == 0 ? Stated : Stated with
    {
        Activities = [.. Stated.Activities.Select((activity, j) => activity with
        {
            Links = [.. activity.Links.Select(link => link.Eased(schedule.OverlapOf(Stated, j, link)?.Periods ?? 0))],
        })],
    };

    /// <summary>A result for the stated project, which the checker has judged again.</summary>
    public SolveResult Strip(SolveResult result, Objective objective)
    {
        if (links.Count == 0)
        {
            return result;
        }

        if (result.Schedule is not { Assignments: var all })
        {
            return result with { Cause = result.Cause is { } cause ? Strip(cause) : null };
        }

        var schedule = new Schedule(all[..Count]);
        Safeguard.RequireValid(Stated, schedule, result.Method);

        // A plan to a confidence is never proven best.
        var stripped = result.With(schedule, Stated, objective);
        return result.Safety is not { } safety ? stripped : stripped with
        {
            Status = result.Status,
            Safety = safety with { Curve = [.. safety.Curve.Select(Own)] },
        };

        MeasuredPlan Own(MeasuredPlan plan) => plan with { Schedule = new(plan.Schedule.Assignments[..Count]) };
    }

    /// <summary>Takes the nodes out of one run of stages, which must be given in order.</summary>
    public Func<Stage, Stage> StageStripper()
    {
        var nodes = 0;
        return stage =>
        {
            nodes += stage.Choices.Count(choice => choice.Activity >= Count);
            return links.Count == 0 ? stage : stage with
            {
                ScheduledCount = stage.ScheduledCount - nodes,
                Choices = [.. stage.Choices.Where(choice => choice.Activity < Count).Select(choice =>
                    choice with { Candidates = choice.Candidates.RemoveAll(rival => rival.Activity >= Count) })],
            };
        };
    }

    /// <summary>A node's first mode takes no overlap. The others follow the link's overlaps in order.</summary>
    private static int ModeFor(Link link, Overlap? taken) =>
        taken is { } overlap ? link.Overlaps.IndexOf(overlap) + 1 : 0;

    private Cause Strip(Cause cause)
    {
        int Own(int j) => LinkOf(j)?.Link.Predecessor ?? j;
        return cause with
        {
            Activities = [.. cause.Activities.Select(Own).Distinct()],
            Constraints = cause.Constraints.RemoveAll(constraint => constraint.Activity >= Count),
            Violations = [.. cause.Violations.Select(violation => violation with
            {
                Activity = violation.Activity is { } j ? Own(j) : null,
                Link = violation.Link is { } link ? link with { Predecessor = Own(link.Predecessor) } : null,
            })],
        };
    }

    private Project Restate()
    {
        var (next, measures) = (Count, Stated.Measures.ToBuilder());

        // A node's mode has its overlap as its lead, and a lag of -100% takes that lead off the link's own lag.
        Link FromNode(Link link) => link.Overlaps is null ? link : link with
        {
            Predecessor = next++,
            Type = link.ToFinish ? LinkType.FinishToFinish : LinkType.FinishToStart,
            Percent = -100,
            Overlaps = null,
        };

        // A mode's cost is charged holding, and an overlap's is not. So with a holding rate, it becomes a set-up cost.
        Mode ModeOf(Overlap overlap, int position)
        {
            var mode = new Mode($"{position + 1}", 0, overlap.Cost, []) { Lead = overlap.Periods };
            if (Stated.HoldingRate == 0)
            {
                return mode;
            }

            measures.Add(new("overlap", overlap.Cost));
            return mode with { FixedCost = 0, Measure = measures.Count - 1 };
        }

        Activity Node(Link link) => new(
            "overlap",
            [new("0", 0, 0, []), .. link.Overlaps!.Select(ModeOf)],
            [new(link.Predecessor, link.FromFinish ? LinkType.FinishToStart : LinkType.StartToStart)])
        {
            Placement = Stated.Activities[link.Predecessor].Placement == ActivityPlacement.Late
                ? ActivityPlacement.Late
                : ActivityPlacement.Usual,
        };

        ImmutableArray<Activity> activities =
        [
            .. Stated.Activities.Select(activity => activity with { Links = [.. activity.Links.Select(FromNode)] }),
            .. links.Select(one => Node(one.Link)),
        ];
        return Stated.Relinked(activities) with { Measures = measures.ToImmutable() };
    }
}
