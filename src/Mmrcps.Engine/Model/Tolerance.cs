using System.Runtime.CompilerServices;

namespace Mmrcps.Engine;

/// <summary>When two sums of money count as different. Both tolerances are shares of the sum.</summary>
internal static class Tolerance
{
    /// <summary>The same terms, added in another order or kept as a running total, differ by less than this.</summary>
    public const double Rounding = 1e-11;

    /// <summary>A cost this near its bound is proven best. It allows for scaling money to integers.</summary>
    public const double Proof = 1e-6;

    /// <summary>Whether one value is below another, which may be infinite, by more than rounding explains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBelow(double value, double other) => other - value > Rounding * Math.Abs(value);
}
