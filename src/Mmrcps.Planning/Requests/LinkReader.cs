using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Google.Protobuf.Collections;
using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads the links into an activity or a group. A predecessor that is group g is given as ~g.</summary>
/// <param name="project">The project.</param>
/// <param name="activities">The activities' ids.</param>
/// <param name="groups">The groups' ids.</param>
/// <param name="activityCalendars">By activity, its own calendar.</param>
/// <param name="calendars">The project's calendars.</param>
/// <param name="offers">Has the overlaps that measures offer.</param>
/// <param name="faults">Gets what is wrong.</param>
internal sealed class LinkReader(
    V1.Project project,
    IdIndex activities,
    IdIndex groups,
    Calendar[] activityCalendars,
    CalendarIndex calendars,
    Offers offers,
    FaultList faults)
{
    private readonly List<Link> links = [];

    public ImmutableArray<Link> Read(V1.Activity source, int j) => Read(
        source.Predecessors, source.Links, "project.activities[{0}].predecessors[{1}]",
        "project.activities[{0}].links[{1}]",
        j,
        isActivity: true,
        rest: calendars.Timeline.HasHours && source.Modes is [{ Duration: > 0 }, ..] ? activityCalendars[j] : default);

    public ImmutableArray<Link> Read(V1.Group source, int g) => Read(
        source.Predecessors, source.Links, "project.groups[{0}].predecessors[{1}]", "project.groups[{0}].links[{1}]",
        g);

    public ImmutableArray<Link> ReadSpans(V1.Group source, int g) =>
        Read([], source.Spans, "", "project.groups[{0}].spans[{1}]", g);

    public ImmutableArray<MaxLag> ReadMaxLags(V1.Activity source, int j) => source.MaxLags.Count == 0 ? [] :
        [.. source.MaxLags.Select((lag, i) => ReadMaxLag(lag, new("project.activities[{0}].max_lags[{1}]", j, i)))
            .OfType<MaxLag>().Distinct()];

    /// <summary>
    /// A quick test that is true if two links have the same predecessor modulo 64. Most lists pass it.
    /// </summary>
    private static bool MayRepeat(ReadOnlySpan<Link> links)
    {
        var seen = 0UL;
        foreach (var link in links)
        {
            var bit = 1UL << link.Predecessor;
            if ((seen & bit) != 0)
            {
                return true;
            }

            seen |= bit;
        }

        return false;
    }

    private ImmutableArray<Link> Read(
        RepeatedField<string> plain,
        RepeatedField<V1.Link> others,
        string plainPath,
        string otherPath,
        int owner,
        bool isActivity = false,
        Calendar rest = default)
    {
        links.Clear();
        for (var i = 0; i < plain.Count; i++)
        {
            if (Find(new(plainPath, owner, i), plain[i]) is { } predecessor)
            {
                links.Add(new(predecessor));
            }
        }

        for (var i = 0; i < others.Count; i++)
        {
            var (link, place) = (others[i], new Place(otherPath, owner, i));
            var predecessor = Find(place["predecessor"], link.Predecessor);
            var type = ReadType(place["type"], link.Type);
            var lag = faults.Whole(place["lag"], link.Lag, -calendars.LongestWork, calendars.LongestWork);
            var usual = predecessor >= 0 ? activityCalendars[predecessor.Value] : calendars.Timeline.Work;
            var calendar = calendars.Find(place["calendar_id"], link.CalendarId, usual);
            if (predecessor is not null)
            {
                var read =
                    new Link(predecessor.Value, type, lag) { Percent = ReadPercent(place, link, predecessor.Value) };
                var countsZero = read.ToFinish && link.CalendarId != "" && calendars.Timeline.HasHours;
                faults.Cancellation.ThrowIfCancellationRequested();
                read = lag == 0 && read.Percent == 0 && !countsZero ? read : read with
                {
                    Calendar = calendar,
                    Rest = read.ToFinish && !calendars.IsWithin(calendar, rest) ? rest : default,
                };
                links.Add(link.Overlaps.Count == 0 ? read : read with
                {
                    Calendar = calendar,
                    ZeroIsByTheClock = !countsZero,
                    Overlaps = ReadOverlaps(place, link, isActivity && predecessor >= 0),
                });
            }
        }

        // A link given twice says nothing new, but would count twice in a rule's priority.
        ImmutableArray<Link> all = MayRepeat(CollectionsMarshal.AsSpan(links)) ? [.. links.Distinct()] : [.. links];
        return isActivity && offers.OffersOverlaps ? [.. all.Select(link => WithOffers(link, owner))] : all;
    }

    private MaxLag? ReadMaxLag(V1.Link link, Place place)
    {
        var (other, type) = (Find(place["predecessor"], link.Predecessor), ReadType(place["type"], link.Type));
        var lag = faults.Whole(place["lag"], link.Lag, -calendars.LongestWork, calendars.LongestWork);
        var (field, trouble) =
            other < 0 ? ("predecessor", "A maximum lag is between two activities. Name an activity, and not a group.")
            : link.LagPercent != 0 ? ("lag_percent", "A maximum lag cannot be a percentage. Give it in periods.")
            : link.Overlaps.Count > 0 ? ("overlaps", "A maximum lag cannot have overlaps. Remove them.")
            : default;
        if (trouble is not null)
        {
            faults.Add(place[field], trouble);
        }

        return other is not (>= 0 and var i) ? null : new(i, type, lag)
        {
            Calendar = calendars.Find(place["calendar_id"], link.CalendarId, activityCalendars[i]),
        };
    }

    private Link WithOffers(Link link, int successor) =>
        link is { Predecessor: >= 0, Type: LinkType.FinishToStart, Percent: 0 } &&
        offers.OverlapsFor(link.Predecessor, successor).ToArray() is [_, ..] offered
            ? link with
            {
                Calendar = link is { Lag: 0, Overlaps: null } ? activityCalendars[link.Predecessor] : link.Calendar,
                Overlaps = [.. link.Overlaps ?? [], .. offered],
            }
            : link;

    private Overlap[]? ReadOverlaps(Place place, V1.Link link, bool isBetweenActivities)
    {
        faults.Count(place["overlaps"], link.Overlaps.Count, Limits.OverlapsPerLink, "overlaps on this link");
        if (!isBetweenActivities || link.LagPercent != 0)
        {
            faults.Add(place["overlaps"], isBetweenActivities
                ? "A link with a percentage lag cannot have overlaps. Give its lag in periods."
                : "Only a link between two activities can have overlaps. Link the activities, and not their group.");
            return null;
        }

        var most = (int)Math.Clamp((long)calendars.LongestWork + link.Lag, 0, calendars.LongestWork);
        return [.. link.Overlaps.Take(Limits.OverlapsPerLink).Select((way, i) => new Overlap(
            faults.Whole(place[$"overlaps[{i}].periods"], way.Periods, 0, most),
            faults.Money(place[$"overlaps[{i}].cost"], way.Cost)))];
    }

    private double ReadPercent(Place place, V1.Link link, int predecessor)
    {
        double Longest() => Math.Abs((double)link.Lag) + (Math.Abs(link.LagPercent) / 100 *
            project.Activities[predecessor].Modes.Select(mode => mode.Duration).Append(0).Max());

        var trouble = link.LagPercent == 0 ? null
            : !(Math.Abs(link.LagPercent) <= Limits.LagPercent)
                ? $"Must be from -{Limits.LagPercent:N0} to {Limits.LagPercent:N0}, but is {link.LagPercent}."
            : predecessor < 0 ? "A group has no duration to take a percentage of. Give the lag in periods."
            : Longest() > calendars.LongestWork
                ? $"It makes the lag longer than {calendars.LongestWork:N0} periods, which is the limit."
            : null;
        if (trouble is not null)
        {
            faults.Add(place["lag_percent"], trouble);
        }

        return trouble is null ? link.LagPercent : 0;
    }

    private int? Find(Place place, string id) =>
        activities.TryFind(id, out var j) ? j : groups.TryFind(id, out var g) ? ~g : activities.Find(place, id);

    private LinkType ReadType(Place place, V1.LinkType type)
    {
        if (type is < V1.LinkType.Unspecified or > V1.LinkType.StartToFinish)
        {
            faults.UnknownValue(place, type);
        }

        return type switch
        {
            V1.LinkType.StartToStart => LinkType.StartToStart,
            V1.LinkType.FinishToFinish => LinkType.FinishToFinish,
            V1.LinkType.StartToFinish => LinkType.StartToFinish,
            _ => LinkType.FinishToStart,
        };
    }
}
