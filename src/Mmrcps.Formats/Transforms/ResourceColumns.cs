using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Finds the columns that are named after resources, whatever else their headings could mean.</summary>
internal static partial class ResourceColumns
{
    // Exact names come before loose ones.
    private static readonly Func<string, string, bool>[] Matches =
    [
        (text, id) => CellText.IsQuoted(text) && CellText.Unquote(text) == id,
        (text, id) => text == id,
        (text, id) => Same(Vocabulary.WithoutUnit(text), id) || Same(text, id),
    ];

    public static void Apply(WorkDraft draft)
    {
        var (table, unused) = (draft.Table, draft.UnusedResources);
        unused.AddRange(draft.Context.Project.Resources.Select(resource => resource.Id).Distinct());
        Match(table, unused, column => MayBeResource(column, draft));
        if (unused.Count > 0 && !table.Has(Heading.Resource)
            && table.Columns.FirstOrDefault(column => Assigned().IsMatch(column.Text)) is { } names)
            table.Relabel(names, Heading.Resource);
        foreach (var id in draft.Context.IsChoices || table.Has(Heading.Resource) ? [] : unused)
        {
            draft.Remarks.Note(
                table.Header.Location, $"No column is headed {Wording.Quote(id)}, so nothing uses that resource.");
        }
    }

    /// <summary>Gives resources the columns that are named after them, and takes those off the list.</summary>
    public static void Match(Table table, List<string> unused, Func<TableColumn, bool> mayBeResource)
    {
        foreach (var matches in Matches)
        {
            foreach (var column in table.Columns.Where(mayBeResource))
            {
                if (unused.Find(id => matches(column.Text, id)) is not { } found)
                    continue;
                unused.Remove(found);
                // Brackets that are part of the id are no unit.
                column.Unit = Same(CellText.Unquote(column.Text), found) ? Unit.None : column.Unit;
                table.Relabel(column, Heading.Demand, found);
            }
        }
    }

    /// <summary>Whether a row asks for any resource.</summary>
    public static bool AreIn(TableRow row) => !row[Heading.Resource].IsBlank
        || row.Table.Columns.Any(column => column.Heading == Heading.Demand && Numeral.Roughly(row[column].Cell) != 0);

    private static bool Same(string text, string id) => text.Equals(id, StringComparison.OrdinalIgnoreCase);

    // A plan's resource may well be called 'Subcontractor', and that heading in its choices is not about it.
    private static bool MayBeResource(TableColumn column, WorkDraft draft) =>
        column.Index > 0 && column.Text != "" && column.Heading != Heading.Demand && column != draft.Table.KeyColumn
        && (column.Heading.Is(Heading.Unknown, Heading.Points, Heading.Risk, Heading.MobilisationCost)
            || (column.Meaning.IsByWords
                && draft.Table.Columns.Any(other => other != column && other.Heading.Is(draft.Table.Kind.Ids)))
            || (!draft.Context.IsChoices && column != draft.Table.IdColumn));

    // With no resources to name, such a column only says whom to ask.
    [GeneratedRegex("^(assigned[ _]?(to)?|assignees?|who)$", RegexOptions.IgnoreCase)]
    private static partial Regex Assigned();
}
