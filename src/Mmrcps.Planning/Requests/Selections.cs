using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Requests;

/// <summary>Finds the activities that a selection means.</summary>
internal sealed class Selections(
    V1.Project project, IdIndex activityIds, Breakdown groups, IdIndex resourceIds, FaultList faults)
{
    /// <summary>By activity, whether it is selected. An unknown name is a fault, and so is selecting nothing.</summary>
    public bool[] Read(V1.Selection? source, Place place)
    {
        var (where, isKnown) = (source ?? new(), true);
        HashSet<int> Find(string field, IEnumerable<string> ids, IdIndex index)
        {
            var found = ids.Select((id, i) => index.Find(place[$"where.{field}[{i}]"], id)).ToList();
            isKnown &= !found.Contains(null);
            return [.. found.OfType<int>()];
        }

        var named = Find("activity_ids", where.ActivityIds, activityIds);
        var inGroups = Find("group_ids", where.GroupIds, groups.Ids);
        var resources =
            Find("resource_ids", where.ResourceIds, resourceIds).Select(k => project.Resources[k].Id).ToHashSet();
        foreach (var g in groups.Order.Where(g => inGroups.Contains(groups.Parents[g])))
        {
            inGroups.Add(g);
        }

        faults.Cancellation.ThrowIfCancellationRequested();
        bool[] isSelected = [.. project.Activities.Select((activity, j) =>
            (where.ActivityIds.Count == 0 || named.Contains(j)) &&
            (where.GroupIds.Count == 0 || inGroups.Contains(groups.GroupOf[j])) &&
            (where.ResourceIds.Count == 0 || Demands(activity, resources)) &&
            where.Codes.All(code => activity.Codes.TryGetValue(code.Key, out var value) && value == code.Value))];
        if (isKnown && !isSelected.Contains(true) && project.Activities.Count > 0)
        {
            faults.Add(place["where"], $"This selects no activity.{WhyNone(where)}");
        }

        return isSelected;
    }

    private static bool Demands(V1.Activity activity, HashSet<string> resources) =>
        activity.Modes is [var first, ..] && first.Demands.Any(one => one.Value > 0 && resources.Contains(one.Key));

    private string WhyNone(V1.Selection where)
    {
        foreach (var (key, value) in where.Codes.Take(Limits.CodesPerActivity))
        {
            var values = project.Activities.Select(activity => activity.Codes.GetValueOrDefault(key)).OfType<string>()
                .ToHashSet();
            if (values.Count == 0)
            {
                var keys = project.Activities.SelectMany(activity => activity.Codes.Keys).Distinct();
                return $" None has the code {Quote(key)}.{faults.Hint(key, keys)}";
            }

            if (!values.Contains(value))
            {
                return $" None has {Quote(value)} as its {Quote(key)}." +
                    faults.Hint(value, values);
            }
        }

        return " An activity must match each part of it, and a resource counts only in its first mode.";
    }
}
