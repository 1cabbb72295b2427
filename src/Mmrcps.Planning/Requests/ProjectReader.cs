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

    /// <exception cref="InvalidRequestException">There is no project, or one too large to read.</exception>
    public ProjectReader(V1.Project? source, FaultList faults)
    {
        this.faults = faults;
        this.source = source ?? throw new InvalidRequestException([new("project", "A project is needed.")]);
        Size = CheckSize();
        faults.ThrowIfAny();
        ActivityIds = new("activity", source.Activities.Count, faults);
        Dates = new(source.Calendar, faults);
        Project = Read();
    }

    /// <summary>
    /// Null if the activities are too broken to hold together. Only free of faults is it fit to solve.
    /// </summary>
    public Project? Project { get; }

    /// <summary>The number of modes and links.</summary>
    public int Size { get; }

    public IdIndex ActivityIds { get; }

    public DateReader Dates { get; }

    /// <summary>The field in which an activity names a predecessor.</summary>
    private Place PlaceOfLink(int j, int predecessor)
    {
        var (activity, id) = (source.Activities[j], source.Activities[predecessor].Id);
        return activity.Predecessors.IndexOf(id) is >= 0 and var i
            ? new("project.activities[{0}].predecessors[{1}]", j, i)
            : new(
                "project.activities[{0}].links[{1}]",
                j,
                activity.Links.TakeWhile(link => link.Predecessor != id).Count(),
                "predecessor");
    }

    private int CheckSize()
    {
        long modes = 0, links = 0, changes = 0;
        for (var j = 0; j < source.Activities.Count; j++)
        {
            var activity = source.Activities[j];
            modes += activity.Modes.Count;
            links += activity.Predecessors.Count + activity.Links.Count;
        }

        for (var k = 0; k < source.Resources.Count; k++)
        {
            changes += source.Resources[k].CapacityChanges.Count;
        }

        new ProjectSize(source.Activities.Count, modes, links).Check(faults);
        faults.Count(Root["resources"], source.Resources.Count, Limits.Resources, "resources");
        faults.Count(Root["resources"], changes, Limits.CapacityChanges, "capacity changes");
        faults.Count(Root["partners"], source.Partners.Count, Limits.Partners, "partners");
        faults.Count(Root["calendar.holidays"], source.Calendar?.Holidays.Count ?? 0, Limits.Holidays, "holidays");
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

        var resourceIds = new IdIndex("resource", source.Resources.Count, faults);
        var resources = new Resource[source.Resources.Count];
        for (var k = 0; k < resources.Length; k++)
        {
            resources[k] = ResourceReader.Read(source.Resources[k], k, resourceIds, Dates, faults);
        }

        var partnerIds = new IdIndex("partner", source.Partners.Count, faults);
        var partners = ReadPartners(partnerIds);
        var activities = ReadActivities(new(ActivityIds, resourceIds, partnerIds, Dates, faults));
        CheckLength(activities);
        return !CheckOrder(activities) ? null : new(Freeze(resources), Freeze(activities))
        {
            Deadline = deadline,
            HoldingRate = holdingRate,
            Partners = Freeze(partners),
            MaxPartners = maxPartners,
        };
    }

    private Partner[] ReadPartners(IdIndex ids)
    {
        var partners = new Partner[source.Partners.Count];
        for (var p = 0; p < partners.Length; p++)
        {
            var (partner, place) = (source.Partners[p], new Place("project.partners[{0}]", p));
            ids.Add(place["id"], partner.Id, p);
            partners[p] = new(partner.Id, faults.Money(place["engagement_cost"], partner.EngagementCost));
        }

        return partners;
    }

    private Activity[] ReadActivities(ActivityReader reader)
    {
        var activities = new Activity[source.Activities.Count];
        if (activities.Length == 0)
        {
            faults.Add(Root["activities"], "The project has no activities. Give it at least one.");
        }

        for (var j = 0; j < activities.Length; j++)
        {
            ActivityIds.Add(new("project.activities[{0}].id", j), source.Activities[j].Id, j);
        }

        for (var j = 0; j < activities.Length; j++)
        {
            activities[j] = reader.Read(source.Activities[j], j);
        }

        return activities;
    }

    private void CheckLength(Activity[] activities)
    {
        if (Array.TrueForAll(activities, activity => !activity.Modes.IsEmpty) &&
            Project.SerialLength(Freeze(activities)) is > Limits.Period and var length)
        {
            faults.Add(Root["activities"], $"One after another, the activities would take {length:N0} periods, " +
                $"and the limit is {Limits.Period:N0}. Count time in longer periods.");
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
