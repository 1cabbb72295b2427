using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Finds the rows that sum up or head others, by outline levels, codes, indents or their looks.</summary>
internal sealed partial class SummaryRows(Table table, List<SheetItem> items, SheetContext context)
{
    private readonly Lazy<LinkText> links = new(() => new LinkText([.. items.Select(item => item.Id)]));

    // Durations are compared in minutes, so that parts of a period count.
    private readonly TimeReader times = new(context.Probe.Numbers, context.Probe.Remarks)
    {
        Scale = new TimeScale(DurationUnit.Minute, DurationUnit.Day) { DaysPerMonth = 20 },
    };

    public static void Find(WorkDraft draft)
    {
        draft.Table.Use(Heading.OutlineLevel, Heading.Parent, Heading.Summary);
        if (!draft.Context.IsChoices)
            new SummaryRows(draft.Table, draft.Items, draft.Context).Find();
    }

    private void Find()
    {
        // A sheet that names modes is in this program's own layout, in which ids and spaces mean nothing more.
        var mayInfer = !table.Has(Heading.Mode);
        if (table.Has(Heading.OutlineLevel))
            Adopt(ByLevel(item => context.Reader.Numbers.Count(item.First[Heading.OutlineLevel])), Grounds.Stated);
        else if (table.Has(Heading.Parent))
            Adopt(ByParent(), Grounds.Stated);
        else if (Adopt(ByCode(table[Heading.OutlineNumber]), Grounds.Code))
            table.Use(Heading.OutlineNumber);
        else if (!mayInfer || !InferOutline())
            FindHeadings();

        foreach (var item in items.Where(item =>
            context.Reader.Flag(item.First[Heading.Summary].Cell) is true || IsTyped(item)))
            item.IsSummary = true;
        if (mayInfer && !table.Has(Heading.Summary) && !items.Exists(item => item.IsSummary))
            CheckEnds();
        foreach (var item in items)
        {
            while (item.Parent is { IsSummary: false })
                item.Parent = item.Parent.Parent;
        }
    }

    private bool InferOutline() => Adopt(ByCode(table.IdColumn), Grounds.Looks) || Adopt(ByIndent(), Grounds.Looks)
        || Adopt(BySums(), Grounds.Stated);

    private List<(SheetItem Child, SheetItem Parent)> ByLevel(Func<SheetItem, int> levelOf)
    {
        var (found, above) = (new List<(SheetItem, SheetItem)>(), new Stack<(SheetItem Item, int Level)>());
        foreach (var item in items)
        {
            var level = levelOf(item);
            while (above.TryPeek(out var top) && top.Level >= level)
                above.Pop();
            if (above.TryPeek(out var parent))
                found.Add((item, parent.Item));
            above.Push((item, level));
        }

        return found;
    }

    private List<(SheetItem Child, SheetItem Parent)> ByParent()
    {
        var (found, earlier) = (new List<(SheetItem, SheetItem)>(), new Dictionary<string, SheetItem>());
        foreach (var item in items)
        {
            var cell = item.First[Heading.Parent].Cell;
            if (earlier.TryGetValue(context.Reader.Id(cell), out var parent))
                found.Add((item, parent));
            else if (!cell.IsBlank)
            {
                context.Remarks.Refuse(
                    cell, "is not a row above this one. For other groups, head the column 'Group'.");
            }

            earlier[item.Id] = item;
            earlier.TryAdd(Title(item), item);
        }

        return found;
    }

    // Codes that repeat say which group a row is in, and not which rows are groups.
    private List<(SheetItem Child, SheetItem Parent)> ByCode(TableColumn? column)
    {
        Dictionary<string, SheetItem> byCode = [];
        foreach (var item in column is null ? [] : items.Where(item => item.First[column].Cell.Text is [not '"', ..]))
        {
            if (!byCode.TryAdd(TrailingZeros().Replace(item.First[column].Cell.Text, ""), item))
                return [];
        }

        return
        [
            .. from entry in byCode
               let dot = entry.Key.LastIndexOf('.')
               where dot > 0 && byCode.ContainsKey(entry.Key[..dot])
               select (entry.Value, byCode[entry.Key[..dot]]),
        ];
    }

    // Stray spaces are not an outline: it goes in by even steps, and every row over others sums them up.
    private List<(SheetItem Child, SheetItem Parent)> ByIndent()
    {
        var found = ByLevel(Indent);
        var steps = found.Select(pair => Indent(pair.Child) - Indent(pair.Parent)).Distinct().ToList();
        return steps is [> 1] && found.GroupBy(pair => pair.Parent, pair => pair.Child).All(CouldSumUp) ? found : [];

        int Indent(SheetItem item) =>
            item.First.Source.Indent is var (column, spaces) && IsTitle(column)
                ? spaces
                : 0;
    }

    // A row that looks like a heading, and costs just what the rows down to the next such do.
    private List<(SheetItem Child, SheetItem Parent)> BySums()
    {
        var areAllCapitals = items.TrueForAll(item => !Title(item).Any(char.IsLower));
        bool Heads(SheetItem item) => HeadingWord().IsMatch(Title(item))
            || (!areAllCapitals && Title(item).Count(char.IsUpper) > 3 && !Title(item).Any(char.IsLower));
        var found = items.Exists(Heads) ? ByLevel(item => Heads(item) ? 0 : 1) : [];
        return found.GroupBy(pair => pair.Parent, pair => pair.Child)
            .All(children => children.Count() > 1 && AddsUp(children)) ? found : [];
    }

    // The first or last row may be the whole project under its own name. With few rows, that could be chance.
    private void CheckEnds()
    {
        foreach (var end in items.Count > 2 ? [items[0], items[^1]] : (SheetItem[])[])
        {
            var rest = items.Where(item => item != end).GroupBy(_ => end).Single();
            if (AddsUp(rest) && Predecessors(end) is [] && rest.Count(item => Cost(item) > 0) is > 1 and var priced
                && (priced > 3 || (Duration(end) == rest.Sum(Duration) && Title(end).Count(char.IsLetter) > 2)))
            {
                context.Remarks.Fault(
                    end.First.Location,
                    $"{Wording.Quote(end.Id)} costs just what all the other rows do, so it may sum them up. Delete it, "
                    + "or add a column 'Summary' that says yes or no.");
            }
        }
    }

    private static bool IsTyped(SheetItem item) => item.First[Heading.Kind].Cell.Text.ToLowerInvariant()
        is "summary" or "summary task" or "wbs" or "wbs summary" or "phase" or "heading" or "header" or "group";

    private bool IsTitle(int column) => column == table.IdColumn!.Index || column == table.NameColumn?.Index;

    private string Title(SheetItem item) =>
        item.First[table.NameColumn].Cell is { IsEmpty: false } name ? name.Text : item.Id;

    // Gives rows their parents, and says whether any parent is a summary.
    private bool Adopt(List<(SheetItem Child, SheetItem Parent)> outline, Grounds grounds)
    {
        foreach (var children in outline.GroupBy(pair => pair.Parent, pair => pair.Child))
        {
            var (parent, flag) = (children.Key, CellReader.YesOrNo(children.Key.First[Heading.Summary].Cell));
            parent.IsSummary = grounds == Grounds.Stated || (flag ?? CouldSumUp(children));
            if (parent.IsSummary && grounds == Grounds.Looks && flag is null
                && Duration(parent) > children.Sum(Duration) && !HasLags(children) && Cost(parent) == 0)
            {
                context.Remarks.Fault(
                    parent.First.Location,
                    $"{Wording.Quote(parent.Id)} may sum up the rows under it, but lasts longer than they all do. Add "
                    + "a column 'Summary' that says yes or no.");
            }

            foreach (var child in children)
                child.Parent = parent;
        }

        return outline.Exists(pair => pair.Parent.IsSummary);
    }

    private bool AddsUp(IGrouping<SheetItem, SheetItem> children) =>
        Cost(children.Key) > 0 && Math.Abs(Cost(children.Key) - children.Sum(Cost)) < 0.01 && CouldSumUp(children);

    private bool CouldSumUp(IGrouping<SheetItem, SheetItem> children) =>
        children.Key.Rows.Count == 1
        && (children.Key.First[table.KeyColumn].IsBlank || Duration(children.Key) >= children.Max(Duration))
        && !children.SelectMany(Predecessors).Any(link => link.Id == children.Key.Id);

    // Links from outside may hold a member back too.
    private bool HasLags(IEnumerable<SheetItem> children) =>
        children.Select(child => child.Id).ToHashSet() is var ids
        && children.SelectMany(Predecessors).Any(link => link.Lag != "" || !ids.Contains(link.Id));

    private WrittenLink[] Predecessors(SheetItem item) =>
        links.Value.Read(item.First[Heading.Predecessors].Cell, context.Probe);

    // Elapsed time is left out, as it spans fewer working days than it counts.
    private double Duration(SheetItem item) =>
        times.Span(item.First[table.KeyColumn]) is (var minutes, false) ? minutes : 0;

    private double Cost(SheetItem item) => context.Probe.Numbers.Read(item.First[table.CostColumn]).Value;

    // A row with only a name may also be an activity whose duration was forgotten, so it must look like a heading.
    private void FindHeadings()
    {
        var remarks = table.Columns.Where(
            column => column.Heading.Is(Heading.Notes, Heading.Number, Heading.OutlineNumber))
            .Select(column => column.Index).ToHashSet();
        var bare = items.Where(item => item.Rows is [var row] && Array.TrueForAll(row.Source.Cells, IsLabel))
            .ToHashSet();
        var work = items.Where(item => !bare.Contains(item)).ToList();
        var cited = bare.Count == 0 ? [] : work.SelectMany(Predecessors).Select(link => link.Id).ToHashSet();
        var leads = items is [var first, ..] && bare.Contains(first)
            && (bare.Count > 1 || work.TrueForAll(item => item.First.Source.Cells.Length > 2));
        var areAllCapitals = work.TrueForAll(item => !Title(item).Any(char.IsLower));
        // Primavera's bands have their title where activities have their code, and no name.
        var hasBands = table.IdColumn!.Text == "Activity ID" && table.NameColumn is not null
            && items.Where(item => !item.First[table.NameColumn].Cell.IsEmpty).ToList() is [_, ..] named
            && named.TrueForAll(item => IsCode(item.Id));

        SheetItem? heading = null;
        foreach (var item in items)
        {
            var looksLikeOne = leads || HeadingWord().IsMatch(Title(item))
                || (!areAllCapitals && !Title(item).Any(char.IsLower));
            item.IsSummary = CellReader.YesOrNo(item.First[Heading.Summary].Cell)
                ?? (IsTyped(item)
                    || (bare.Contains(item) && looksLikeOne && item != items[^1] && !cited.Contains(item.Id))
                    || (hasBands && item.First[table.NameColumn].Cell.IsEmpty && !IsCode(item.Id)));
            item.Parent = item.IsSummary ? null : heading;
            if (item.IsSummary)
                heading = item;
        }

        bool IsLabel(Cell cell) => cell.IsBlank || IsTitle(cell.Column) || remarks.Contains(cell.Column);
        static bool IsCode(string id) => id.Any(char.IsDigit) && !id.Contains(' ');
    }

    [GeneratedRegex(@"(?<=.)(\.0+)*\.?$")]
    private static partial Regex TrailingZeros();

    [GeneratedRegex(@"^(phase|stage|section|part)\b|\b(phase|stage)$|:$", RegexOptions.IgnoreCase)]
    private static partial Regex HeadingWord();

    /// <summary>How sure it is that a row with others under it is their summary.</summary>
    private enum Grounds
    {
        /// <summary>A column says so, or the costs add up.</summary>
        Stated,

        /// <summary>Its WBS code says so, and it is one if its figures allow.</summary>
        Code,

        /// <summary>Only its id or its indent says so, and doubtful figures are a fault.</summary>
        Looks,
    }
}
