namespace Mmrcps.Reports.Drawing;

/// <summary>What a tier of a <see cref="Timescale"/> is divided into.</summary>
/// <param name="Days">About how long one is.</param>
/// <param name="Room">The pixels that one needs.</param>
/// <param name="Floor">The start of the one that holds a time.</param>
/// <param name="Next">The start of the one after.</param>
/// <param name="Formats">Its label, in the first of these that fits.</param>
internal sealed record TierUnit(
    double Days, double Room, Func<DateTime, DateTime> Floor, Func<DateTime, DateTime> Next, params string[] Formats)
{
    private static readonly TierUnit Day = new(1, 17, time => time.Date, time => time.AddDays(1), "%d");
    private static readonly TierUnit NamedDay = Day with { Formats = ["ddd d MMM yyyy", "ddd d MMM", "d MMM"] };
    private static readonly TierUnit NamedMonth = Months(1, 0, "MMM yyyy", "MMM");
    private static readonly TierUnit Year = Years(1);

    private static readonly TierUnit[] FinestFirst =
    [
        .. new[] { 1, 3, 6 }.Select(Hours),
        Day with { Room = 52, Formats = ["ddd d", "%d"], Within = NamedMonth },
        Day with { Within = NamedMonth },
        new(7, 19, Monday, time => time.AddDays(7), "%d") { Within = NamedMonth },
        Months(1, 29, "MMM") with { Within = Year },
        Months(3, 22, "Q") with { Within = Year },
        .. new[] { 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000 }.Select(Years),
    ];

    /// <summary>The unit of the tier that goes with it.</summary>
    public TierUnit? Within { get; init; }

    /// <summary>The finest that has room, and is no finer than a period.</summary>
    public static TierUnit For(double pixelsADay, int periodsADay) =>
        Array.Find(FinestFirst, unit => unit.Days * pixelsADay >= unit.Room && unit.Days * periodsADay > 0.999)
            ?? FinestFirst[^1];

    private static DateTime Monday(DateTime time) => new(time.Ticks - (time.Ticks % (7 * TimeSpan.TicksPerDay)));

    private static TierUnit Hours(int count) => new(
        count / 24.0, 40, time => time.Date.AddHours(time.Hour / count * count), time => time.AddHours(count), "HH:mm")
    {
        Within = NamedDay,
    };

    private static TierUnit Months(int count, double room, params string[] formats) => new(
        30.4 * count,
        room,
        time => new(time.Year, ((time.Month - 1) / count * count) + 1, 1),
        time => time.AddMonths(count),
        formats);

    private static TierUnit Years(int count) => new(
        365.0 * count,
        36,
        time => new(Math.Max(1, time.Year / count * count), 1, 1),
        time => time.AddYears(count),
        "yyyy");
}
