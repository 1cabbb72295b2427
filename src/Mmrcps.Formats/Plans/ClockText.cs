using System.Globalization;

namespace Mmrcps.Formats.Plans;

/// <summary>Moments as the contract and both tools write them.</summary>
internal static class ClockText
{
    // Both tools keep within these, and a date outside them is a slip.
    public const int FirstYear = 1900;
    public const int LastYear = 2499;

    private static readonly string[] Forms =
        [
            "yyyy-MM-dd HH:mm", "yyyy-MM-dd'T'HH:mm:ss", "yyyy-MM-dd'T'HH:mm", "yyyy-M-d H:mm:ss", "yyyy-M-d H:mm",
            "yyyy-M-d",
        ];

    /// <summary>A moment in the contract's form. Null gives an empty text.</summary>
    public static string Of(DateTime? moment) => moment?.ToString(Forms[2], CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// Rounds to the minute and drops any time zone, as the tools do. Null if the text is not a likely date.
    /// </summary>
    public static DateTime? Parse(string text) =>
        DateTime.TryParseExact(
            text.AsSpan(0, Math.Min(text.Length, 19)),
            Forms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time)
        && time.Year is >= FirstYear and <= LastYear
            ? time.AddSeconds(time.Second < 30 ? -time.Second : 60 - time.Second)
            : null;
}
