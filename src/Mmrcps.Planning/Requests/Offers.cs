using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads what a project's measures, or its <c>shorten</c>, offer to each activity and link.</summary>
internal sealed class Offers
{
    private readonly V1.Project source;
    private readonly CalendarIndex calendars;
    private readonly FaultList faults;
    private readonly double shorten;
    private readonly List<(MeasureOffer Offer, bool[] Selects, int Position)> ofModes = [];
    private readonly List<(Overlap Overlap, bool[] Selects)> ofLinks = [];
    private long modesLeft;

    public Offers(
        V1.Project source, Selections selections, ResourceIndex resources, CalendarIndex calendars, FaultList faults)
    {
        (this.source, this.calendars, this.faults) = (source, calendars, faults);
        modesLeft = source is { Measures.Count: 0, Shorten: 0 }
            ? 0
            : Limits.Modes - source.Activities.Sum(activity => (long)activity.Modes.Count);
        shorten = faults.Number(new("project.shorten"), source.Shorten, 1);
        if (shorten == 1)
        {
            faults.Add(new("project.shorten"), "Must be below 1, since some of the work must remain.");
        }

        var (ids, measures) = (new IdIndex("measure", source.Measures.Count, faults), new List<Measure>());
        foreach (var (i, measure) in source.Measures.Index())
        {
            var place = new Place("project.measures[{0}]", i);
            ids.Add(place["id"], measure.Id, i);
            measures.Add(new(measure.Id, faults.Money(place["setup_cost"], measure.SetupCost)));
            var selects = selections.Read(measure.Where, place);
            if (measure.Overlap is null)
            {
                ofModes.Add((new(measure, i, resources, calendars, faults), selects, i));
            }
            else
            {
                ofLinks.Add((ReadOverlap(measure, place) with { Measure = i }, selects));
            }
        }

        Measures = IsShortening ? [DaysOff.Measure] : [.. measures];
    }

    public ImmutableArray<Measure> Measures { get; }

    public bool IsShortening => shorten > 0;

    public bool OffersOverlaps => ofLinks.Count > 0;

    public OfferedModes Made { get; } = new();

    /// <summary>An activity's own modes, followed by those that it is offered.</summary>
    public ImmutableArray<Mode> AddModes(int j, ImmutableArray<Mode> own)
    {
        if (Measures.IsEmpty || own is not [{ Duration: > 0 } first, ..])
        {
            return own;
        }

        var offers = IsShortening ? DaysOffFor(j, first) : MeasuresFor(j, own);
        Made.Add(j, own.Length, offers);
        if ((modesLeft -= offers.Count) < 0 || own.Length + offers.Count > Limits.ModesPerActivity)
        {
            faults.Add(
                new(IsShortening ? "project.shorten" : "project.measures"),
                $"It offers {Wording.Quote(source.Activities[j].Id)} more modes than the limits allow, which are " +
                $"{Limits.ModesPerActivity:N0} in an activity and {Limits.Modes:N0} in all. Offer less.");
            faults.ThrowIfAny();
        }

        return [.. own, .. offers.Select(offer => offer.Apply(first, share: 1))];
    }

    /// <summary>The overlaps that measures offer to a finish-to-start link between two activities.</summary>
    public IEnumerable<Overlap> OverlapsFor(int predecessor, int successor)
    {
        int DurationOf(int j) => source.Activities[j].Modes is [var first, ..] ? first.Duration : 0;
        var most = Math.Min(DurationOf(predecessor), DurationOf(successor)) / 2;
        return ofLinks.Where(offer => most > 0 && offer.Selects[predecessor] && offer.Selects[successor])
            .Select(offer => offer.Overlap with { Periods = Math.Min(offer.Overlap.Periods, most) });
    }

    private List<IOffer> MeasuresFor(int j, ImmutableArray<Mode> own)
    {
        var offered = ofModes.FindAll(measure => measure.Selects[j]);
        foreach (var i in offered.Select(measure => measure.Position))
        {
            if (own.Any(mode => mode.Id == source.Measures[i].Id))
            {
                faults.Add(
                    new("project.measures[{0}].id", i),
                    $"{Wording.Quote(source.Activities[j].Id)} already has a mode with this id. Rename one of them.");
            }
        }

        return [.. offered.Select(measure => measure.Offer)];
    }

    /// <summary>
    /// One offer for each number of days. Begun work may have more left than was planned, so the longer of the two
    /// decides how many there are.
    /// </summary>
    private List<IOffer> DaysOffFor(int j, Mode first)
    {
        var day = calendars.Timeline.DayLength(first.Calendar);
        var longest = Math.Max(first.Duration, source.Activities[j].Progress?.RemainingDuration ?? 0);
        var most = Math.Min(DaysOff.MostDays(longest, day, shorten), Limits.ModesPerActivity);
        return [.. Enumerable.Range(1, most).Select(days => new DaysOff(days, day, shorten))];
    }

    private Overlap ReadOverlap(V1.Measure measure, Place place)
    {
        if (!measure.Equals(new() { Id = measure.Id, Where = measure.Where, Overlap = measure.Overlap }))
        {
            faults.Add(
                place["overlap"],
                "A measure that offers an overlap can have no factors, calendar or costs besides. Make those a " +
                "measure of their own.");
        }

        return new(
            faults.Whole(place["overlap.periods"], measure.Overlap.Periods, 0, calendars.LongestWork),
            faults.Money(place["overlap.cost"], measure.Overlap.Cost));
    }
}
