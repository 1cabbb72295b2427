using System.Runtime.CompilerServices;
#if !CHECK_BOUNDS
using System.Runtime.InteropServices;
#endif

namespace Mmrcps.Engine.Primitives;

/// <summary>
/// Array access for inner loops. Bounds are checked only where CHECK_BOUNDS is defined: in the debug build, which is
/// the one that the tests run.
/// </summary>
internal static class UncheckedAccess
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index) =>
#if CHECK_BOUNDS
        ref array[index];
#else
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<T> Between<T>(this T[] array, int start, int end) =>
#if CHECK_BOUNDS
        new(array, start, end - start);
#else
        MemoryMarshal.CreateReadOnlySpan(ref array.At(start), end - start);
#endif
}
