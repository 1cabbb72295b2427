using System.Runtime.Intrinsics;

namespace Mmrcps.Engine.Search.Profiles;

/// <summary>Arithmetic on four resources at once.</summary>
internal interface ILanes
{
    static abstract bool AnyShort(in Vector128<int> free, in Vector128<int> need);

    static abstract Vector128<int> Subtract(in Vector128<int> free, in Vector128<int> need);
}

internal readonly struct VectorLanes : ILanes
{
    public static bool AnyShort(in Vector128<int> free, in Vector128<int> need) => Vector128.LessThanAny(free, need);

    public static Vector128<int> Subtract(in Vector128<int> free, in Vector128<int> need) => free - need;
}

/// <summary>For processors with no vector instructions.</summary>
internal readonly struct ScalarLanes : ILanes
{
    public static bool AnyShort(in Vector128<int> free, in Vector128<int> need) =>
        free[0] < need[0] || free[1] < need[1] || free[2] < need[2] || free[3] < need[3];

    public static Vector128<int> Subtract(in Vector128<int> free, in Vector128<int> need) =>
        Vector128.Create(free[0] - need[0], free[1] - need[1], free[2] - need[2], free[3] - need[3]);
}
