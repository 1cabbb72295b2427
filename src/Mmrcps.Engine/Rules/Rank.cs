using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// An activity's claim to go next. The higher value wins, and a tie goes to the activity listed last.
/// </summary>
internal readonly record struct Rank(double Value, int Activity)
{
    /// <summary>Values that differ by a smaller share than this differ only in how they were rounded.</summary>
    private const double Noise = 1e-12;

    /// <summary>The rank of an activity that is not eligible. It beats nothing.</summary>
    public static Rank None => new(-1e200, -1);

    public bool IsNone => Activity < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBelow(double a, double b) => b - a > Noise * Math.Abs(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(Rank other) =>
        Activity > other.Activity ? !IsBelow(Value, other.Value) : IsBelow(other.Value, Value);
}
