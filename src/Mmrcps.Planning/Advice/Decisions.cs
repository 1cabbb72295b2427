using Mmrcps.Engine.Instances;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Advice;

/// <summary>What is taken in place of an activity's present mode.</summary>
internal readonly record struct Option(V1.DecisionKind Kind, string Id, string Partner = "");

/// <summary>A decision as it is reported, and the activities or overlap nodes whose modes it changes.</summary>
internal sealed record Decision(V1.Decision Message, int[] Members);

/// <summary>Finds where a schedule departs from the present modes, and groups that as a person would.</summary>
internal static class Decisions
{
    /// <summary>People can weigh about this many. With more, the groups are made coarser.</summary>
    private const int Handful = 12;

    /// <summary>Dearest first.</summary>
    public static List<Decision> Of(SolvedPlan plan)
    {
        var (instance, schedule) = (plan.Instance, plan.Schedule);
        var changed = Enumerable.Range(0, instance.Count).Where(j => schedule[j].Mode != instance.PresentMode(j))
            .OrderBy(j => schedule[j].Start).Select(j => (Member: j, Option: OptionOf(plan, j))).ToList();
        if (changed.Count == 0)
        {
            return [];
        }

        var branches = plan.Statement.Groups.Branches();
        int Branch(int j, Option option) =>
            option.Kind == V1.DecisionKind.Package ? Breakdown.None : branches[ActivityOf(plan, j)];

        // At the finest level, each shortened activity and each stated overlap is a decision of its own. Its key is one
        // that no group has.
        int Finest(int j, Option option) =>
            option is { Kind: V1.DecisionKind.Shorten } or { Kind: V1.DecisionKind.Overlap, Id: "" }
                ? int.MinValue + j
                : Branch(j, option);
        List<IGrouping<(Option Option, int Part), int>> By(Func<int, Option, int> part) =>
            [.. changed.GroupBy(one => (one.Option, part(one.Member, one.Option)), one => one.Member)];

        var groups = By(Finest) is { Count: <= Handful } finest ? finest
            : By(Branch) is { Count: <= Handful } byBranch ? byBranch
            : By((_, _) => 0);
        var fees = PresentFees(instance);
        return [.. groups.Select(group => Write(plan, group.Key.Option, [.. group], fees)).ToList()
            .OrderByDescending(decision => decision.Message.ExtraCost)];
    }

    /// <summary>An overlap node stands for the successor of its link, which the overlap lets start sooner.</summary>
    private static int ActivityOf(SolvedPlan plan, int member) => plan.Nodes.LinkOf(member)?.Activity ?? member;

    private static Option OptionOf(SolvedPlan plan, int j)
    {
        var (project, position) = (plan.Instance.Project, plan.Schedule[j].Mode);
        var (mode, present) =
            (project.Activities[j].Modes[position], project.Activities[j].Modes[plan.Instance.PresentMode(j)]);
        if (plan.Nodes.LinkOf(j)?.Link.Overlaps![position - 1] is { } overlap)
        {
            return new(V1.DecisionKind.Overlap, overlap.Measure is { } offer ? project.Measures[offer].Id : "");
        }

        var partner = mode.Partner is { } p && p != present.Partner ? project.Partners[p].Id : "";
        return mode switch
        {
            { Measure: not null } when plan.Statement.CostsAreDays => new(V1.DecisionKind.Shorten, ""),
            { Measure: not null } => new(V1.DecisionKind.Measure, mode.Id),
            { Package: { } package } when package != present.Package =>
                new(V1.DecisionKind.Package, project.Packages[package], partner),
            _ => new(V1.DecisionKind.Mode, mode.Id, partner),
        };
    }

    /// <summary>A tally of the fees that the present modes pay. It is null if nothing has a fee.</summary>
    private static ModeTally? PresentFees(Instance instance)
    {
        if (instance.Selectors.Count == 0)
        {
            return null;
        }

        var tally = new ModeTally(instance);
        for (var j = 0; j < instance.Count; j++)
        {
            tally.Select(instance.ModeAt(j, instance.PresentMode(j)), sign: 1);
        }

        return tally;
    }

    /// <summary>The decisions are taken one after another, so each fee is counted where it is first paid.</summary>
    private static Decision Write(SolvedPlan plan, Option option, int[] members, ModeTally? fees)
    {
        var instance = plan.Instance;
        var extra = -(fees?.Fees ?? 0);
        foreach (var j in members)
        {
            var (taken, present) =
                (instance.ModeAt(j, plan.Schedule[j].Mode), instance.ModeAt(j, instance.PresentMode(j)));
            extra += taken.Cost - present.Cost;
            fees?.Select(present, sign: -1);
            fees?.Select(taken, sign: 1);
        }

        int[] activities =
            [.. members.Select(j => ActivityOf(plan, j)).Distinct().OrderBy(j => plan.Schedule[j].Start)];
        var (start, finish) = (plan.Schedule[activities[0]].Start, activities.Max(j => plan.Row(j).Finish));
        var group = plan.Statement.Groups.SmallestContaining(activities);
        var message = new V1.Decision
        {
            Kind = option.Kind,
            ActivityIds = { activities.Select(j => plan.Row(j).ActivityId) },
            ExtraCost = extra + (fees?.Fees ?? 0),
            Summary = new DecisionWording(plan, members, activities, group).Of(option),
            OptionId = option.Id,
            PartnerId = option.Partner,
            GroupId = group == Breakdown.None ? "" : plan.Statement.Groups.IdOf[group],
            Start = start,
            Finish = finish,
            StartDate = plan.Timeline.FirstDate(start, finish),
            FinishDate = plan.Timeline.LastDate(finish),
            Links = { option.Kind == V1.DecisionKind.Overlap ? LinksOf(plan, members) : [] },
        };
        return new(message, members);
    }

    private static IEnumerable<V1.EasedLink> LinksOf(SolvedPlan plan, int[] nodes)
    {
        var own = nodes.Select(j => plan.Nodes.LinkOf(j)!.Value).ToHashSet();
        return plan.Nodes.Taken(plan.Schedule).Zip(plan.Result.Schedule.Overlaps)
            .Where(pair => own.Contains((pair.First.Activity, pair.First.Link))).Select(pair => pair.Second.Clone());
    }
}
