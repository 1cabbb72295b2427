using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>
/// Raises the limits that one activity alone would pass. Few planners keep a resource's limit up to date.
/// </summary>
internal static class RaisedLimits
{
    /// <summary>
    /// Gives each crew or machine at least the most that an unfinished activity needs in its pinned or first mode.
    /// Times at which there is none of it stay so, unless there never is any.
    /// </summary>
    /// <param name="project">It is changed, and need not be valid.</param>
    /// <returns>A note for each resource that is raised.</returns>
    public static List<Remark> Apply(Project project)
    {
        var uses = project.Activities.Where(activity => !HasNoWorkLeft(activity.Progress))
            .SelectMany(DemandsOf, (activity, demand) => (activity.Id, Resource: demand.Key, Units: demand.Value))
            .ToLookup(use => use.Resource);
        List<Remark> notes = [];
        foreach (var resource in project.Resources.Where(resource => resource.Kind != ResourceKind.Nonrenewable))
        {
            var most = uses[resource.Id].DefaultIfEmpty().MaxBy(use => use.Units);
            if (Raise(resource, most.Units) is not { } least)
                continue;

            var sign = resource.InPercent ? "%" : "";
            var message = $"The limit of {Wording.Quote(resource.Id)} is raised from {least:N0}{sign} to " +
                $"{most.Units:N0}{sign}, which {Wording.Quote(most.Id)} needs.";
            notes.Add(new(default, "", message));
        }

        return notes;
    }

    private static bool HasNoWorkLeft(Progress? progress) => progress
        is { HasActualFinish: true }
        or { ActualFinishDate: not "" }
        or { HasRemainingDuration: true, RemainingDuration: 0 }
        or { HasRemainingDuration: false, PercentComplete: 100 };

    private static IEnumerable<KeyValuePair<string, int>> DemandsOf(Activity activity)
    {
        var mode = activity.FindMode(activity.Pin?.ModeId) ?? activity.Modes.FirstOrDefault();
        return mode is { Duration: > 0 } ? mode.Demands : [];
    }

    // Gives the lowest capacity that was raised, if any was.
    private static int? Raise(Resource resource, int needed)
    {
        var capacities = resource.CapacityChanges.Select(change => change.Capacity).Append(resource.Capacity).ToList();
        var lowest = capacities.Exists(capacity => capacity > 0) ? 1 : 0;
        if (IsLow(resource.Capacity))
            resource.Capacity = needed;
        foreach (var change in resource.CapacityChanges.Where(change => IsLow(change.Capacity)))
            change.Capacity = needed;
        return capacities.Where(IsLow).Min(capacity => (int?)capacity);

        bool IsLow(int capacity) => capacity >= lowest && capacity < needed;
    }
}
