using System.Runtime.InteropServices;

namespace Mmrcps.Engine.Search;

/// <summary>Works out what a frame's resource profile must hold.</summary>
internal static class Renewables
{
    /// <summary>
    /// Work that is pinned in place is taken out of the capacity, so that nothing else can take its room whatever the
    /// order. Resources that nothing else demands are left out.
    /// </summary>
    public static (Capacity Capacity, Rows<Demand> Demands) Of(Frame frame)
    {
        var project = frame.Project;
        var pinned = new bool[frame.Modes.Length];
        for (var j = 0; j < frame.Count; j++)
        {
            pinned[frame.FirstMode[j]] = project.Activities[j].PinnedStart is not null &&
                frame.FirstMode[j + 1] == frame.FirstMode[j] + 1;
        }

        var lanes = project.Resources.Select(_ => -1).ToArray();
        var ample = new List<int>();
        var demands = new Rows<Demand>(frame.Modes.Length, (m, row) =>
        {
            var first = row.Count;
            foreach (var (k, amount) in pinned[m] || frame.Modes[m].Duration == 0 ? [] : frame.Sources[m].Demands)
            {
                if (project.Resources[k].IsRenewable)
                {
                    if (lanes[k] < 0)
                    {
                        lanes[k] = ample.Count;
                        ample.Add(project.Resources[k].Capacity);
                    }

                    ample[lanes[k]] = Math.Max(ample[lanes[k]], amount);
                    row.Add(new(lanes[k], amount));
                }
            }

            CollectionsMarshal.AsSpan(row)[first..].Sort(static (a, b) => a.Resource - b.Resource);
        });

        var changes = new List<(int Time, int Resource, long Change)>();
        for (var k = 0; k < lanes.Length; k++)
        {
            var (from, capacity) = (0, project.Resources[k].Capacity);
            foreach (var change in project.Resources[k].Changes)
            {
                Add(k, from, change.From, capacity);
                (from, capacity) = change;
            }

            Add(k, from, frame.Horizon, capacity);
        }

        for (var m = 0; m < pinned.Length; m++)
        {
            foreach (var (k, amount) in pinned[m] ? frame.Sources[m].Demands : [])
            {
                var start = frame.Convert(frame.Modes[m].Release, frame.Modes[m].Duration);
                Add(k, start, start + frame.Modes[m].Duration, -amount);
            }
        }

        return (new Capacity(ample.Count, changes, frame.Horizon, [.. ample]), demands);

        void Add(int resource, int start, int finish, int amount)
        {
            var length = Math.Min(finish, frame.Horizon) - start;
            if (lanes[resource] >= 0 && length > 0)
            {
                changes.Add((frame.Convert(start, length), lanes[resource], amount));
                changes.Add((frame.Convert(start, length) + length, lanes[resource], -amount));
            }
        }
    }
}
