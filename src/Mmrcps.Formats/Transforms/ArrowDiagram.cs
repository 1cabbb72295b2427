using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// Links an activity-on-arrow network, in which each activity runs from one event to another and follows all that end
/// where it starts. The events are in columns such as <c>i</c> and <c>j</c>, or in ids such as <c>1-2</c>.
/// </summary>
internal static partial class ArrowDiagram
{
    public static void Apply(WorkDraft draft)
    {
        var table = draft.Table;
        if (table.IsOwnLayout || draft.Context.IsChoices || draft.Links.Count > 0
            || table.Has(Heading.Predecessors, Heading.Successors))
            return;
        var (tails, heads) = (Find(table, TailWord()), Find(table, HeadWord()));
        var hasColumns = tails is not null && heads is not null;
        var arrows = draft.Items.ConvertAll(item => hasColumns
            ? new Arrow(item.Id, item.First[tails].Cell.Text, item.First[heads].Cell.Text)
            : FromId(item.Id));
        var ending = arrows.ToLookup(arrow => arrow.Head, arrow => arrow.Id);
        if (!arrows.Exists(arrow => ending.Contains(arrow.Tail))
            || arrows.Exists(arrow => arrow.Tail == "" || arrow.Head == "")
            || (!hasColumns && arrows.Select(arrow => arrow.Tail).Distinct().Count(tail => !ending.Contains(tail)) > 1))
            return;

        var source = (hasColumns ? tails : table.IdColumn)!.Title;
        foreach (var (from, to) in arrows.SelectMany(arrow => ending[arrow.Tail], (arrow, from) => (from, arrow.Id)))
            LinkLists.Add(draft, new WrittenLink(from), to, source);
        draft.Remarks.Note(
            source.Location, "These are taken as events, so each activity follows those that end where it starts.");
        if (hasColumns)
            (tails!.IsRead, heads!.IsRead) = (true, true);
    }

    // Events are numbered upwards along each arrow, which tells them from codes such as 1-1, 1-2 and 2-1.
    private static Arrow FromId(string id) =>
        Events().Match(CellText.Narrow(id)) is { Success: true, Groups: [_, var tail, var head] }
        && (tail.Length, tail.Value).CompareTo((head.Length, head.Value)) < 0
            ? new(id, tail.Value, head.Value)
            : new(id, "", "");

    private static TableColumn? Find(Table table, Regex word) =>
        table.Columns.FirstOrDefault(column => column.Heading != Heading.Demand && word.IsMatch(column.Text));

    [GeneratedRegex(@"^\(?(\d+) ?(?:-|,|->|→) ?(\d+)\)?$")]
    private static partial Regex Events();

    [GeneratedRegex(@"^(i|tail|(i|tail|from|start(ing)?)[ _-](node|event)|(node|event) i)$", RegexOptions.IgnoreCase)]
    private static partial Regex TailWord();

    [GeneratedRegex(@"^(j|head|(j|head|to|end(ing)?)[ _-](node|event)|(node|event) j)$", RegexOptions.IgnoreCase)]
    private static partial Regex HeadWord();

    private sealed record Arrow(string Id, string Tail, string Head);
}
