using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Primitives;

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
}
