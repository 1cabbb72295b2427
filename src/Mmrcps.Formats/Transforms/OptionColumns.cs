using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// Gives a row of its own to each of the options that stand side by side, as 'Duration 2, Cost 2' do.
/// </summary>
internal static class OptionColumns
{
    public static void Apply(WorkDraft draft)
    {
        var table = draft.Table;
        var options = table[Heading.Mode]?.Index > 0 ? [] : Numbered(table) ?? Repeated(table) ?? [];
        foreach (var column in options.SelectMany(option => new[] { option.Duration, option.Cost, option.Partner }))
            column?.IsRead = true;
        table.Use(Heading.Milestone);
        foreach (var item in draft.Items)
        {
            if (options.Length > 0)
            {
                item.Rows = [.. item.Rows.SelectMany(
                    row => item.PresentMode(row) is null ? Spread(row, options, draft.Reader) : [row])];
            }

            foreach (var row in item.Rows.Where(row => StatedDates.IsMilestone(row) && row[Heading.Duration].IsBlank))
                row[Heading.Duration] = row[Heading.Duration].Cell.With(0);
            draft.CountModes(item.Rows.Count(row => item.PresentMode(row) is null), item.First.Location);
        }
    }

    private static IEnumerable<TableRow> Spread(TableRow row, ModeOption[] options, CellReader reader)
    {
        if (options.Length > 1 && Array.Find([Heading.Optimistic, Heading.Pessimistic], row.Has) is { } estimate)
        {
            reader.Remarks.Refuse(
                row[estimate].Cell, "could be an estimate for any of the options. Give each option a row.");
            row.Clear(Heading.Optimistic, Heading.Pessimistic);
        }

        var filled = options.Where(option => !row[option.Duration].IsBlank || !row[option.Cost].IsBlank);
        foreach (var option in filled.DefaultIfEmpty(options[0]))
        {
            var mode = row.Copy();
            mode[Heading.Mode] = row[option.Duration].Cell.With(option.Id);
            mode[Heading.Duration] = row[option.Duration];
            if (option.Cost is not null)
                mode[Heading.FixedCost] = row[option.Cost];
            if (option.Partner is not null || row.Has(Heading.Partner))
                mode[Heading.Partner] = row[option.Partner];
            mode.Clear(Heading.Total);
            yield return mode;
        }
    }

    // MS Project's spare fields are called Duration1 and Cost1 too, and stand beside the real duration.
    private static ModeOption[]? Numbered(Table table)
    {
        var (costs, partners) = (ByKey(Heading.OptionCost), ByKey(Heading.OptionPartner));
        var options = table.All(Heading.OptionDuration).Select(column => (Column: column, column.Meaning.Key))
            .Select(one => new ModeOption(
                one.Key, one.Column, costs[one.Key].FirstOrDefault(), partners[one.Key].FirstOrDefault()))
            .ToArray();
        var usual = new ModeOption("normal", table[Heading.Duration], table.CostColumn, table[Heading.Partner]);
        if (options.Length == 0 || (costs.Count > 0 && options.Any(option => option.Cost is null)))
            return null;
        if (usual.Duration is not { Index: > 0 })
            return usual.Cost is null ? options : null;

        // The plain 'Duration' and 'Cost' are the first option if the next is 'Duration 2', or a word such as 'Rush'.
        return options[0] switch
        {
            { Id: "2", Cost: not null } => [usual with { Id = "1" }, .. options],
            { Id: [> '9', _, ..], Cost: not null } => [usual, .. options],
            _ => null,
        };

        ILookup<string, TableColumn> ByKey(Heading heading) =>
            table.All(heading).ToLookup(column => column.Meaning.Key);
    }

    // Duration, Cost, Duration, Cost, as under a row that names the options.
    private static ModeOption[]? Repeated(Table table)
    {
        var (durations, costs, partners) =
            (table.All(Heading.Duration), table.All(Heading.FixedCost), table.All(Heading.Partner));
        return durations.Count > 1 && costs.Count == durations.Count
            && durations.DistinctBy(column => Vocabulary.WithoutUnit(column.Text)).Count() == 1
                ? [.. durations.Select((column, i) =>
                    new ModeOption($"{i + 1}", column, costs[i], partners.Count == costs.Count ? partners[i] : null))]
                : null;
    }

    private sealed record ModeOption(string Id, TableColumn? Duration, TableColumn? Cost, TableColumn? Partner);
}
