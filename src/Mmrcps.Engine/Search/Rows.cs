using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mmrcps.Engine.Search;

/// <summary>Many short lists, laid end to end in one array.</summary>
internal readonly struct Rows<T>
{
    private readonly int[] starts;
    private readonly T[] items;

    /// <param name="count">How many rows there are.</param>
    /// <param name="append">Adds a row's items to the list.</param>
    public Rows(int count, Action<int, List<T>> append)
    {
        var all = new List<T>(count);
        starts = new int[count + 1];
        for (var row = 0; row < count; row++)
        {
            append(row, all);
            starts[row + 1] = all.Count;
        }

        items = [.. all];
    }

    private Rows(int[] starts, T[] items) => (this.starts, this.items) = (starts, items);

    public int ItemCount => items.Length;

    public ReadOnlySpan<T> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var start = starts.At(row);
            return MemoryMarshal.CreateReadOnlySpan(
                ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), (uint)start),
                starts.At(row + 1) - start);
        }
    }

    public static Rows<T> Group(int count, IReadOnlyList<(int Row, T Item)> entries)
    {
        var starts = new int[count + 1];
        foreach (var (row, _) in entries)
        {
            starts[row]++;
        }

        for (var row = 0; row < count; row++)
        {
            starts[row + 1] += starts[row];
        }

        var items = new T[entries.Count];
        for (var i = items.Length - 1; i >= 0; i--)
        {
            items[--starts[entries[i].Row]] = entries[i].Item;
        }

        return new(starts, items);
    }
}
