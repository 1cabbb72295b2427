using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>Finds the column of ids: the one that the links refer to, whatever its heading.</summary>
internal static partial class IdColumn
{
    /// <summary>For a header that has no heading for ids or names.</summary>
    public static void Find(Table table, CellReader probe)
    {
        var description = table.Columns.FirstOrDefault(column =>
            column is { Chosen: null, Text: [not '#', ..] } && NameWord().IsMatch(column.Text));
        var first = table.Columns.Take(1).FirstOrDefault(column =>
            column is { Chosen: null } && column.Heading == Heading.Unknown && IsHeadedLikeIds(column));
        var ids = Referred(table, probe, mostMissing: int.MaxValue)
            ?? new[] { table[Heading.Number], table[Heading.OutlineNumber], first, description }
                .FirstOrDefault(column => column is not null && AreDistinct(table, column));
        if (ids is not null)
            table.Relabel(ids, ids == description ? Heading.Activity : Heading.Id);
        if (ids is not null && description is not null && ids != description)
            table.Relabel(description, Heading.Name);
    }

    /// <summary>Takes the ids from another column, or counts the rows, if that is what the links refer to.</summary>
    public static void FollowLinks(WorkDraft draft)
    {
        var (table, probe) = (draft.Table, draft.Probe);
        if (draft.Context.IsChoices)
            return;
        var names = table.Cells(table.IdColumn).Select(probe.Id).Concat(draft.GroupIds).ToHashSet();
        var cited = Cited(table, names, probe);
        // Links that are all numbers, and match no id, may count the rows.
        var isNumbered = !table.Has(Heading.Id) && cited.Count > 0
            && cited.TrueForAll(id => !names.Contains(id) && RowNumber().IsMatch(id));
        var titles = table.Cells(table.NameColumn).Select(cell => cell.Text);
        var missing = cited.Except(names).Except(titles).Count(id => id != "0");
        var ids = (isNumbered ? Numbers(table, cited) : null)
            ?? (missing == 0 ? null : Referred(table, probe, missing - 1));
        // MS Project's links count rows, although the top of its outline has the same small numbers.
        if (isNumbered && ids?.Heading == Heading.OutlineNumber
            && cited.TrueForAll(id => int.TryParse(id, out var number) && number <= table.Rows.Count))
            ids = null;
        if (ids is null && !isNumbered)
            return;

        var (old, rows) = (table.IdColumn!, table.Rows.FindAll(row => !row.Id.IsBlank));
        table.Relabel(old, table.NameColumn is null || table.NameColumn == old ? Heading.Name : Heading.Notes);
        if (ids is null)
            CountRows(table, rows, draft.Remarks);
        else
            table.Relabel(ids, Heading.Id);
        // A row with no name is one more mode, even if it has a number.
        foreach (var row in table.Rows.Except(rows))
            row.Clear(Heading.Id);
    }

    public static bool AreDistinct(Table table, TableColumn column) =>
        table.Cells(column).Select(cell => cell.Text).ToList() is var texts
        && 2 * texts.Count > table.Rows.Count && texts.Distinct().Count() == texts.Count;

    /// <summary>Whether each is one more than the last.</summary>
    public static bool CountsRows(List<Cell> cells) => cells.Count > 1
        && cells.Index().All(entry =>
            Numeral.IsIn(entry.Item) && Numeral.Roughly(entry.Item) == Numeral.Roughly(cells[0]) + entry.Index);

    private static IEnumerable<Cell> Lists(Table table) =>
        table.All(Heading.Predecessors).Concat(table.All(Heading.Successors)).SelectMany(table.Cells);

    // The ids that the lists of predecessors and successors name, if the table's ids are the given ones.
    private static List<string> Cited(Table table, HashSet<string> ids, CellReader probe)
    {
        var text = new LinkText(ids);
        var links = Lists(table).DistinctBy<Cell, object>(cell => cell.Text, ReferenceEqualityComparer.Instance)
            .SelectMany(cell => text.Read(cell, probe));
        return [.. links.Select(link => link.Id).Distinct()];
    }

    // The spare column that has the most of the ids that links name. A few of those may be slips.
    private static TableColumn? Referred(Table table, CellReader probe, int mostMissing)
    {
        var candidates =
            from column in table.Columns
            where MayHoldIds(table, column) && AreDistinct(table, column)
            let ids = table.Cells(column).Select(probe.Id).ToHashSet()
            let cited = Cited(table, ids, probe)
            let missing = cited.Count(id => !ids.Contains(id) && id != "0")
            where missing <= mostMissing && 2 * missing < cited.Count(id => ids.Contains(id) || id != "0")
            orderby missing
            select column;
        return candidates.FirstOrDefault();
    }

    // Small numbers may match by chance, so a column of them must stand first or be headed like ids.
    private static bool MayHoldIds(Table table, TableColumn column) =>
        column.Heading.Is(Heading.Number, Heading.OutlineNumber, Heading.Id)
        || (column.Chosen is null && column.Heading.Is(Heading.Unknown, Heading.Notes, Heading.Activity, Heading.Risk)
            && column.Text is not ['#', ..]
            && (column.Index <= table.Header.Cells[0].Column || IsHeadedLikeIds(column)
                || !table.Cells(column).All(Numeral.IsIn)));

    private static bool IsHeadedLikeIds(TableColumn column) => HeadingWords.Split(column.Text) is ["id", ..]
        or [.., "id" or "uid" or "key" or "ref" or "code" or "index" or "seq" or "no" or "nr" or "number"];

    // Without a column of ids, predecessors that are all numbers are those of the rows.
    private static TableColumn? Numbers(Table table, List<string> cited)
    {
        TableColumn?[] columns =
        [
            table[Heading.Number],
            cited.Exists(id => id.Split('+', '-')[0].Contains('.')) ? table[Heading.OutlineNumber] : null,
            table.Columns.FirstOrDefault(
                column => column.Index > 0 && column.Index == table.Header.Cells[0].Column - 1),
        ];
        return columns.OfType<TableColumn>().FirstOrDefault(column =>
            table.Rows.TrueForAll(row => row.Id.IsBlank || RowNumber().IsMatch(row[column].Cell.Text)));
    }

    private static void CountRows(Table table, List<TableRow> rows, Remarks remarks)
    {
        var place = (table[Heading.Predecessors] ?? table[Heading.Successors])!.Title.Location;
        if (rows.Count > 0 && rows[^1].Location.Line - rows[0].Location.Line >= rows.Count)
        {
            remarks.Fault(
                place,
                "These seem to be numbers of rows, but gaps between the rows may or may not count. Add a column 'ID'.");
        }

        remarks.Note(place, "These numbers are taken to count the activities, with the first as 1.");
        foreach (var (i, row) in rows.Index())
            row[Heading.Id] = row[Heading.Name].Cell.With($"{i + 1}");
    }

    [GeneratedRegex(@"^[0-9][0-9. ]*([-+].*)?$")]
    private static partial Regex RowNumber();

    [GeneratedRegex(@"^((task|activity)[ _]?)?(desc(ription)?|title|summary)$", RegexOptions.IgnoreCase)]
    private static partial Regex NameWord();
}
