using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// Gives each row of the activity table its id, and joins those that the sheet says are one activity's.
/// </summary>
internal sealed partial class ActivityRows(Table table, SheetContext context)
{
    private readonly int modes = table.Column(Heading.Mode);
    private Dictionary<Row, string>? numbers;

    /// <summary>The column of names, which is that of the ids if rows are known by their numbers.</summary>
    public int NameColumn =>
        table.NameColumn == table.IdColumn || table.NameColumn == 0
            ? (numbers is null ? 0 : table.IdColumn)
            : table.NameColumn;

    // A row with no id, or the same id, is another mode. Further down it is one only if it names its mode, as
    // in a sorted sheet. Otherwise the id has been used twice, which validation reports.
    public List<SheetItem> Read()
    {
        numbers = context.IsChoices ? null : Numbers();
        var (items, byId) = (new List<SheetItem>(), new Dictionary<string, SheetItem>());
        SheetItem? current = null;
        foreach (var row in table.Rows)
        {
            var id = numbers?.GetValueOrDefault(row, "") ?? context.Reader.Id(row[table.IdColumn]);
            if (id == "" && current is null)
                context.Remarks.Fault(row[table.IdColumn].Location, "The activity's id is missing.");
            else if (id == "" || id == current?.Id)
                Join(current!, row, id);
            else if ((context.IsChoices || !row[modes].IsBlank) && byId.TryGetValue(id, out var earlier))
                (current = earlier).Rows.Add(row);
            else
                items.Add(current = byId[id] = new SheetItem(id, row));
        }

        if (!context.IsChoices)
            CheckSpellings(items);
        return items;
    }

    // Two inspections are two pieces of work, and two rows for 'A' that trade time for money are not.
    private void Join(SheetItem item, Row row, string id)
    {
        var isSaid = id == "" || row.IsMerged || context.IsChoices || modes > 0
            || table.Meaning(table.IdColumn) == Heading.Id
            || !table[row, Heading.Partner].IsBlank || !table[item.First, Heading.Partner].IsBlank;
        var trade = Math.Sign(Difference(table.KeyColumn)) * Math.Sign(Difference(table.CostColumn));
        if (!isSaid && (Word().IsMatch(id) || trade > 0 || (trade == 0 && context.Project.Resources.Count == 0)))
        {
            context.Remarks.Fault(
                row[table.IdColumn].Location,
                $"{Wording.Quote(id)} is in {item.First[table.IdColumn].Location} too. If the rows are ways to do one "
                + "activity, add a column 'Mode'. If they are separate work, give each a name of its own.");
        }

        item.Rows.Add(row);

        double Difference(int column) =>
            isSaid ? 0 : Numeral.Roughly(row[column]) - Numeral.Roughly(item.First[column]);
    }

    // 'Roof, own' and 'roof, bid' are most likely one activity, and would be built twice.
    private void CheckSpellings(List<SheetItem> items)
    {
        var alike = items.Where(item => !item.First[modes].IsBlank && item.First[table.IdColumn].Text[0] != '"')
            .GroupBy(item => LooseId(item.Id));
        foreach (var group in alike.Select(group => group.DistinctBy(item => item.Id).ToList()))
        {
            if (group is [var first, var second, ..] && first.First[modes].Text != second.First[modes].Text)
            {
                context.Remarks.Fault(
                    second.First[table.IdColumn].Location,
                    $"{Wording.Quote(second.Id)} is nearly {Wording.Quote(first.Id)}. Spell them alike if they are one "
                    + "activity, and put them in double quotes if they are two.");
            }
        }
    }

    /// <summary>An id without the differences that a person would not see as making it another.</summary>
    public static string LooseId(string id) => id.Replace(" ", "").ToUpperInvariant();

    // Without a column of ids, predecessors that are all numbers count the rows.
    private Dictionary<Row, string>? Numbers()
    {
        if (table.Meaning(table.IdColumn) == Heading.Id)
            return null;
        var names = table.Rows.Select(row => context.Probe.Id(row[table.IdColumn]))
            .Concat(context.Project.Groups.Select(group => group.Id))
            .ToHashSet();
        var text = new LinkText(names);
        var cited = table.Columns(Heading.Predecessors).Concat(table.Columns(Heading.Successors))
            .SelectMany(column => table.Rows.SelectMany(row => text.Read(row[column], context.Probe)))
            .Select(link => link.Id);
        if (!cited.Any() || !cited.All(id => !names.Contains(id) && RowNumber().IsMatch(id)))
            return null;

        var rows = table.Rows.Where(row => !row[table.IdColumn].IsBlank).ToList();
        int[] columns =
            [table.Column(Heading.Number), table.Column(Heading.OutlineNumber), table.Header.Cells[0].Column - 1];
        var isDotted = cited.Any(id => id.Split('+', '-')[0].Contains('.'));
        var numbered = columns.FirstOrDefault(column => column > 0 && (isDotted || column != columns[1])
            && rows.TrueForAll(row => RowNumber().IsMatch(row[column].Text)));
        if (numbered > 0)
        {
            table.Claim(numbered);
            return rows.ToDictionary(row => row, row => row[numbered].Text);
        }

        var heading = table.Header[Math.Max(table.Column(Heading.Predecessors), table.Column(Heading.Successors))];
        if (rows.Count > 0 && rows[^1].Location.Line - rows[0].Location.Line >= rows.Count)
        {
            context.Remarks.Fault(
                heading.Location,
                "These seem to be numbers of rows, but gaps between the rows may or may not count. Add a column 'ID'.");
        }

        context.Remarks.Note(heading.Location, "These numbers are taken to count the activities, with the first as 1.");
        return rows.Index().ToDictionary(entry => entry.Item, entry => $"{entry.Index + 1}");
    }

    [GeneratedRegex(@"\p{L}{3}|\p{Lo}{2}")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[0-9][0-9. ]*([-+].*)?$")]
    private static partial Regex RowNumber();
}
