using System.Collections.Immutable;
using Mmrcps.Engine;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads a project's risk register, once its activities are read.</summary>
internal sealed class RiskEventReader(
    Activity[] activities, IdIndex activityIds, IdIndex partnerIds, int longestWork, FaultList faults)
{
    private static readonly Place Register = new("project.risk_events");
    private readonly IdIndex ids = new("risk event", 0, faults);

    public ImmutableArray<RiskEvent> Read(IReadOnlyList<V1.RiskEvent> source)
    {
        faults.Count(Register, source.Count, Limits.RiskEvents, "risk events");
        var (events, named) = (ImmutableArray.CreateBuilder<RiskEvent>(), 0L);
        for (var e = 0; e < Math.Min(source.Count, Limits.RiskEvents) && named <= Limits.ActivitiesAtRisk; e++)
        {
            faults.Cancellation.ThrowIfCancellationRequested();
            events.Add(Read(source[e], new("project.risk_events[{0}]", e)));
            named += events[e].Activities.Length;
        }

        faults.Count(Register, named, Limits.ActivitiesAtRisk, "activities in the events, counted once for each");
        return events.DrainToImmutable();
    }

    private RiskEvent Read(V1.RiskEvent source, Place place)
    {
        ids.Add(place["id"], source.Id, place.First);
        faults.Text(place["name"], source.Name, Limits.NameLength);
        if (source.Probability is not (>= 0 and <= 1))
        {
            faults.Add(
                place["probability"], $"Must be from 0 to 1, not {source.Probability}. For a 30% chance, give 0.3.");
        }

        var read = new RiskEvent(
            source.Id, source.Probability, [], ReadDelay(source, place), faults.Money(place["cost"], source.Cost))
        {
            ModeId = source.ModeId == "" ? null : source.ModeId,
            Partner = source.PartnerId == "" ? null : partnerIds.Find(place["partner_id"], source.PartnerId),
        };
        return read with { Activities = ReadActivities(source, place, read) };
    }

    private DelayRange ReadDelay(V1.RiskEvent source, Place place)
    {
        var likely = faults.Whole(place["delay"], source.Delay, 0, longestWork);
        var least = source.HasLeastDelay ? faults.Whole(place["least_delay"], source.LeastDelay) : likely;
        var most = source.HasMostDelay ? faults.Whole(place["most_delay"], source.MostDelay, 0, longestWork) : likely;
        if (least > likely || most < likely)
        {
            faults.Add(
                place[least > likely ? "least_delay" : "most_delay"],
                "The most likely delay must lie between the least and the most. Give all three, in that order.");
        }

        return new(least, likely, most);
    }

    private ImmutableArray<int> ReadActivities(V1.RiskEvent source, Place place, RiskEvent read)
    {
        var isOfABid = source.ModeId != "" || source.PartnerId != "";
        if (source.ActivityIds.Count == 0 && !isOfABid)
        {
            if (read.Delay.Most > 0)
            {
                faults.Add(place["activity_ids"], "This event has a delay, so name the activities that it delays.");
            }

            return [];
        }

        var named = source.ActivityIds.Count == 0
            ? [.. Enumerable.Range(0, activities.Length)]
            : source.ActivityIds.Select(Find).OfType<int>().Distinct().ToList();
        ImmutableArray<int> affected =
            [.. named.Where(j => activities[j].Modes.Any(mode => read.Strikes(activities[j], mode)))];
        if (affected.IsEmpty && isOfABid && named.Count > 0)
        {
            var modes = named.SelectMany(j => activities[j].Modes).Select(mode => mode.Id).Distinct();
            var ofMode = source.ModeId == "" ? "a bid" : $"a mode {Quote(source.ModeId)}";
            var byPartner = source.PartnerId == "" ? "" : $" by {Quote(source.PartnerId)}";
            faults.Add(
                place[source.ModeId == "" ? "partner_id" : "mode_id"],
                $"{(source.ActivityIds.Count == 0 ? "No activity" : "None of this event's activities")} has " +
                $"{ofMode}{byPartner}, so it could never happen." +
                (source.ModeId == "" || modes.Contains(source.ModeId) ? "" : faults.Hint(source.ModeId, modes)));
        }

        return affected;

        int? Find(string id, int i) =>
            activityIds.Find(new("project.risk_events[{0}].activity_ids[{1}]", place.First, i), id);
    }
}
