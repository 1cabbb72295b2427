namespace Mmrcps.Formats.Plans;

/// <summary>Compares times that may be missing. If only one is given, it is the answer.</summary>
internal static class Moments
{
    public static DateTime? Later(DateTime? one, DateTime? other) => one is null || other > one ? other : one;

    public static DateTime? Earlier(DateTime? one, DateTime? other) => one is null || other < one ? other : one;
}
