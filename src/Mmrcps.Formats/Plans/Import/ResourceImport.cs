using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Import;

/// <summary>
/// Gives the resources that a plan's activities use. They have no price of their own, as each assignment's cost is
/// part of its activity's, whatever rates, overtime and curves made it.
/// </summary>
internal sealed class ResourceImport
{
    private const int Most = Limits.Resources;

    private readonly Dictionary<ToolResource, Resource> kept = [];

    public ResourceImport(ToolPlan plan, bool keepsLimits, Remarks remarks)
    {
        var uses = plan.Tasks.Where(task => task.IsActivity).SelectMany(task => task.Assignments)
            .Where(assignment => assignment is { Resource: not null, Units: > 0 })
            .ToLookup(assignment => assignment.Resource!, assignment => assignment.Units);
        var used = plan.Resources.Where(uses.Contains).ToList();
        var limited = used.Where(resource => resource.Limits.Count > 0).ToList();
        // Resources with limits are kept first, then crews before materials, and then the most used.
        var spare = used.OrderBy(resource => (resource.Limits.Count == 0, resource.IsMaterial, -uses[resource].Count()))
            .Skip(Most).ToHashSet();
        if (keepsLimits && limited.Count > Most)
            remarks.Fault(default, $"The plan limits {limited.Count:N0} resources, and at most {Most} can be kept to.");
        else if (spare.Count > 0)
            remarks.Note(default, $"Only the {Most} most used resources are kept. The costs of the rest still count.");
        if (!keepsLimits && limited.Count > 0)
        {
            remarks.Note(
                default,
                $"The file's limits on {Wording.Count(limited.Count, "resource")} are set aside, so that the dates "
                + "are those of the plan without levelling.",
                nameof(ReadOptions.Limits));
        }

        HashSet<string> ids = [];
        foreach (var source in used.Where(resource => !spare.Contains(resource)))
        {
            source.Id = Ids.Unique(source.Id, ids);
            Resources.Add(kept[source] = Contract(source, uses[source], keepsLimits ? source.Limits : [], plan.Start));
            Places.Add(source.Location);
        }
    }

    public List<Resource> Resources { get; } = [];

    /// <summary>Where the file has each of the resources.</summary>
    public List<Location> Places { get; } = [];

    public void AddDemands(ToolTask task, Mode mode)
    {
        foreach (var alike in task.Assignments.Where(one => one.Resource is not null).GroupBy(one => one.Resource!))
        {
            if (kept.TryGetValue(alike.Key, out var resource) && alike.Sum(one => one.Units) is > 0 and var units)
                mode.Demands[resource.Id] = Math.Max(1, Units(resource, units));
        }
    }

    // Rounding down keeps eight assignments of an eighth within one person.
    private static int Units(Resource resource, double units) =>
        (int)Math.Clamp(Math.Floor((resource.InPercent ? 100 * units : units) + 1e-3), 0, int.MaxValue);

    private static Resource Contract(
        ToolResource source, IEnumerable<double> demands, List<(DateTime From, double Units)> limits, DateTime start)
    {
        var resource = new Resource
        {
            Id = source.Id,
            Name = source.Name == source.Id ? "" : PlanImport.Cut(source.Name),
            Kind = source.IsMaterial ? ResourceKind.Nonrenewable : ResourceKind.Renewable,
            Capacity = int.MaxValue,
            InPercent = !source.IsMaterial
                && demands.Concat(limits.Select(limit => limit.Units))
                    .Any(units => Math.Abs(units - Math.Round(units)) > 1e-3),
        };
        foreach (var (i, (from, units)) in limits.GroupBy(limit => limit.From, (_, same) => same.Last()).Index())
        {
            if (i == 0 || from <= start)
                resource.Capacity = Units(resource, units);
            else
                resource.CapacityChanges.Add(
                    new CapacityChange { FromDate = ClockText.Of(from), Capacity = Units(resource, units) });
        }

        return resource;
    }
}
