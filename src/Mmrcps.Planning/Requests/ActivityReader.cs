using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads a project's activities, once the ids that they refer to are known.</summary>
internal sealed class ActivityReader(
    ResourceIndex resources,
    Offers offers,
    PartnerReader partners,
    CalendarIndex calendars,
    DateReader dates,
    Uncertainty? usualRange,
    FaultList faults)
{
    private readonly IdIndex modeIds = new("mode of this activity", 0, faults);
    private readonly List<Demand> demands = [];
    private readonly OrderedDictionary<string, int> packages = [];

    /// <summary>The ids that the modes so far have named.</summary>
    public ImmutableArray<string> Packages => [.. packages.Keys];

    public Activity Read(V1.Activity source, int j, Calendar calendar, ImmutableArray<Link> links)
    {
        var place = new Place("project.activities[{0}]", j);
        faults.Text(place["name"], source.Name, Limits.NameLength);
        CheckCodes(place["codes"], source);
        CheckPlacement(place["placement"], source.Placement);
        var modes = ReadModes(source, j, calendar);
        var pin = new Place("project.activities[{0}].pin", j);
        var pinnedMode = source.Pin is { ModeId.Length: > 0 }
            ? FindPinnedMode(pin["mode_id"], source.Pin.ModeId, modes)
            : null;
        modes = !offers.IsShortening ? modes
            : [.. modes.Select((mode, i) => mode with { IsClosed = mode.IsClosed || IsSetAside(mode, i, pinnedMode) })];
        var isMilestone = pinnedMode is { } m ? modes[m].Duration == 0 : modes.All(mode => mode.Duration == 0);
        var pinned = pinnedMode is not null || source.Modes.Count == 1 ? modes[pinnedMode ?? 0].Calendar : calendar;
        var earliest = source.HasEarliestStart ? source.EarliestStart : (int?)null;
        var firstFinish = source.HasEarliestFinish ? source.EarliestFinish : (int?)null;
        var latest = source.HasLatestFinish ? source.LatestFinish : (int?)null;
        return new(source.Id, modes, links)
        {
            EarliestStart = dates.From(place["earliest_start"], earliest, source.EarliestStartDate, isMilestone) ?? 0,
            LatestFinish = dates.By(place["latest_finish"], latest, source.LatestFinishDate),
            EarliestFinish =
                dates.Reaching(place["earliest_finish"], firstFinish, source.EarliestFinishDate, isMilestone) ?? 0,
            Due = DueReader.Read(source.Due, place, mayHaveBonus: false, dates, faults),
            Placement = source switch
            {
                { Progress: null, Placement: V1.ActivityPlacement.Late } => ActivityPlacement.Late,
                { Progress: null, Placement: V1.ActivityPlacement.Latest } => ActivityPlacement.Latest,
                _ => ActivityPlacement.Usual,
            },
            PinnedMode = pinnedMode,
            PinnedStart = source.Pin is { } held
                ? dates.On(pin["start"], held.HasStart ? held.Start : null, held.StartDate, isMilestone, pinned)
                : null,
        };
    }

    /// <summary>
    /// When days are taken off, prices are set aside. The other stated modes would then be free, so they are closed.
    /// </summary>
    private static bool IsSetAside(Mode mode, int position, int? pinned) =>
        mode.Measure is null && position != (pinned ?? 0);

    private void CheckCodes(Place place, V1.Activity source)
    {
        faults.Count(place, source.Codes.Count, Limits.CodesPerActivity, "codes on this activity");
        foreach (var (key, value) in source.Codes.Count == 0 ? [] : source.Codes.AsEnumerable())
        {
            faults.Text(place, key, Limits.NameLength);
            faults.Text(place, value, Limits.NameLength);
        }
    }

    private void CheckPlacement(Place place, V1.ActivityPlacement placement)
    {
        if (!Enum.IsDefined(placement))
        {
            faults.UnknownValue(place, placement);
        }
        else if (placement is V1.ActivityPlacement.StartOfWork or V1.ActivityPlacement.WorkingTime &&
            !calendars.Timeline.HasHours)
        {
            faults.Add(place, "This placement is a time of day, so it needs a calendar with hours. Leave it unset.");
        }
    }

    private int? FindPinnedMode(Place place, string id, ImmutableArray<Mode> modes)
    {
        if (modes.TakeWhile(mode => mode.Id != id).Count() is var position && position < modes.Length)
        {
            return position;
        }

        var known = modes.IsEmpty ? "none" : Wording.List(modes, mode => Wording.Quote(mode.Id));
        var hint = faults.Hint(id, modes.Select(mode => mode.Id));
        faults.Add(place, $"This activity has no mode {Wording.Quote(id)}: it has {known}.{hint}");
        return null;
    }

    private ImmutableArray<Mode> ReadModes(V1.Activity source, int j, Calendar calendar)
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
            modes[m] = ReadMode(source.Modes[m], new("project.activities[{0}].modes[{1}]", j, m), source, calendar);
        }

        return offers.AddModes(j, ImmutableCollectionsMarshal.AsImmutableArray(modes));
    }

    private Mode ReadMode(V1.Mode source, Place place, V1.Activity activity, Calendar calendar)
    {
        faults.Cancellation.ThrowIfCancellationRequested();
        var id = source.Id.Length > 0 ? source.Id : $"{place.Second + 1}";
        modeIds.Add(place["id"], id, place.Second);
        var duration = faults.Whole(place["duration"], source.Duration, 0, calendars.LongestWork);
        var needs = source.Demands.Count == 0 ? [] : ReadDemands(source, place);
        calendar = calendars.Find(place["calendar_id"], source.CalendarId, calendar);
        var moments = activity switch
        {
            { Progress: null, Pin: { HasStart: true } or { StartDate.Length: > 0 } } => Calendar.Always,
            { Placement: V1.ActivityPlacement.StartOfWork } => calendar,
            { Placement: V1.ActivityPlacement.WorkingTime } => calendars.WithEndsOfWork(calendar),
            _ => Calendar.Always,
        };
        calendar = duration > 0 ? resources.InCommon(place, calendar, needs) : calendar;
        if (source.Uncertainty is { Correlation: not 0 })
        {
            faults.Add(place["uncertainty.correlation"], "Only the project has a correlation. Move it there.");
        }

        if (source.Uncertainty is { StartWhenReady: true })
        {
            faults.Add(place["uncertainty.start_when_ready"], "This holds for the whole project. Move it there.");
        }

        var fixedCost = faults.Money(place["fixed_cost"], source.FixedCost);
        var partner = source.PartnerId.Length == 0 ? null : partners.Ids.Find(place["partner_id"], source.PartnerId);
        return new(id, duration, fixedCost, partners.AddTo(needs, partner), partner)
        {
            Calendar = calendar,
            Moments = moments,
            Uncertainty = UncertaintyReader.Read(source.Uncertainty, place, faults) ?? usualRange,
            Package = source.PackageId.Length == 0 ? null : FindPackage(place["package_id"], source.PackageId),
        };
    }

    private int FindPackage(Place place, string id)
    {
        faults.Text(place, id, Limits.IdLength);
        return packages.TryAdd(id, packages.Count) ? packages.Count - 1 : packages[id];
    }

    private ImmutableArray<Demand> ReadDemands(V1.Mode source, Place place)
    {
        demands.Clear();
        foreach (var (id, amount) in source.Demands)
        {
            if (!resources.Ids.TryFind(id, out var k) || amount < 0)
            {
                var entry = place.Demand(id);
                resources.Ids.Find(entry, id);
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
}
