using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>The activity list, which is turned round and sorted again between passes, in linear time.</summary>
internal sealed class PassOrder(int count)
{
    private const int Bits = 8;

    private readonly int[] starts = new int[(1 << Bits) + 1];
    private int[] spare = new int[count];

    public int[] List { get; private set; } = new int[count];

    /// <summary>By activity. The caller fills them in, and the lowest goes first.</summary>
    public int[] Keys { get; } = new int[count];

    /// <summary>
    /// Reverses the list for the next pass, and sorts it by the keys. A key is first lowered to those of the activities
    /// that must now come after it, so that the list keeps the links.
    /// </summary>
    /// <param name="links">The links of the last pass, which the list follows now.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Turn(PassLinks links)
    {
        var (keys, low, high) = (Keys, int.MaxValue, int.MinValue);
        foreach (var j in List)
        {
            var key = keys.At(j);
            foreach (ref readonly var edge in links.Edges[j])
            {
                key = Math.Min(key, keys.At(edge.Event >> 1));
            }

            (keys.At(j), low, high) = (key, Math.Min(low, key), Math.Max(high, key));
        }

        // Two digits tell the keys apart well enough. The sort is stable, so those that are level keep to the links.
        Array.Reverse(List);
        var range = (uint)(high - low);
        var coarseness = Math.Max(0, (int)uint.Log2(range) + 1 - (2 * Bits));
        SortBy(low, coarseness);
        SortBy(low, coarseness + Bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortBy(int low, int shift)
    {
        const int Mask = (1 << Bits) - 1;
        Array.Clear(starts);
        foreach (var key in Keys)
        {
            starts.At((((key - low) >>> shift) & Mask) + 1)++;
        }

        for (var digit = 0; digit < Mask; digit++)
        {
            starts.At(digit + 1) += starts.At(digit);
        }

        foreach (var j in List)
        {
            spare.At(starts.At(((Keys.At(j) - low) >>> shift) & Mask)++) = j;
        }

        (List, spare) = (spare, List);
    }
}
