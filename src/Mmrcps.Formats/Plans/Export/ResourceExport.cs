using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>Gives a tool's plan the resources, names and limits that a project has.</summary>
internal static class ResourceExport
{
    /// <summary>How many of the project's units make one of the tool's.</summary>
    public static double Scale(Resource resource) => resource.InPercent ? 100 : 1;

    /// <returns>The project's resources and the tool's for them, by the project's ids.</returns>
    public static Dictionary<string, (Resource Own, ToolResource Tool)> Of(
        PlanRevision revision, Project original, Project project, Schedule schedule, ProjectClock clock)
    {
        var plan = revision.Plan;
        var originals = original.Resources.ToDictionary(resource => resource.Id);
        // A resource that nothing used is not in the original, and may share its code with one that is.
        var used = plan.Tasks.SelectMany(task => task.Assignments).Select(one => one.Resource).ToHashSet();
        var known = plan.Resources.OrderByDescending(used.Contains).FirstBy(one => one.Id);
        Dictionary<string, (Resource, ToolResource)> resources = [];
        foreach (var (own, use) in project.Resources.Zip(schedule.Resources))
        {
            var before = originals.GetValueOrDefault(own.Id);
            var isMaterial = own.Kind == ResourceKind.Nonrenewable;
            if (!known.TryGetValue(own.Id, out var tool) || tool.IsMaterial != isMaterial)
            {
                plan.Resources.Add(tool = new ToolResource("", own.Id)
                {
                    IsAdded = true,
                    IsMaterial = isMaterial,
                    Price = own.UnitCost * Scale(own) * (isMaterial ? 1 : 60.0 / clock.Minutes),
                });
                revision.Notes.AddUnless(revision.IsNew, "These resources are added", own.Id);
            }

            if (own.Name != (before?.Name ?? ""))
            {
                tool.Name = own.Name == "" ? own.Id : own.Name;
                tool.HasNewName = true;
            }
            if (!isMaterial)
                ReviseLimits(revision, tool, before, own, use.Peak, clock);
            else if (own.Capacity < int.MaxValue)
                revision.Notes.Add("The file has these as materials, with no place for their budgets", own.Id);
            resources[own.Id] = (own, tool);
        }

        return resources;
    }

    private static void ReviseLimits(
        PlanRevision revision, ToolResource tool, Resource? before, Resource own, long peak, ProjectClock clock)
    {
        var isUnlimited = own is { Capacity: int.MaxValue, CapacityChanges: [] };
        var isAsRead = before is not null && (before.Capacity, before.InPercent) == (own.Capacity, own.InPercent) &&
            before.CapacityChanges.Equals(own.CapacityChanges);
        if (!tool.IsAdded && (isUnlimited || isAsRead))
        {
            if (isUnlimited && before is { Capacity: < int.MaxValue })
                revision.Notes.Add("A tool's resource always has a limit, so these keep theirs", own.Id);
            return;
        }

        var limits = LimitsOf(own, peak, revision.Plan.Start.Date, clock);
        if (tool.Limits.Count > 0 && tool.Limits.Concat(limits).All(step =>
            step.From < limits[0].From
                || tool.LimitAt(step.From) == limits.Last(limit => limit.From <= step.From).Units))
            return;
        (tool.Limits, tool.HasNewLimits) = (limits, true);
        revision.Notes.AddUnless(tool.IsAdded, "These resources have new limits", own.Id);
    }

    private static List<(DateTime From, double Units)> LimitsOf(
        Resource resource, long peak, DateTime firstDay, ProjectClock clock)
    {
        var steps = resource.CapacityChanges
            .Select(change => (From: clock.Start(true, change.From, change.FromDate)!.Value, change.Capacity))
            .Order()
            .Prepend((From: firstDay, resource.Capacity));
        return
        [
            .. steps.GroupBy(
                step => step.From > firstDay ? step.From : firstDay,
                (from, same) => (from, Units(same.Last().Capacity))),
        ];

        // A tool has no way to say that there is no limit, so there is as much as the schedule uses.
        double Units(int capacity) =>
            capacity == int.MaxValue ? Math.Max(1, peak / Scale(resource)) : capacity / Scale(resource);
    }
}
