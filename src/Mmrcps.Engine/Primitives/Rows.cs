using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Primitives;

/// <summary>Many short, read-only lists, laid end to end in one array. Items are numbered across all rows.</summary>
internal readonly struct Rows<T>
{
    private readonly int[] starts;
    private readonly T[] items;

    /// <summary>Takes both arrays over. Row i runs from <c>starts[i]</c> up to <c>starts[i + 1]</c>.</summary>
    public Rows(int[] starts, T[] items) => (this.starts, this.items) = (starts, items);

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

    public int Count => starts.Length - 1;

    public ReadOnlySpan<T> Items => items;

    [IndexerName("Row")]
    public ReadOnlySpan<T> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => items.Between(starts.At(row), starts.At(row + 1));
    }

    /// <summary>The number of a row's first item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int row) => starts.At(row);

    /// <summary>The number after that of a row's last item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int End(int row) => starts.At(row + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly T Item(int number) => ref items.At(number);

    /// <summary>Rows of the same lengths, with each item converted.</summary>
    public Rows<TOther> Select<TOther>(Converter<T, TOther> convert) => new(starts, Array.ConvertAll(items, convert));

    /// <summary>Rows of the same lengths, which show an array that the caller may go on changing.</summary>
    public Rows<T> Over(T[] others) => new(starts, others);

    public Rows<T> Where(Predicate<T> keep)
    {
        var all = items;
        return WhereNumber(number => keep(all[number]));
    }

    public Rows<T> WhereNumber(Predicate<int> keep)
    {
        var (keptStarts, kept) = (new int[starts.Length], new T[items.Length]);
        for (int row = 0, count = 0; row < Count; keptStarts[++row] = count)
        {
            for (var number = First(row); number < End(row); number++)
            {
                if (keep(number))
                {
                    kept[count++] = items[number];
                }
            }
        }

        Array.Resize(ref kept, keptStarts[^1]);
        return new(keptStarts, kept);
    }
}
