using Mmrcps.Formats.Cells;

namespace Mmrcps.Formats.Tables;

/// <summary>Spells out a textbook's letters for headings. One could mean anything, so all must be there.</summary>
internal static class Abbreviations
{
    private static readonly string[] Estimates = ["Optimistic", "Most likely", "Pessimistic"];
    private static readonly string[] Crashing = ["Normal time", "Crash time", "Normal cost", "Crash cost"];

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

    public static Row SpellOut(Row row)
    {
        if (row.Cells.Length < 4 || Array.Exists(row.Cells, cell => char.IsAsciiDigit(cell.Text.FirstOrDefault())))
            return row;
        var names = Array.ConvertAll(row.Cells, cell => Headings.WithoutUnit(cell.Text).ToLowerInvariant());
        var (letters, words) = Array.Find(Sets, set => set.Letters.All(names.Contains));
        if (letters is null || TableKind.InProject(row) is not null)
            return row;

        var header = new Row([.. row.Cells.Select((cell, i) => Array.IndexOf(letters, names[i]) is >= 0 and var found
            ? cell with { Text = words[found] + cell.Text[names[i].Length..] }
            : cell)]);
        return TableKind.InProject(header) == TableKind.Activities ? header : row;
    }
}
