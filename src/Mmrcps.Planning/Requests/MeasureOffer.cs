using System.Globalization;
using Mmrcps.Engine;
using Calendar = Mmrcps.Engine.Calendar;

namespace Mmrcps.Planning.Requests;

/// <summary>What a measure does to a mode.</summary>
internal sealed class MeasureOffer : IOffer
{
    private readonly V1.Measure source;
    private readonly int position;
    private readonly Place place;
    private readonly ResourceIndex resources;
    private readonly CalendarIndex calendars;
    private readonly decimal durationFactor, demandFactor;
    private readonly double premium, costPerPeriodSaved;
    private readonly Calendar? calendar;

    public MeasureOffer(
        V1.Measure source, int position, ResourceIndex resources, CalendarIndex calendars, FaultList faults)
    {
        (this.source, this.position, this.resources, this.calendars) = (source, position, resources, calendars);
        place = new("project.measures[{0}]", position);
        durationFactor = source.HasDurationFactor ? ReadFactor("duration_factor", source.DurationFactor) : 1;
        demandFactor = source.HasDemandFactor ? ReadFactor("demand_factor", source.DemandFactor) : 1;
        premium = faults.Number(place["premium"], source.Premium, Limits.Premium, least: -1);
        costPerPeriodSaved = faults.Money(place["cost_per_period_saved"], source.CostPerPeriodSaved);
        calendar = source.CalendarId == "" ? null : calendars.Find(place["calendar_id"], source.CalendarId, default);

        // A factor is taken as the decimal that was written, so that 0.7 of 10 is 7 and not a little more.
        decimal ReadFactor(string field, double factor)
        {
            if (factor == 0)
            {
                faults.Add(place[field], "Must be above 0. For no change, leave it unset.");
            }

            var text = faults.Number(place[field], factor, Limits.MeasureFactor).ToString(CultureInfo.InvariantCulture);
            return decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture) is > 0 and var read ? read : 1;
        }
    }

    public Mode Apply(Mode present, double share)
    {
        var mode = present with
        {
            Id = source.Id,
            Duration = DurationOf(present.Duration),
            Demands = [.. present.Demands.Select(demand => resources.All[demand.Resource].IsRenewable
                ? demand with { Amount = (int)Math.Min(Math.Ceiling(demand.Amount * demandFactor), int.MaxValue) }
                : demand)],
            Calendar = calendar is { } own ? resources.InCommon(place, own, present.Demands) : present.Calendar,
            Measure = position,
            IsClosed = present.Duration == 0,
        };
        var cost = (resources.StaticCost(present) * (1 + (premium * share))) +
            (costPerPeriodSaved * (present.Duration - mode.Duration));
        return resources.PricedAt(mode, cost);
    }

    public void Restate(V1.Mode stated, double fixedCostChange)
    {
        stated.FixedCost += fixedCostChange;
        stated.CalendarId = source.CalendarId == "" ? stated.CalendarId : source.CalendarId;
    }

    /// <summary>
    /// Periods shorter than an hour are rounded up to whole hours, but the rounding never lengthens the work.
    /// </summary>
    private int DurationOf(int present)
    {
        var duration = (long)Math.Ceiling(present * durationFactor);
        var (ticksADay, hours) = (calendars.Timeline.TicksADay, 24m);
        if (ticksADay > hours)
        {
            var inWholeHours = (long)Math.Ceiling(Math.Ceiling(duration * hours / ticksADay) * ticksADay / hours);
            duration = Math.Min(inWholeHours, Math.Max(duration, present));
        }

        return (int)Math.Min(duration, calendars.LongestWork);
    }
}
