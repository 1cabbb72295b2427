using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>A project's groups as a tree. It uses no recursion, so they may nest to any depth.</summary>
internal sealed class Breakdown
{
    public const int None = -1;

    // The activities that are in groups, in the order of the tree, and where each group's begin and end.
    private readonly List<int> members = [];
    private readonly (int First, int End)[] ranges;
    private readonly int[] positions;

    public Breakdown(V1.Project source, IdIndex activityIds, FaultList faults)
    {
        var groups = source.Groups;
        (Ids, ranges, positions) =
            (new("group", groups.Count, faults), new (int, int)[groups.Count], new int[source.Activities.Count]);
        for (var g = 0; g < groups.Count; g++)
        {
            Ids.Add(new("project.groups[{0}].id", g), groups[g].Id, g);
            faults.Text(new("project.groups[{0}].name", g), groups[g].Name, Limits.NameLength);
            if (activityIds.TryFind(groups[g].Id, out _))
            {
                faults.Add(new("project.groups[{0}].id", g),
                    $"Duplicate id: an activity is also {Wording.Quote(groups[g].Id)}. Give each its own.");
            }
        }

        IdOf = [.. groups.Select(group => group.Id)];
        Parents = [.. groups.Select((group, g) => Find(new("project.groups[{0}].parent_id", g), group.ParentId))];
        GroupOf = [.. source.Activities.Select(
            (activity, j) => Find(new("project.activities[{0}].group_id", j), activity.GroupId))];
        if (groups.Count > 0)
        {
            Walk(faults);
        }
    }

    public IdIndex Ids { get; }

    /// <summary>By group, its id.</summary>
    public string[] IdOf { get; }

    /// <summary>By group.</summary>
    public int[] Parents { get; }

    /// <summary>By activity, the group that it is directly in.</summary>
    public int[] GroupOf { get; }

    /// <summary>The groups, each followed by those that are part of it.</summary>
    public List<int> Order { get; } = [];

    /// <summary>By group, for the levels of effort, the ties to the work that they span.</summary>
    public Dictionary<int, ImmutableArray<Link>> Spans { get; } = [];

    /// <summary>The activities in a group, at any depth.</summary>
    public List<int> MembersOf(int group) => members[ranges[group].First..ranges[group].End];

    public int SizeOf(int group) => ranges[group].End - ranges[group].First;

    public bool Contains(int group, int activity) =>
        GroupOf[activity] != None && positions[activity] >= ranges[group].First &&
            positions[activity] < ranges[group].End;

    /// <summary>Whether a group stands for the whole project, give or take a few milestones beside it.</summary>
    public bool IsNearlyAll(int group) => SizeOf(group) >= 0.9 * GroupOf.Length;

    /// <summary>The smallest group that holds all of some activities.</summary>
    public int SmallestContaining(IReadOnlyList<int> activities)
    {
        var (first, last) = (activities.MinBy(j => positions[j]), activities.MaxBy(j => positions[j]));
        var group = activities.Any(j => GroupOf[j] == None) ? None : GroupOf[first];
        while (group != None && !Contains(group, last))
        {
            group = Parents[group];
        }

        return group;
    }

    /// <summary>By activity, the largest group that contains it and is not nearly the whole project.</summary>
    public int[] Branches()
    {
        var branches = new int[Parents.Length];
        foreach (var g in Order)
        {
            branches[g] = Parents[g] == None || IsNearlyAll(Parents[g]) ? g : branches[Parents[g]];
        }

        return Array.ConvertAll(GroupOf, g => g == None ? None : branches[g]);
    }

    private int Find(Place place, string id) => id.Length == 0 ? None : Ids.Find(place, id) ?? None;

    private void Walk(FaultList faults)
    {
        var (children, own) =
            (Parents.Index().ToLookup(g => g.Item, g => g.Index), GroupOf.Index().ToLookup(j => j.Item, j => j.Index));
        var stack = new Stack<int>(children[None].Reverse());
        while (stack.TryPop(out var g))
        {
            // A group is pushed again, as ~g, to be closed once all that is in it has been listed.
            if (g < 0)
            {
                ranges[~g].End = members.Count;
                continue;
            }

            Order.Add(g);
            ranges[g].First = members.Count;
            foreach (var j in own[g])
            {
                positions[j] = members.Count;
                members.Add(j);
            }

            stack.Push(~g);
            children[g].Reverse().ToList().ForEach(stack.Push);
        }

        if (Order.Count < Parents.Length)
        {
            // A group that was never reached is in a cycle or under one. Following its parents leads into the cycle.
            var g = Enumerable.Range(0, Parents.Length).Except(Order).First();
            for (var steps = 0; steps < Parents.Length; steps++)
            {
                g = Parents[g];
            }

            faults.Add(new("project.groups[{0}].parent_id", g),
                $"A cycle: {Wording.Quote(IdOf[g])} is part of itself. Give it another parent, or none.");
        }
    }
}
