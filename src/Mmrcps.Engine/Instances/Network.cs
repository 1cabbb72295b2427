using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>The links, by activity and in both directions.</summary>
/// <param name="Predecessors">For each activity, the arcs that lead to it.</param>
/// <param name="Successors">For each activity, the arcs that lead from it.</param>
/// <param name="Order">The activities, each after its predecessors.</param>
internal sealed record Network(Rows<Arc> Predecessors, Rows<Arc> Successors, ImmutableArray<int> Order)
{
    public static Network Of(Project project)
    {
        var starts = new int[project.Activities.Length + 1];
        for (var j = 0; j < project.Activities.Length; j++)
        {
            starts[j + 1] = starts[j] + project.Activities[j].Links.Length;
        }

        var (arcs, count) = (new Arc[starts[^1]], 0);
        foreach (var activity in project.Activities)
        {
            foreach (var link in activity.Links)
            {
                arcs[count++] = link.Overlaps is null
                    ? Arc.Of(link, project.Activities)
                    : throw new ArgumentException("Overlaps must be restated as activities first.", nameof(project));
            }
        }

        return Of(new(starts, arcs), project.Order);
    }

    /// <summary>
    /// The maximum lags as arcs, with the order of the links. Those that count from the past are left out, because they
    /// are in the windows. Null if none is left.
    /// </summary>
    public static Network? OfMaxLags(Project project)
    {
        if (!project.HasMaxLags)
        {
            return null;
        }

        var successors = new Rows<Arc>(project.Activities.Length, (j, row) => row.AddRange(
            project.Activities[j].MaxLags.Where(lag => lag.Since is null).Select(Arc.Of)));
        return successors.Items.IsEmpty ? null : new(FromOtherEnd(successors), successors, project.Order);
    }

    public static Network Of(Rows<Arc> predecessors, ImmutableArray<int> order) =>
        new(predecessors, FromOtherEnd(predecessors), order);

    /// <summary>The arcs of both. They may form cycles, which the order ignores.</summary>
    public Network With(Network? other) => other is null ? this : Of(
        new(Order.Length, (j, row) =>
        {
            row.AddRange(Predecessors[j]);
            row.AddRange(other.Predecessors[j]);
        }),
        Order);

    /// <summary>With time running backwards, each activity's successors become its predecessors.</summary>
    public Network Mirrored(Func<Calendar, Calendar> mirror) => new(
        Successors.Select(arc => arc.Mirrored(mirror)),
        Predecessors.Select(arc => arc.Mirrored(mirror)),
        [.. Order.Reverse()]);

    /// <summary>Regroups the arcs by their other activity, with a counting sort.</summary>
    private static Rows<Arc> FromOtherEnd(Rows<Arc> rows)
    {
        var (starts, arcs) = (new int[rows.Count + 1], new Arc[rows.Items.Length]);
        foreach (ref readonly var arc in rows.Items)
        {
            starts[arc.Other]++;
        }

        for (var j = 0; j < rows.Count; j++)
        {
            starts[j + 1] += starts[j];
        }

        for (var j = rows.Count - 1; j >= 0; j--)
        {
            for (var i = rows.End(j) - 1; i >= rows.First(j); i--)
            {
                arcs[--starts[rows.Item(i).Other]] = rows.Item(i) with { Other = j };
            }
        }

        return new(starts, arcs);
    }
}
