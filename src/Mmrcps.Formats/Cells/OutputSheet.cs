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
    public static object? Day(string iso) => iso == "" ? null
        : DateOnly.TryParseExact(iso, "yyyy-MM-dd", out var day) ? day
        : DateTime.TryParseExact(iso, TimeForm, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            && time is { Year: > 1900, TimeOfDay.Ticks: > 0 } ? time
        : iso;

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

/// <summary>A column to write, which is left out if it is optional and would be empty.</summary>
internal sealed record OutputColumn<T>(string Heading, Func<T, object?> Value, bool Optional = false);

internal static class OutputTable
{
    /// <summary>One block after another, with gaps between. A table with no rows is left out.</summary>
    public static IEnumerable<OutputRow> Join(params IEnumerable<OutputRow>[] blocks) =>
        blocks.Where(block => block.Any(row => row.Kind != RowKind.Header))
            .SelectMany((block, index) => index == 0 ? block : block.Prepend(OutputRow.Gap));

    public static IEnumerable<OutputRow> Rows<T>(IEnumerable<T> items, IEnumerable<OutputColumn<T>> columns)
    {
        var kept = columns
            .Where(column => !column.Optional || items.Any(item => column.Value(item) is not (null or "")))
            .ToArray();
        return items.Select(item => new OutputRow(Array.ConvertAll(kept, column => column.Value(item))))
            .Prepend(OutputRow.Header(kept.Select(column => column.Heading)));
    }
}
