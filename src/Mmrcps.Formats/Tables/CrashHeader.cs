using Mmrcps.Formats.Cells;

namespace Mmrcps.Formats.Tables;

/// <summary>
/// Joins a textbook's two rows of headings, with Normal and Crash in one and Time and Cost in the other.
/// </summary>
internal static class CrashHeader
{
    public static IEnumerable<Row> Join(List<Row> rows)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var header = i + 1 < rows.Count ? Joined(rows[i], rows[i + 1]) : null;
            yield return header ?? rows[i];
            i += header is null ? 0 : 1;
        }
    }

    private static Row? Joined(Row upper, Row lower)
    {
        if (!(HasCrash(upper) || HasCrash(lower)))
            return null;
        var cells = upper.Cells.Concat(lower.Cells).Select(cell => cell.Column).Distinct().Order()
            .Select(column => Joined(upper, lower[column])).ToArray();
        var meanings = cells.Select(cell => Headings.Of(cell.Text)).ToHashSet();
        return meanings.IsSupersetOf([Heading.Duration, Heading.CrashDuration, Heading.CrashCost])
            && !lower.Cells.Any(Values.Numeral.IsIn) ? new Row(cells) : null;
    }

    // A heading above stands for the columns to its right too.
    private static Cell Joined(Row upper, Cell below)
    {
        var above = Array.FindLast(upper.Cells, cell => cell.Column <= below.Column).Text ?? "";
        string[] texts = [$"{above} {below.Text}", $"{below.Text} {above}"];
        var joined = Array.Find(texts, text => Headings.Of(text) != Heading.Unknown);
        return below with { Text = joined?.Trim() ?? (below.IsEmpty ? above : below.Text) };
    }

    private static bool HasCrash(Row row) =>
        Array.Exists(row.Cells, cell => cell.Text.Equals("Crash", StringComparison.OrdinalIgnoreCase));
}
