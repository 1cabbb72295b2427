namespace Mmrcps.Engine.Levelling;

/// <summary>What a forward pass came to.</summary>
/// <param name="Value">Its cost before holding, or its finish.</param>
/// <param name="Handover">The latest finish.</param>
/// <param name="Last">An activity that finishes then.</param>
/// <param name="Overrun">
/// The most working periods by which a limit on time is broken. It is negative if all hold.
/// </param>
/// <param name="Tightest">The activity that is furthest past such a limit, or nearest to one.</param>
internal readonly record struct PassScore(double Value, int Handover, int Last, int Overrun, int Tightest)
{
    public bool IsValid => Overrun <= 0;

    public bool Beats(PassScore other) =>
        IsValid && other.IsValid ? Tolerance.IsBelow(Value, other.Value) : Overrun < other.Overrun;
}
