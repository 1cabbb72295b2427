using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// An activity's claim to go next. The higher value wins, and a tie goes to the activity listed last.
/// </summary>
internal readonly record struct Rank(double Value, int Activity)
{
    /// <summary>The rank of an activity that is not eligible. It beats nothing.</summary>
    public static Rank None => new(-1e200, -1);

    public static Comparer<Rank> BestFirst { get; } =
        Comparer<Rank>.Create((a, b) => a.Beats(b) ? -1 : b.Beats(a) ? 1 : 0);

    public bool IsNone => Activity < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(Rank other) =>
        Activity > other.Activity ? !Tolerance.IsBelow(Value, other.Value) : Tolerance.IsBelow(other.Value, Value);
}
