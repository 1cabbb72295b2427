using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mmrcps.Engine.Search;

/// <summary>For inner loops, where the compiler would branch and the processor would guess wrong.</summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Positive(int a) => a & ~(a >> 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Positive(long a) => a & ~(a >> 63);

    /// <summary>An element with no bounds check, unless CHECK_BOUNDS is defined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index) =>
#if CHECK_BOUNDS
        ref array[index];
#else
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);
#endif
}
