using System.Runtime.InteropServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>Works out what a search's resource profile must hold.</summary>
internal static class Renewables
{
    /// <summary>
    /// Work that is pinned in place is taken out of the capacity, so that nothing else can take its room whatever the
    /// order. Resources that nothing else demands are left out, and the rest are numbered afresh.
    /// </summary>
    /// <remarks>
    /// Work holds its resources over its days off, which is safe and quick. A resource has a lane for each greatest set
    /// of calendars that work at once, so that a night shift does not wait for a day shift.
    /// </remarks>
    public static (FreeCapacity Capacity, Rows<Demand> Demands) Of(SearchInstance instance)
    {
        var (source, horizon) = (instance.Source, instance.Horizon);
        var lanes = source.Resources.Select(LanesOf).ToList();
        var ample = new List<int>();
        var demands = new Rows<Demand>(source.Modes.Items.Length, (m, row) =>
        {
            var (mode, first) = (source.Modes.Item(m), row.Count);
            foreach (var (k, amount) in IsFixed(mode.Activity) ? [] : mode.Needs.Renewable)
            {
                foreach (var lane in lanes[k])
                {
                    if (lane.Part.IsWorkedBy(mode.Calendar))
                    {
                        if (lane.Number is null)
                        {
                            lane.Number = ample.Count;
                            ample.Add(source.Resources[k].Capacity);
                        }

                        ample[lane.Number.Value] = Math.Max(ample[lane.Number.Value], amount);
                        row.Add(new(lane.Number.Value, amount));
                    }
                }
            }

            CollectionsMarshal.AsSpan(row)[first..].Sort(static (a, b) => a.Resource - b.Resource);
        });

        var changes = new List<(int Time, int Resource, long Change)>();
        foreach (var (k, resource) in source.Resources.Index())
        {
            for (var step = 0; step < resource.Steps; step++)
            {
                Add(lanes[k], new(resource.From(step), resource.Until(step)), resource.CapacityIn(step));
            }
        }

        foreach (var j in Enumerable.Range(0, source.Count).Where(IsFixed))
        {
            var mode = source.Modes[j][0];
            foreach (var (k, amount) in mode.Needs.Renewable)
            {
                var worked = lanes[k].FindAll(lane => lane.Part.IsWorkedBy(mode.Calendar));
                Add(worked, mode.Timing.FirstFrom(source.Windows[j].Release), -amount);
            }
        }

        return (new FreeCapacity(ample.Count, changes, horizon, [.. ample]), demands);

        bool IsFixed(int j) => source.Windows[j].IsPinned && source.Modes[j].Length == 1;

        void Add(List<Lane> to, Interval span, int amount)
        {
            var length = Math.Min(span.Finish, horizon) - span.Start;
            foreach (var lane in to)
            {
                if (lane.Number is { } number && length > 0)
                {
                    changes.Add((instance.Convert(span.Start, length), number, amount));
                    changes.Add((instance.Convert(span.Start, length) + length, number, -amount));
                }
            }
        }
    }

    /// <summary>
    /// A lane for each part of time whose users do not all work in a larger part, or in an earlier one.
    /// </summary>
    private static List<Lane> LanesOf(CompiledResource resource) =>
    [
        .. from entry in resource.Parts.Index()
           where !resource.Parts.Where((other, i) => i < entry.Index || other.Users.Count > entry.Item.Users.Count)
               .Any(other => entry.Item.Users.All(other.IsWorkedBy))
           select new Lane(entry.Item),
    ];

    private sealed class Lane(CalendarPart part)
    {
        public CalendarPart Part => part;

        /// <summary>Set once some work demands it.</summary>
        public int? Number { get; set; }
    }
}
