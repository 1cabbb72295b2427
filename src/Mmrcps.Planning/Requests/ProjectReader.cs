using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Turns a contract project into the engine's, noting every fault on the way.</summary>
internal sealed class ProjectReader
{
    private static readonly Place Root = new("project");
    private readonly FaultList faults;
    private readonly V1.Project source;
    private readonly CalendarIndex calendars;

    /// <exception cref="InvalidRequestException">There is no project, or one too large to read.</exception>
    public ProjectReader(V1.Project? source, FaultList faults)
    {
        this.faults = faults;
        this.source = source ?? throw new InvalidRequestException([new("project", "A project is needed.")]);
        Size = CheckSize();
        faults.ThrowIfAny();
        Source = source;
        this.source = source = source.Shorten > 0 ? DaysOff.WithoutPrices(source) : source;
        ActivityIds = new("activity", source.Activities.Count, faults);
        calendars = new(source, faults);
        Dates = new(calendars.Timeline, source.Calendar is not null, faults);
        for (var j = 0; j < source.Activities.Count; j++)
        {
            ActivityIds.Add(new("project.activities[{0}].id", j), source.Activities[j].Id, j);
        }

        Groups = new(source, ActivityIds, faults);
        Resources = new(source, calendars, Dates, faults);
        Offers = new(source, new(source, ActivityIds, Groups, Resources.Ids, faults), Resources, calendars, faults);
        Project = Read();
        Today =
            Dates.From(Root["status_period"], source.HasStatusPeriod ? source.StatusPeriod : null, source.StatusDate);
        Progress = ProgressReader.Read(source, Dates, calendars, faults);
    }

    /// <summary>Null if the links form a cycle. It is fit to solve only if no faults were found.</summary>
    public Project? Project { get; }

    /// <summary>The number of modes and links.</summary>
    public int Size { get; }

    public IdIndex ActivityIds { get; }

    public DateReader Dates { get; }

    public Breakdown Groups { get; }

    /// <summary>The project's own status date.</summary>
    public int? Today { get; }

    /// <summary>By activity, for those that record any. <see cref="Project"/> is without it.</summary>
    public Dictionary<int, StatedProgress> Progress { get; }

    public ResourceIndex Resources { get; }

    public Offers Offers { get; }

    /// <summary>As it was given, with its prices even where those are set aside.</summary>
    public V1.Project Source { get; }

    /// <summary>The field in which an activity names a predecessor, or the activity if a group links them.</summary>
    private Place PlaceOfLink(int j, int predecessor)
    {
        var (activity, id) = (source.Activities[j], source.Activities[predecessor].Id);
        var link = activity.Links.TakeWhile(link => link.Predecessor != id).Count();
        return activity.Predecessors.IndexOf(id) is >= 0 and var i
            ? new("project.activities[{0}].predecessors[{1}]", j, i)
            : link < activity.Links.Count ? new("project.activities[{0}].links[{1}]", j, link, "predecessor")
            : new("project.activities[{0}]", j);
    }

    private int CheckSize()
    {
        long modes = 0, links = 0, changes = 0;
        for (var j = 0; j < source.Activities.Count; j++)
        {
            var activity = source.Activities[j];
            modes += activity.Modes.Count;
            links += activity.Predecessors.Count + activity.Links.Count + activity.MaxLags.Count;
        }

        for (var k = 0; k < source.Resources.Count; k++)
        {
            changes += source.Resources[k].CapacityChanges.Count;
        }

        links += source.Groups.Sum(group => (long)group.Predecessors.Count + group.Links.Count + group.Spans.Count);
        new ProjectSize(source.Activities.Count, modes, links).Check(faults);
        faults.Count(Root["resources"], source.Resources.Count, Limits.Resources, "resources");
        faults.Count(Root["resources"], changes, Limits.CapacityChanges, "capacity changes");
        faults.Count(Root["partners"], source.Partners.Count, Limits.Partners, "partners");
        faults.Count(Root["measures"], source.Measures.Count, Limits.Measures, "measures");
        faults.Count(Root["groups"], source.Groups.Count, Limits.Groups, "groups");
        faults.Count(Root["calendars"], source.Calendars.Count, Limits.Calendars, "calendars");
        var daysOff = source.Calendars.Append(source.Calendar)
            .Sum(c => (long?)c?.Holidays.Count + c?.Exceptions.Count + c?.Hours.Count);
        faults.Count(Root["calendar.holidays"], daysOff ?? 0, Limits.Holidays, "holidays, exceptions and hours");
        return (int)(modes + links);
    }

    private Project? Read()
    {
        faults.Text(Root["name"], source.Name, Limits.NameLength);
        var deadline = Dates.By(Root["deadline"], source.HasDeadline ? source.Deadline : null, source.DeadlineDate);
        var holdingRate = faults.Number(Root["holding_cost_rate"], source.HoldingCostRate, Limits.HoldingRate);
        var maxPartners = source.HasMaxPartners
            ? faults.Whole(Root["max_partners"], source.MaxPartners)
            : (int?)null;

        var partners = new PartnerReader(source, Resources, faults);
        var range = UncertaintyReader.Read(source.Uncertainty, Root, faults);
        var correlation = faults.Number(Root["uncertainty.correlation"], source.Uncertainty?.Correlation ?? 0, 1);
        var activityReader = new ActivityReader(Resources, Offers, partners, calendars, Dates, range, faults);
        var activities = ReadActivities(activityReader);
        CheckLength(Freeze(activities));
        var events = source.RiskEvents.Count == 0 ? [] : new RiskEventReader(
            activities, ActivityIds, partners.Ids, calendars.LongestWork, faults).Read(source.RiskEvents);
        var overhead = faults.Money(Root["overhead_cost"], source.OverheadCost);
        var due = DueReader.Read(source.Due, Root, mayHaveBonus: true, Dates, faults);
        if (!Enum.IsDefined(source.Placement))
        {
            faults.UnknownValue(Root["placement"], source.Placement);
        }

        return !CheckOrder(activities) ? null : new(Resources.All, Freeze(activities))
        {
            Deadline = deadline,
            HoldingRate = holdingRate,
            Partners = partners.All,
            MaxPartners = maxPartners,
            Packages = activityReader.Packages,
            Measures = Offers.Measures,
            Overhead = overhead,
            Due = due,
            Correlation = correlation,
            StartsWhenReady = source.Uncertainty is { StartWhenReady: true },
            Events = events,
            Calendar = calendars.Timeline.Work,
            IsPlacedEarly = source.Placement == V1.Placement.Early,
            IsPlacedLate = source.Placement == V1.Placement.Late,
        };
    }

    private Activity[] ReadActivities(ActivityReader reader)
    {
        var activities = new Activity[source.Activities.Count];
        if (activities.Length == 0)
        {
            faults.Add(Root["activities"], "The project has no activities. Give it at least one.");
        }

        Calendar[] own = [.. source.Activities.Select((activity, j) =>
            calendars.Find(
                new("project.activities[{0}].calendar_id", j), activity.CalendarId, calendars.Timeline.Work))];
        var links = new LinkReader(source, ActivityIds, Groups.Ids, own, calendars, Offers, faults);
        for (var j = 0; j < activities.Length; j++)
        {
            activities[j] = reader.Read(source.Activities[j], j, own[j], links.Read(source.Activities[j], j));
            if (links.ReadMaxLags(source.Activities[j], j) is [_, ..] maxLags)
            {
                activities[j] = activities[j] with { MaxLags = maxLags };
            }
        }

        if (source.Groups.Count > 0)
        {
            new GroupExpansion(source, Groups, activities, faults).Run(links, Dates);
            SpanReader.Read(source, Groups, links, faults);
        }

        return activities;
    }

    /// <summary>
    /// Refuses work that would overflow the periods. If days off are periods too, the engine ends its horizon at the
    /// limit instead.
    /// </summary>
    public void CheckLength(ImmutableArray<Activity> activities)
    {
        if (calendars.Timeline.Work.IsAlways && activities.All(activity => !activity.Modes.IsEmpty) &&
            Project.SerialLength(activities) is > Project.MaxPeriod and var length)
        {
            faults.Add(Root["activities"], $"One after another, the activities would take {length:N0} periods, " +
                $"and the limit is {Project.MaxPeriod:N0}. Count time in longer periods.");
        }
    }

    private bool CheckOrder(Activity[] activities)
    {
        var isOrdered = true;
        foreach (var cycle in IsListedInOrder(activities) ? [] : Cycles.Find(activities))
        {
            isOrdered = false;
            var members = Wording.Chain([.. cycle, cycle[0]], j => Wording.Quote(activities[j].Id), most: 50);
            faults.Add(PlaceOfLink(cycle[0], cycle[^1]), cycle.Count == 1
                ? $"A cycle: {Wording.Quote(activities[cycle[0]].Id)} is its own predecessor. Remove the link."
                : $"A cycle: {members}. Each must come before the next, so remove one of these links.");
        }

        return isOrdered;
    }

    private static bool IsListedInOrder(Activity[] activities)
    {
        for (var j = 0; j < activities.Length; j++)
        {
            foreach (var link in activities[j].Links)
            {
                if (link.Predecessor >= j)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static ImmutableArray<T> Freeze<T>(T[] items) => ImmutableCollectionsMarshal.AsImmutableArray(items);
}
