using Mmrcps.Formats.Tables;

namespace Mmrcps.Formats.Sheets;

/// <summary>The columns of one mode in a row. Its id is null if it is the row's only one.</summary>
internal sealed record ModeColumns(string? Id, int Duration, int Cost, int Partner)
{
    /// <summary>The one set of columns, or those of each option where they stand side by side.</summary>
    public static ModeColumns[] Of(Table table)
    {
        var usual = new ModeColumns(null, table.KeyColumn, table.CostColumn, table.Column(Heading.Partner));
        var options = table.Column(Heading.Mode) > 0 ? [] : Numbered(table, usual) ?? Repeated(table) ?? [];
        foreach (var column in options.SelectMany(option => new[] { option.Duration, option.Cost, option.Partner }))
            table.Claim(column);
        return options.Length > 0 ? options : [usual];
    }

    // MS Project's spare fields are called Duration1 and Cost1 too, and stand beside the real duration.
    private static ModeColumns[]? Numbered(Table table, ModeColumns usual)
    {
        var (costs, partners) = (ById(Heading.OptionCost), ById(Heading.OptionPartner));
        var options = table.Columns(Heading.OptionDuration)
            .Select(column => new ModeColumns(
                IdOf(column), column, costs[IdOf(column)].FirstOrDefault(), partners[IdOf(column)].FirstOrDefault()))
            .ToArray();
        return options.Length == 0 || (costs.Count > 0 && options.Any(option => option.Cost == 0)) ? null
            : table.Column(Heading.Duration) == 0 ? (usual.Cost == 0 ? options : null)
            : options[0] is { Id: "2", Cost: > 0 } ? [usual with { Id = "1" }, .. options]
            : options[0] is { Id: [> '9', _, ..], Cost: > 0 } ? [usual with { Id = "normal" }, .. options]
            : null;

        string IdOf(int column) => Headings.OptionOf(table.Header[column].Text) is var id && id.Length == 1
            ? id.ToUpperInvariant()
            : id.ToLowerInvariant();
        ILookup<string, int> ById(Heading heading) => table.Columns(heading).ToLookup(IdOf);
    }

    // Duration, Cost, Duration, Cost, as under a row that names the options.
    private static ModeColumns[]? Repeated(Table table)
    {
        var (durations, costs) = (table.Columns(Heading.Duration).ToList(), table.Columns(Heading.FixedCost).ToList());
        var partners = table.Columns(Heading.Partner).ToList();
        return durations.Count > 1 && costs.Count == durations.Count
            && durations.DistinctBy(column => Headings.WithoutUnit(table.Header[column].Text)).Count() == 1
                ? [.. durations.Select((column, i) => new ModeColumns(
                    $"{i + 1}", column, costs[i], partners.Count == costs.Count ? partners[i] : 0))]
                : null;
    }
}
