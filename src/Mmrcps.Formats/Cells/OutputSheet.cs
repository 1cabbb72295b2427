using System.Globalization;

namespace Mmrcps.Formats.Cells;

/// <summary>A sheet to write. Its rows may be gone through more than once.</summary>
internal sealed record OutputSheet(string Name, IEnumerable<OutputRow> Rows);

/// <summary>A row to write. A value is null, text, an int, a long, a double, a <see cref="Money"/> or a date.</summary>
internal readonly record struct OutputRow(IReadOnlyList<object?> Values, RowKind Kind = RowKind.Data)
{
    public const string TimeForm = "yyyy-MM-dd'T'HH:mm";

    public static OutputRow Gap => new([]);

    public static OutputRow Header(params IEnumerable<string> headings) => new([.. headings], RowKind.Header);

    public static OutputRow Setting(string label, params IEnumerable<object?> values) =>
        new([label, .. values], RowKind.Setting);

    /// <summary>
    /// A date as the contract gives it, as a value. Midnight stays text, or it would read back as a day.
    /// </summary>
    public static object? Day(string iso)
    {
        if (iso == "")
            return null;
        if (DateOnly.TryParseExact(iso, "yyyy-MM-dd", out var day))
            return day;
        var isTime = DateTime.TryParseExact(iso, TimeForm, CultureInfo.InvariantCulture, default, out var time);
        return isTime && time is { Year: > 1900, TimeOfDay.Ticks: > 0 } ? time : iso;
    }

    /// <summary>The same for a date that is only to look at, where either end of a day is just that day.</summary>
    public static object? ShownDay(string iso) => Day(iso.Replace("T24:00", "").Replace("T00:00", ""));
}

internal enum RowKind
{
    Data,
    Header,

    /// <summary>A label and its values.</summary>
    Setting,

    /// <summary>A line of guidance, which may run on across the columns.</summary>
    Comment,
}

/// <summary>An amount that a worksheet shows to the cent.</summary>
internal sealed record Money(double Amount)
{
    /// <summary>Rounding drops the noise of binary fractions, and nothing that a sum would miss.</summary>
    public static Money? Of(double? cost) => cost is { } amount ? new Money(Math.Round(amount, 8)) : null;

    public static Money? IfAny(double cost) => Math.Abs(cost) < 1e-6 ? null : Of(cost);
}

