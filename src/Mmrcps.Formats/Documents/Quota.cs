namespace Mmrcps.Formats.Documents;

/// <summary>Counts something that a small file could stand for too much of, and refuses the file at a limit.</summary>
/// <param name="limit">The most that there may be.</param>
/// <param name="noun">What is counted, in the plural.</param>
/// <param name="remarks">The faults so far, which are reported with the refusal.</param>
internal sealed class Quota(int limit, string noun, Remarks remarks)
{
    private long used;

    public static Quota OfCalendarDays(Remarks remarks) =>
        new(FileLimits.CalendarDays, "holidays and exceptions in all calendars", remarks);

    public static Quota OfLinks(Remarks remarks) => new(FileLimits.Links, "links", remarks);

    /// <exception cref="InvalidFileException">The total is now past the limit.</exception>
    public void Take(long count, Location location = default)
    {
        used += count;
        if (used > limit)
            throw remarks.PastLimit(location, limit, noun);
    }
}
