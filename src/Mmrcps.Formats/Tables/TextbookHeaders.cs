using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>
/// Rewrites the headers of textbooks, which have letters for headings or take two rows, as plain ones.
/// </summary>
internal static class TextbookHeaders
{
    private static readonly string[] Estimates = ["Optimistic", "Most likely", "Pessimistic"];
    private static readonly string[] Crashing = ["Normal time", "Crash time", "Normal cost", "Crash cost"];

    // One letter could mean anything, so all of a set must be there.
    private static readonly (string[] Letters, string[] Words)[] Sets =
    [
        (["a", "m", "b"], Estimates),
        (["o", "m", "p"], Estimates),
        (["to", "tm", "tp"], Estimates),
        (["nt", "ct", "nc", "cc"], Crashing),
        (["nd", "cd", "nc", "cc"], Crashing),
        (["tn", "tc", "cn", "cc"], Crashing),
        (["dn", "dc", "cn", "cc"], Crashing),
    ];

    public static IEnumerable<Row> Rewrite(List<Row> rows)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var joined = i + 1 < rows.Count ? Join(rows[i], rows[i + 1]) : null;
            yield return joined ?? SpellOut(rows[i]);
            i += joined is null ? 0 : 1;
        }
    }

    private static Row SpellOut(Row row)
    {
        if (row.Cells.Length < 4 || Array.Exists(row.Cells, cell => char.IsAsciiDigit(cell.Text.FirstOrDefault())))
            return row;
        var names = Array.ConvertAll(row.Cells, cell => Vocabulary.WithoutUnit(cell.Text).ToLowerInvariant());
        var (letters, words) = Array.Find(Sets, set => set.Letters.All(names.Contains));
        if (letters is null || Array.Exists(TableKind.OfProject, kind => kind.Fits(Meanings(row.Cells))))
            return row;

        Cell[] header = [.. row.Cells.Select((cell, i) => Array.IndexOf(letters, names[i]) is >= 0 and var found
            ? cell with { Text = words[found] + cell.Text[names[i].Length..] }
            : cell)];
        return TableKind.Activities.Fits(Meanings(header, byWords: true)) ? new Row(header) : row;
    }

    // Normal and Crash are in one row, and Time and Cost in the other.
    private static Row? Join(Row upper, Row lower)
    {
        if (!(HasCrash(upper) || HasCrash(lower)))
            return null;
        var cells = upper.Cells.Concat(lower.Cells).Select(cell => cell.Column).Distinct().Order()
            .Select(column => Join(upper, lower[column])).ToArray();
        return Meanings(cells).IsSupersetOf([Heading.Duration, Heading.CrashDuration, Heading.CrashCost])
            && !lower.Cells.Any(Numeral.IsIn) ? new Row(cells) : null;
    }

    // A heading above stands for the columns to its right too.
    private static Cell Join(Row upper, Cell below)
    {
        var above = Array.FindLast(upper.Cells, cell => cell.Column <= below.Column).Text ?? "";
        string[] texts = [$"{above} {below.Text}", $"{below.Text} {above}"];
        var joined = Array.Find(texts, text => Vocabulary.Of(text) != Heading.Unknown);
        return below with { Text = joined?.Trim() ?? (below.IsEmpty ? above : below.Text) };
    }

    private static bool HasCrash(Row row) =>
        Array.Exists(row.Cells, cell => cell.Text.Equals("Crash", StringComparison.OrdinalIgnoreCase));

    private static HashSet<Heading> Meanings(Cell[] cells, bool byWords = false) =>
        [.. cells.Select(cell => Vocabulary.Meaning(cell.Text, byWords).Heading)];
}
