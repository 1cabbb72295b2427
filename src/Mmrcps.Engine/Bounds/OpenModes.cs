using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Bounds;

internal delegate bool ModePredicate(in CompiledMode mode);

/// <summary>The modes that a reduction has not yet ruled out.</summary>
internal sealed class OpenModes
{
    private readonly Rows<CompiledMode> all;
    private readonly CompiledMode[] modes;
    private readonly int[] lengths;

    public OpenModes(Instance instance)
    {
        (all, modes, lengths) = (instance.Modes, [.. instance.Modes.Items], new int[instance.Count]);
        Count = modes.Length;
        for (var j = 0; j < lengths.Length; j++)
        {
            lengths[j] = all[j].Length;
        }
    }

    public int Count { get; private set; }

    public ReadOnlySpan<CompiledMode> this[int activity] => modes.AsSpan(all.First(activity), lengths[activity]);

    /// <summary>Drops the activity's modes that match, and says whether any is left.</summary>
    public bool Drop(int activity, ModePredicate matches)
    {
        var open = modes.AsSpan(all.First(activity), lengths[activity]);
        for (var i = open.Length - 1; i >= 0; i--)
        {
            if (matches(open[i]))
            {
                open[(i + 1)..lengths[activity]].CopyTo(open[i..]);
                lengths[activity]--;
                Count--;
            }
        }

        return lengths[activity] > 0;
    }

    /// <summary>Drops the modes that match. Stops at an activity that has none left, and returns it.</summary>
    public int? DropAll(ModePredicate matches)
    {
        for (var j = 0; j < lengths.Length; j++)
        {
            if (!Drop(j, matches))
            {
                return j;
            }
        }

        return null;
    }

    public Rows<CompiledMode> ToRows() =>
        Count == modes.Length ? all : new(lengths.Length, (j, row) => row.AddRange(this[j]));
}
