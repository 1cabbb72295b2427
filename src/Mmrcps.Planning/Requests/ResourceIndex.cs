using System.Collections.Immutable;
using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

/// <summary>A project's resources once they are read, and what they mean for a mode that demands them.</summary>
internal sealed class ResourceIndex
{
    private readonly CalendarIndex calendars;
    private readonly Calendar[] ownCalendars;

    public ResourceIndex(V1.Project source, CalendarIndex calendars, DateReader dates, FaultList faults)
    {
        (this.calendars, Ids) = (calendars, new("resource", source.Resources.Count, faults));
        All = [.. source.Resources.Select((resource, k) => ResourceReader.Read(resource, k, Ids, dates, faults))];
        ownCalendars = [.. source.Resources.Select((resource, k) =>
            calendars.Find(new("project.resources[{0}].calendar_id", k), resource.CalendarId, Calendar.Always))];
    }

    public IdIndex Ids { get; }

    public ImmutableArray<Resource> All { get; }

    /// <summary>When work on a calendar can go on, if it has these demands.</summary>
    public Calendar InCommon(Place mode, Calendar calendar, ImmutableArray<Demand> demands)
    {
        foreach (var (k, _) in demands)
        {
            calendar = calendars.InCommon(mode, calendar, ownCalendars[k]);
        }

        return calendar;
    }

    public double StaticCost(Mode mode) => Project.StaticCost(mode, All.AsSpan());

    /// <summary>The mode with the fixed cost that makes its static cost this much, or 0 if this is less.</summary>
    public Mode PricedAt(Mode mode, double cost) =>
        mode with { FixedCost = Math.Max(0, cost) - StaticCost(mode with { FixedCost = 0 }) };
}
