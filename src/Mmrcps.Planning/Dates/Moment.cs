using System.Globalization;
using Mmrcps.Text;

namespace Mmrcps.Planning.Dates;

/// <summary>A day, or a time on one.</summary>
/// <param name="Day">The day.</param>
/// <param name="Minute">Counted from midnight. The end of the day is 1,440.</param>
internal readonly record struct Moment(DateOnly Day, int? Minute = null)
{
    public const int MinutesADay = 1_440;

    /// <summary>Reads <c>2027-03-01</c> or <c>2027-03-01T08:30</c>.</summary>
    public static Moment? Parse(string text)
    {
        const int DateLength = 10;
        var hasTime = text.Length > DateLength && text[DateLength] == 'T';
        var (date, time) = hasTime ? (text[..DateLength], text[(DateLength + 1)..]) : (text, null);
        var minute = time is null ? null : ParseTime(time);
        return DateOnly.TryParseExact(date, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) &&
            (time is null || minute is not null)
            ? new(day, minute)
            : null;
    }

    /// <summary>Reads a time of day from <c>00:00</c> to <c>24:00</c>, as minutes. Seconds must be 0.</summary>
    public static int? ParseTime(string text) =>
        text is "24:00" or "24:00:00" ? MinutesADay
        : TimeOnly.TryParseExact(
            text, ["H:mm", "H:mm':00'"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? (60 * time.Hour) + time.Minute
            : null;

    /// <summary>Empty if it is only a day.</summary>
    public string Time => Minute is { } minute ? $"{minute / 60:00}:{minute % 60:00}" : "";

    /// <summary>Whether it is a whole day, or either end of one.</summary>
    public bool IsMidnight => Minute is null or 0 or MinutesADay;

    /// <summary>The form that people read. The start or the end of a day is shown as the day alone.</summary>
    public string Shown => IsMidnight ? Wording.Iso(Day) : ToString();

    public override string ToString() => Minute is null ? Wording.Iso(Day) : $"{Wording.Iso(Day)}T{Time}";
}
