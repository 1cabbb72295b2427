using System.Runtime.InteropServices;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>Works out what a search's resource profile must hold.</summary>
internal static class Renewables
{
    /// <summary>
    /// Work that is pinned in place is taken out of the capacity, so that nothing else can take its room whatever the
    /// order. Resources that nothing else demands are left out, and the rest are numbered afresh.
    /// </summary>
    public static (FreeCapacity Capacity, Rows<Demand> Demands) Of(SearchInstance instance)
    {
        var (source, horizon) = (instance.Source, instance.Horizon);
        var numbers = source.Resources.Select(_ => -1).ToArray();
        var ample = new List<int>();
        var demands = new Rows<Demand>(source.Modes.Items.Length, (m, row) =>
        {
            var (mode, first) = (source.Modes.Item(m), row.Count);
            foreach (var (k, amount) in IsFixed(mode.Activity) ? [] : mode.Needs.Renewable)
            {
                if (numbers[k] < 0)
                {
                    numbers[k] = ample.Count;
                    ample.Add(source.Resources[k].Capacity);
                }

                ample[numbers[k]] = Math.Max(ample[numbers[k]], amount);
                row.Add(new(numbers[k], amount));
            }

            CollectionsMarshal.AsSpan(row)[first..].Sort(static (a, b) => a.Resource - b.Resource);
        });

        var changes = new List<(int Time, int Resource, long Change)>();
        foreach (var (k, resource) in source.Resources.Index())
        {
            for (var step = 0; step < resource.Steps; step++)
            {
                Add(k, resource.From(step), resource.Until(step), resource.CapacityIn(step));
            }
        }

        foreach (var j in Enumerable.Range(0, source.Count).Where(IsFixed))
        {
            var (mode, start) = (source.Modes[j][0], source.Windows[j].Release);
            foreach (var (k, amount) in mode.Needs.Renewable)
            {
                Add(k, start, start + mode.Duration, -amount);
            }
        }

        return (new FreeCapacity(ample.Count, changes, horizon, [.. ample]), demands);

        bool IsFixed(int j) => source.Windows[j].IsPinned && source.Modes[j].Length == 1;

        void Add(int resource, int start, int finish, int amount)
        {
            var length = Math.Min(finish, horizon) - start;
            if (numbers[resource] >= 0 && length > 0)
            {
                changes.Add((instance.Convert(start, length), numbers[resource], amount));
                changes.Add((instance.Convert(start, length) + length, numbers[resource], -amount));
            }
        }
    }
}
