using System.Globalization;
using Mmrcps.V1;

namespace Mmrcps.Formats.Calendars;

/// <summary>A stretch of work within a day, in minutes past midnight: [From, Until).</summary>
internal readonly record struct Shift(int From, int Until)
{
    public const int MinutesInDay = 1440;

    public static Shift[] AllDay => [new(0, MinutesInDay)];

    /// <summary>The day that both planning tools start out with.</summary>
    public static Shift[] Usual => [new(8 * 60, 12 * 60), new(13 * 60, 17 * 60)];

    public static int Length(Shift[] day) => day.Sum(shift => shift.Until - shift.From);

    /// <summary>The stretches of a day in order, with those that touch joined.</summary>
    public static Shift[] Merge(IEnumerable<Shift> shifts)
    {
        List<Shift> merged = [];
        foreach (var shift in shifts.Where(shift => shift.Until > shift.From).OrderBy(shift => shift.From))
        {
            if (merged.Count > 0 && shift.From <= merged[^1].Until)
                merged[^1] = merged[^1] with { Until = Math.Max(merged[^1].Until, shift.Until) };
            else
                merged.Add(shift);
        }

        return [.. merged];
    }

    /// <summary>The work between two times of day. A night shift becomes the two ends of one day.</summary>
    public static Shift[] Between(int from, int until) =>
        until > from ? [new(from, until)] : Merge([new(0, until), new(from, MinutesInDay)]);

    public static Shift Of(WorkingHours hours) => new(Minutes(hours.From) ?? 0, Minutes(hours.Until) ?? 0);

    /// <summary>The minutes past midnight of <c>8:00</c>, <c>08:00:00</c> or <c>24:00</c>.</summary>
    public static int? Minutes(string time) =>
        time.Split(':') is [var h, var m, ..]
        && int.TryParse(h, NumberStyles.None, CultureInfo.InvariantCulture, out var hour) && hour <= 24
        && int.TryParse(m, NumberStyles.None, CultureInfo.InvariantCulture, out var minute) && minute < 60
            ? Math.Min((60 * hour) + minute, MinutesInDay)
            : null;

    public static string Text(int minutes) => $"{minutes / 60:00}:{minutes % 60:00}";

    public WorkingHours ToHours() => new() { From = Text(From), Until = Text(Until) };
}
