using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Requests;

internal static class ResourceReader
{
    public static Resource Read(V1.Resource source, int k, IdIndex ids, DateReader dates, FaultList faults)
    {
        var place = new Place("project.resources[{0}]", k);
        ids.Add(place["id"], source.Id, k);
        faults.Text(place["name"], source.Name, Limits.NameLength);
        if (source.Kind is < V1.ResourceKind.Unspecified or > V1.ResourceKind.Nonrenewable)
        {
            faults.UnknownValue(place["kind"], source.Kind);
        }

        var kind = source.Kind == V1.ResourceKind.Nonrenewable ? ResourceKind.Nonrenewable : ResourceKind.Renewable;
        if (kind == ResourceKind.Nonrenewable && source.CapacityChanges.Count > 0)
        {
            faults.Add(
                place["capacity_changes"],
                "A nonrenewable resource is one budget for the whole project, so it cannot change.");
        }

        if (kind == ResourceKind.Nonrenewable && source.CalendarId.Length > 0)
        {
            faults.Add(place["calendar_id"],
                "A nonrenewable resource is one budget for the whole project, so it has no calendar.");
        }

        var capacity = faults.Whole(place["capacity"], source.Capacity);
        return new(source.Id, kind, capacity, faults.Money(place["unit_cost"], source.UnitCost))
        {
            Changes = source.CapacityChanges.Count == 0 ? [] : ReadChanges(source, k, dates, faults),
            UnitSign = source.InPercent ? "%" : "",
            Hire = ReadHire(source, place, faults),
        };
    }

    private static Hire? ReadHire(V1.Resource source, Place place, FaultList faults)
    {
        var hire = new Hire(
            faults.Money(place["mobilisation_cost"], source.MobilisationCost),
            faults.Money(place["idle_cost"], source.IdleCost))
        {
            Lot = source.InPercent ? 100 : 1,
        };
        hire = hire with { Free = hire.UnitsFor(faults.Whole(place["on_site"], source.OnSite)) };
        if (hire is { MobilisationCost: 0, IdleCost: 0 })
        {
            return null;
        }

        if (source.Kind == V1.ResourceKind.Nonrenewable)
        {
            faults.Add(
                place[hire.MobilisationCost > 0 ? "mobilisation_cost" : "idle_cost"],
                "A nonrenewable resource is spent and not hired. Give it a unit cost, or make it renewable.");
        }

        return hire;
    }

    private static ImmutableArray<CapacityChange> ReadChanges(
        V1.Resource source, int k, DateReader dates, FaultList faults)
    {
        var changes = new SortedDictionary<int, (int Capacity, Moment? Day)>();
        var days = new HashSet<Moment>();
        for (var i = 0; i < source.CapacityChanges.Count; i++)
        {
            var (change, place) =
                (source.CapacityChanges[i], new Place("project.resources[{0}].capacity_changes[{1}]", k, i));
            var capacity = faults.Whole(place["capacity"], change.Capacity);
            var day = dates.Date(place["from"], change.From == 0 ? null : change.From, change.FromDate);
            var from = day is null ? faults.Period(place["from"], change.From) : dates.Timeline.StartOf(day.Value);
            if (day is null && (change.FromDate.Length > 0 || from != change.From))
            {
                continue;
            }

            // Different dates may fall on one period, as those of a weekend do.
            var isTaken = changes.TryGetValue(from, out var other);
            if (day is null ? isTaken : !days.Add(day.Value) || (isTaken && other.Day is null))
            {
                var (field, when) = day is null ? ("from", $"period {from}") : ("from_date", change.FromDate);
                faults.Add(place[field], $"Duplicate change: an earlier one is also from {when}. Keep one of them.");
            }
            else if (!isTaken || (day?.Day, day?.Minute).CompareTo((other.Day?.Day, other.Day?.Minute)) > 0)
            {
                changes[from] = (capacity, day);
            }
        }

        return [.. changes.Select(change => new CapacityChange(change.Key, change.Value.Capacity))];
    }
}
