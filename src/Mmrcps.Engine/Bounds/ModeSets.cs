using System.Collections.Immutable;

namespace Mmrcps.Engine.Bounds;

/// <summary>The modes still open to each activity, by position. A pinned mode is the only one from the start.</summary>
internal sealed class ModeSets
{
    private readonly int[] first;
    private readonly int[] length;
    private readonly int[] positions;

    public ModeSets(Project project)
    {
        first = new int[project.Activities.Length];
        length = new int[first.Length];
        for (var j = 0; j < first.Length; j++)
        {
            first[j] = Count;
            length[j] = project.Activities[j].PinnedMode is null ? project.Activities[j].Modes.Length : 1;
            Count += length[j];
        }

        positions = new int[Count];
        for (var j = 0; j < first.Length; j++)
        {
            for (var i = 0; i < length[j]; i++)
            {
                positions[first[j] + i] = project.Activities[j].PinnedMode ?? i;
            }
        }
    }

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int activity] => positions.AsSpan(first[activity], length[activity]);

    /// <summary>Drops the activity's modes that match, and says whether any is left.</summary>
    public bool Drop(int activity, Func<int, int, bool> matches)
    {
        var open = positions.AsSpan(first[activity], length[activity]);
        for (var i = open.Length - 1; i >= 0; i--)
        {
            if (matches(activity, open[i]))
            {
                open[(i + 1)..length[activity]].CopyTo(open[i..]);
                length[activity]--;
                Count--;
            }
        }

        return length[activity] > 0;
    }

    /// <summary>Drops the modes that match, and stops at an activity that has none left.</summary>
    public int? DropAll(Func<int, int, bool> matches)
    {
        for (var j = 0; j < first.Length; j++)
        {
            if (!Drop(j, matches))
            {
                return j;
            }
        }

        return null;
    }

    public ImmutableArray<ImmutableArray<int>> ToImmutable()
    {
        var sets = ImmutableArray.CreateBuilder<ImmutableArray<int>>(first.Length);
        for (var j = 0; j < first.Length; j++)
        {
            sets.Add(j > 0 && this[j].SequenceEqual(this[j - 1]) ? sets[j - 1] : [.. this[j]]);
        }

        return sets.MoveToImmutable();
    }
}
