using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// Reads an activity-on-arrow network, in which each activity runs from one event to another and follows all that end
/// where it starts. The events are in columns such as <c>i</c> and <c>j</c>, or in ids such as <c>1-2</c>.
/// </summary>
internal sealed partial class ArrowDiagram(Table table, Remarks remarks)
{
    public void Link(List<(Activity Activity, SheetItem Item)> work)
    {
        var (tails, heads) = (Find(TailWord()), Find(HeadWord()));
        var hasColumns = tails > 0 && heads > 0;
        var arrows = work.ConvertAll(entry => hasColumns
            ? new Arrow(entry.Activity, entry.Item.First[tails].Text, entry.Item.First[heads].Text)
            : FromId(entry.Activity));
        var ending = arrows.ToLookup(arrow => arrow.Head, arrow => arrow.Activity.Id);
        var links = arrows.Sum(arrow => (long)ending[arrow.Tail].Count());
        if (links == 0 || arrows.Exists(arrow => arrow.Tail == "" || arrow.Head == "")
            || (!hasColumns && arrows.Select(arrow => arrow.Tail).Distinct().Count(tail => !ending.Contains(tail)) > 1))
            return;

        var source = table.Header[hasColumns ? tails : table.IdColumn].Location;
        if (links > FileLimits.Links)
            throw remarks.Fatal(source, $"These events pass the limit of {FileLimits.Links:N0} links.");
        arrows.ForEach(arrow => arrow.Activity.Predecessors.Add(ending[arrow.Tail]));
        remarks.Note(source, "These are taken as events, so each activity follows those that end where it starts.");
        if (hasColumns)
            Array.ForEach([tails, heads], table.Claim);
    }

    // Events are numbered upwards along each arrow, which tells them from codes such as 1-1, 1-2 and 2-1.
    private static Arrow FromId(Activity activity) =>
        Events().Match(CellText.Narrow(activity.Id)) is { Success: true, Groups: [_, var tail, var head] }
        && (tail.Length, tail.Value).CompareTo((head.Length, head.Value)) < 0
            ? new(activity, tail.Value, head.Value)
            : new(activity, "", "");

    private int Find(Regex word) =>
        Array.Find(table.Header.Cells, cell => !table.IsClaimed(cell.Column) && word.IsMatch(cell.Text)).Column;

    [GeneratedRegex(@"^\(?(\d+) ?(?:-|,|->|→) ?(\d+)\)?$")]
    private static partial Regex Events();

    [GeneratedRegex(@"^(i|tail|(i|tail|from|start(ing)?)[ _-](node|event)|(node|event) i)$", RegexOptions.IgnoreCase)]
    private static partial Regex TailWord();

    [GeneratedRegex(@"^(j|head|(j|head|to|end(ing)?)[ _-](node|event)|(node|event) j)$", RegexOptions.IgnoreCase)]
    private static partial Regex HeadWord();

    private sealed record Arrow(Activity Activity, string Tail, string Head);
}
