using System.Text.RegularExpressions;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Joins the rows that the sheet says are modes of one activity.</summary>
internal static partial class ActivityRows
{
    // A row with no id, or the same id, is another mode. Further down it is one only if it names its mode, as
    // in a sorted sheet. Otherwise the id has been used twice, which validation reports.
    public static void Join(WorkDraft draft)
    {
        var (table, isChoices) = (draft.Table, draft.Context.IsChoices);
        Dictionary<string, SheetItem> byId = [];
        SheetItem? current = null;
        foreach (var row in table.Rows)
        {
            var id = draft.Reader.Id(row.Id);
            if (id == "" && current is null)
                draft.Remarks.Fault(row.Id.Location, "The activity's id is missing. Give one, or delete the row.");
            else if (id == "" || id == current?.Id)
                Add(current!, row, id, draft);
            else if ((isChoices || !row[Heading.Mode].IsBlank) && byId.TryGetValue(id, out var earlier))
            {
                current = earlier;
                current.Rows.Add(row);
            }
            else
            {
                current = byId[id] = new SheetItem(id, row);
                draft.Items.Add(current);
            }
        }

        if (!isChoices)
            CheckSpellings(draft);
        if (table.NameColumn is { } names && names != table.IdColumn)
            table.Relabel(names, Heading.Name);
    }

    // Two rows named 'Inspect' may be separate work, and are refused. Two rows for 'A' are modes if the quicker costs
    // more, or if the project has resources that could make the difference.
    private static void Add(SheetItem item, TableRow row, string id, WorkDraft draft)
    {
        item.Rows.Add(row);
        var table = draft.Table;
        if (id == "" || row.Source.IsMerged || draft.Context.IsChoices || table.Has(Heading.Mode, Heading.Id)
            || !row[Heading.Partner].IsBlank || !item.First[Heading.Partner].IsBlank)
            return;
        var trade = Change(table.KeyColumn) * Change(table.CostColumn);
        if (Word().IsMatch(id) || trade > 0 || (trade == 0 && draft.Context.Project.Resources.Count == 0))
        {
            draft.Remarks.Fault(
                row.Id.Location,
                $"{Wording.Quote(id)} is in {item.First.Id.Location} too. If the rows are ways to do one activity, add "
                + "a column 'Mode'. If they are separate work, give each a name of its own.");
        }

        int Change(TableColumn? column) =>
            Numeral.Roughly(row[column].Cell).CompareTo(Numeral.Roughly(item.First[column].Cell));
    }

    // 'Roof, own' and 'roof, bid' are most likely one activity, and would be built twice.
    private static void CheckSpellings(WorkDraft draft)
    {
        var alike = draft.Items.Where(item => !item.First[Heading.Mode].IsBlank && item.First.Id.Text[0] != '"')
            .GroupBy(item => IdText.Loose(item.Id));
        foreach (var group in alike.Select(group => group.DistinctBy(item => item.Id).ToList()))
        {
            if (group is [var first, var second, ..]
                && first.First[Heading.Mode].Cell.Text != second.First[Heading.Mode].Cell.Text)
            {
                draft.Remarks.Fault(
                    second.First.Id.Location,
                    $"{Wording.Quote(second.Id)} is nearly {Wording.Quote(first.Id)}. Spell them alike if they are one "
                    + "activity, and put them in double quotes if they are two.");
            }
        }
    }

    [GeneratedRegex(@"\p{L}{3}|\p{Lo}{2}")]
    private static partial Regex Word();
}
