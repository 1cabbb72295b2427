using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// Hands each group's window and links down to its activities, so that the engine need know nothing of groups. A link
/// is left out where the members' own links already imply it.
/// </summary>
internal sealed class GroupExpansion(V1.Project source, Breakdown groups, Activity[] activities, FaultList faults)
{
    private const int MostMembersExamined = 20_000_000;

    private readonly Dictionary<(int Group, bool IsPredecessor, bool AtFinish), List<int>> ends = [];
    private readonly List<Link>?[] added = new List<Link>?[activities.Length];
    private long linksLeft = Limits.Links, membersLeft = MostMembersExamined;

    /// <summary>Replaces the activities. Their links may name groups, as <see cref="LinkReader"/> gives them.</summary>
    public void Run(LinkReader links, DateReader dates)
    {
        foreach (var (j, activity) in activities.Index())
        {
            foreach (var link in activity.Links.Where(link => link.Predecessor < 0))
            {
                Expand(link, j, new("project.activities[{0}]", j));
            }
        }

        var windows = new (int From, int? Until)[source.Groups.Count];
        foreach (var g in groups.Order)
        {
            var (group, place) = (source.Groups[g], new Place("project.groups[{0}]", g));
            var from = dates.From(
                place["earliest_start"], group.HasEarliestStart ? group.EarliestStart : null, group.EarliestStartDate);
            var until = dates.By(
                place["latest_finish"], group.HasLatestFinish ? group.LatestFinish : null, group.LatestFinishDate);
            windows[g] = Within(groups.Parents[g], from ?? 0, until);
            foreach (var link in links.Read(group, g))
            {
                Expand(link, ~g, place);
            }
        }

        foreach (var (j, activity) in activities.Index())
        {
            var (from, until) = Within(groups.GroupOf[j], activity.EarliestStart, activity.LatestFinish);
            ImmutableArray<Link> all = [.. activity.Links.Where(link => link.Predecessor >= 0).Union(added[j] ?? [])];
            activities[j] = activity with { EarliestStart = from, LatestFinish = until, Links = all };
        }

        (int, int?) Within(int group, int from, int? until) => group == Breakdown.None ? (from, until)
            : (Math.Max(from, windows[group].From), new[] { until, windows[group].Until }.Min());
    }

    private void Expand(Link link, int successor, Place place)
    {
        faults.Cancellation.ThrowIfCancellationRequested();
        var (from, to) = (Ends(link.Predecessor, isPredecessor: true, link.FromFinish),
            Ends(successor, isPredecessor: false, link.ToFinish));
        if (Overlap(link.Predecessor, successor, from, to))
        {
            faults.Add(
                place,
                $"A cycle: {Name(successor)} is linked to {Name(link.Predecessor)}, and one is part of the other. " +
                "Remove the link.");
        }
        else if ((linksLeft -= (long)from.Count * to.Count) < 0 || membersLeft < 0)
        {
            faults.Add(place, $"Links to and from groups stand for over {Limits.Links:N0} links between activities, " +
                "which is the limit. Link large groups through a milestone.");
            faults.ThrowIfAny();
        }
        else
        {
            to.ForEach(j => (added[j] ??= []).AddRange(from.Select(i => link with { Predecessor = i })));
        }
    }

    /// <summary>Whether one end of a link is a group that contains the other end.</summary>
    private bool Overlap(int one, int other, List<int> ones, List<int> others) => ones.Count > 0 && others.Count > 0 &&
        ((one < 0 && groups.Contains(~one, others[0])) || (other < 0 && groups.Contains(~other, ones[0])));

    private string Name(int node) => Wording.Quote(node < 0 ? groups.IdOf[~node] : activities[node].Id);

    /// <summary>The activities that a link must be tied to, at one of its ends.</summary>
    private List<int> Ends(int node, bool isPredecessor, bool atFinish)
    {
        if (node >= 0)
        {
            return [node];
        }

        if (ends.TryGetValue((~node, isPredecessor, atFinish), out var known))
        {
            return known;
        }

        var (members, implied) = (groups.MembersOf(~node), new HashSet<int>());
        membersLeft -= members.Sum(j => 1L + activities[j].Links.Length);

        // Progress may have broken a link, so begun work implies nothing.
        foreach (var j in members.Where(j => source.Activities[j].Progress is null))
        {
            implied.UnionWith(
                from link in activities[j].Links
                where link is { Predecessor: >= 0, Percent: 0, Rest.IsAlways: true, Overlaps: null } and
                    ({ Lag: > 0 } or { Lag: 0, CountsWork: false }) &&
                    (atFinish ? link.FromFinish : !link.ToFinish) &&
                    groups.Contains(~node, link.Predecessor) && source.Activities[link.Predecessor].Progress is null
                select isPredecessor ? link.Predecessor : j);
        }

        return ends[(~node, isPredecessor, atFinish)] = members.FindAll(j => !implied.Contains(j));
    }
}
