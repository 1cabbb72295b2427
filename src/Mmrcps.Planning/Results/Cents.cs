namespace Mmrcps.Planning.Results;

/// <summary>Money is shown to the cent, so a difference of less than half a cent counts as none.</summary>
internal static class Cents
{
    public const double Half = 0.005;

    public static bool IsZero(double amount) => Math.Abs(amount) < Half;
}
