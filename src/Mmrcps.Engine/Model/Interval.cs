namespace Mmrcps.Engine;

/// <summary>The periods <c>[Start, Finish)</c>.</summary>
internal readonly record struct Interval(int Start, int Finish)
{
    public int Length => Finish - Start;

    /// <summary>The periods that are also in another.</summary>
    public Interval Within(Interval other) => new(Math.Max(Start, other.Start), Math.Min(Finish, other.Finish));
}
