namespace Mmrcps.Server.Pool;

/// <summary>How callers split a limited resource, without knowing how many callers there are.</summary>
internal static class FairShare
{
    /// <summary>
    /// A caller may take more while it holds less than four times what is free. Alone it gets about four fifths,
    /// and the rest is there for the next to come.
    /// </summary>
    public static bool Allows(long held, long wanted, long free) => wanted <= free && held < 4 * (free - wanted + 1);
}
