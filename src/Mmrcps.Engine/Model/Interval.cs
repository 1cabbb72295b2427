namespace Mmrcps.Engine;

/// <summary>The periods <c>[Start, Finish)</c>.</summary>
internal readonly record struct Interval(int Start, int Finish)
{
    public int Length => Finish - Start;
}
