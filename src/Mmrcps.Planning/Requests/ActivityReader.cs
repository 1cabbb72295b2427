using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads a project's activities, once the ids that they refer to are known.</summary>
internal sealed class ActivityReader(
    IdIndex activities, IdIndex resources, IdIndex partners, DateReader dates, FaultList faults)
{
    private readonly IdIndex modeIds = new("mode of this activity", 0, faults);
    private readonly List<Demand> demands = [];
    private readonly List<Link> links = [];

    public Activity Read(V1.Activity source, int j)
    {
        var place = new Place("project.activities[{0}]", j);
        faults.Text(place["name"], source.Name, Limits.NameLength);
        var modes = ReadModes(source, j);
        var incoming = ReadLinks(source, j);
        var pin = new Place("project.activities[{0}].pin", j);
        var pinnedMode = source.Pin is { ModeId.Length: > 0 }
            ? FindPinnedMode(pin["mode_id"], source.Pin.ModeId, modes)
            : null;
        var isMilestone = pinnedMode is { } m ? modes[m].Duration == 0 : modes.All(mode => mode.Duration == 0);
        var earliest = source.HasEarliestStart ? source.EarliestStart : (int?)null;
        var latest = source.HasLatestFinish ? source.LatestFinish : (int?)null;
        return new(source.Id, modes, incoming)
        {
            EarliestStart = dates.From(place["earliest_start"], earliest, source.EarliestStartDate, isMilestone) ?? 0,
            LatestFinish = dates.By(place["latest_finish"], latest, source.LatestFinishDate),
            PinnedMode = pinnedMode,
            PinnedStart = source.Pin is { } held
                ? dates.On(pin["start"], held.HasStart ? held.Start : null, held.StartDate, isMilestone)
                : null,
        };
    }

    private int? FindPinnedMode(Place place, string id, ImmutableArray<Mode> modes)
    {
        if (modeIds.TryFind(id, out var position))
        {
            return position;
        }

        var known = modes.IsEmpty ? "none" : Wording.List(modes, mode => Wording.Quote(mode.Id));
        var hint = faults.Hint(id, modes.Select(mode => mode.Id));
        faults.Add(place, $"This activity has no mode {Wording.Quote(id)}: it has {known}.{hint}");
        return null;
    }

    private ImmutableArray<Mode> ReadModes(V1.Activity source, int j)
    {
        var place = new Place("project.activities[{0}].modes", j);
        faults.Count(place, source.Modes.Count, Limits.ModesPerActivity, "modes in this activity");
        if (source.Modes.Count == 0)
        {
            faults.Add(
                place, $"Activity {Wording.Quote(source.Id)} has no modes. Give it at least one, with a duration.");
        }

        modeIds.Clear();
        var modes = new Mode[source.Modes.Count];
        for (var m = 0; m < modes.Length; m++)
        {
            modes[m] = ReadMode(source.Modes[m], new("project.activities[{0}].modes[{1}]", j, m));
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(modes);
    }

    private Mode ReadMode(V1.Mode source, Place place)
    {
        var id = source.Id.Length > 0 ? source.Id : (place.Second + 1).ToString(CultureInfo.InvariantCulture);
        modeIds.Add(place["id"], id, place.Second);
        return new(
            id,
            faults.Period(place["duration"], source.Duration),
            faults.Money(place["fixed_cost"], source.FixedCost),
            source.Demands.Count == 0 ? [] : ReadDemands(source, place),
            source.PartnerId.Length == 0 ? null : partners.Find(place["partner_id"], source.PartnerId));
    }

    private ImmutableArray<Demand> ReadDemands(V1.Mode source, Place place)
    {
        demands.Clear();
        foreach (var (id, amount) in source.Demands)
        {
            if (!resources.TryFind(id, out var k) || amount < 0)
            {
                var entry = place[$"demands[\"{(id.Length > Limits.IdLength ? "…" : id)}\"]"];
                resources.Find(entry, id);
                faults.Whole(entry, amount);
            }
            else if (amount > 0)
            {
                demands.Add(new(k, amount));
            }
        }

        // A map has no order, and a cost summed in another order could differ in its last digit.
        demands.Sort(static (a, b) => a.Resource - b.Resource);
        return [.. demands];
    }

    private ImmutableArray<Link> ReadLinks(V1.Activity source, int j)
    {
        links.Clear();
        for (var i = 0; i < source.Predecessors.Count; i++)
        {
            var place = new Place("project.activities[{0}].predecessors[{1}]", j, i);
            if (activities.Find(place, source.Predecessors[i]) is { } predecessor)
            {
                links.Add(new(predecessor));
            }
        }

        for (var i = 0; i < source.Links.Count; i++)
        {
            var (link, place) = (source.Links[i], new Place("project.activities[{0}].links[{1}]", j, i));
            var predecessor = activities.Find(place["predecessor"], link.Predecessor);
            var type = ReadType(place["type"], link.Type);
            var lag = faults.Whole(place["lag"], link.Lag, -Limits.Period, Limits.Period);
            if (predecessor is not null)
            {
                links.Add(new(predecessor.Value, type, lag));
            }
        }

        // A link given twice says nothing new, but would count twice in a rule's priority.
        return MayRepeat(CollectionsMarshal.AsSpan(links)) ? [.. links.Distinct()] : [.. links];
    }

    private static bool MayRepeat(ReadOnlySpan<Link> links)
    {
        var seen = 0UL;
        foreach (var link in links)
        {
            var bit = 1UL << (link.Predecessor % 64);
            if ((seen & bit) != 0)
            {
                return true;
            }

            seen |= bit;
        }

        return false;
    }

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
