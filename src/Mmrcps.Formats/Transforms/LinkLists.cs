using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Transforms;

/// <summary>Gathers the links of every list, column and table into one, and counts them as it goes.</summary>
internal sealed class LinkLists
{
    private readonly WorkDraft draft;
    private readonly HashSet<string> ids;
    private readonly LinkText text;
    private readonly List<(string Id, TableRow Row)> rows;

    private LinkLists(WorkDraft draft)
    {
        this.draft = draft;
        var present = draft.Context.Project.Activities.Select(activity => activity.Id);
        ids = [.. present, .. draft.Items.Select(item => item.Id), .. draft.GroupIds, .. draft.LeftOut.Keys];
        text = draft.Context.Links = new LinkText(ids);
        rows =
        [
            .. draft.GroupTables.SelectMany(table => table.Rows).Select(row => (draft.Probe.Id(row.Id), row)),
            .. draft.Summaries.Concat(draft.Items).Select(item => (item.Id, item.First)),
        ];
    }

    private ILookup<string, string> ByName => field ??= draft.Context.IsChoices
        ? draft.Context.Project.Activities.ToLookup(activity => activity.Name, activity => activity.Id)
        : draft.Items.ToLookup(item => draft.Probe.Name(item.First[Heading.Name].Cell), item => item.Id);

    public static void Gather(WorkDraft draft)
    {
        var lists = new LinkLists(draft);
        lists.AddPredecessors();
        draft.LinkTables.ForEach(lists.AddTable);
        lists.AddSuccessors();
    }

    public static void Add(WorkDraft draft, WrittenLink link, string to, Cell source)
    {
        // Where rows are counted from 1, a predecessor of 0 means none.
        if (link.Id is not ("0" or "-1") || draft.Context.Links.Find(link.Id) is not null)
            Add(draft, new SheetLink(link.Id, to, link.Type, source.With(link.Lag)));
    }

    public static void Add(WorkDraft draft, SheetLink link)
    {
        draft.Context.Cancellation.ThrowIfCancellationRequested();
        if (draft.Links.Count == Limits.Links)
            throw TooMany(draft, link.Lag.Cell);
        draft.Links.Add(link);
    }

    public static LinkType? TypeIn(Cell cell, CellReader reader)
    {
        var type = CellReader.IsUnset(cell) ? LinkType.Unspecified : LinkText.TypeOf(cell.Text);
        if (type is null)
            reader.Remarks.Refuse(cell, "is not a type of link. Write FS, SS, FF or SF.");
        return type;
    }

    private static InvalidFileException TooMany(WorkDraft draft, Cell cell) =>
        draft.Remarks.PastLimit(cell.Location, Limits.Links, "links");

    // The lists are counted before any link is made.
    private List<(string Id, TableRow Row, Cell Cell, WrittenLink[] Links)> Lists(Heading heading)
    {
        var columns = draft.GroupTables.Append(draft.Table).ToDictionary(table => table, table =>
            heading.Is(table.Kind.Headings) ? table.All(heading) : []);
        foreach (var column in columns.Values.SelectMany(list => list))
            column.IsRead = true;
        var (lists, count) = (new List<(string, TableRow, Cell, WrittenLink[])>(), 0);
        foreach (var (id, row) in rows)
        {
            draft.Context.Cancellation.ThrowIfCancellationRequested();
            foreach (var cell in columns[row.Table].Select(column => row[column].Cell).Where(cell => !cell.IsBlank))
            {
                var links = text.Read(cell, draft.Reader);
                count += links.Length;
                if (count > Limits.Links)
                    throw TooMany(draft, cell);
                lists.Add((id, row, cell, links));
            }
        }

        draft.Links.EnsureCapacity(count);
        return lists;
    }

    private void AddPredecessors()
    {
        // The type and the lag of an only predecessor may stand in columns of their own.
        var table = draft.Table;
        var areDescribed = table.All(Heading.Predecessors).Count == 1 && !table.Has(Heading.Successors)
            && table.Has(Heading.LinkType, Heading.Lag);
        if (areDescribed)
            table.Use(Heading.LinkType, Heading.Lag);
        foreach (var (id, row, cell, links) in Lists(Heading.Predecessors))
        {
            if (areDescribed && row.Table == table && AddDescribed(id, row, cell, links))
                continue;
            foreach (var link in links)
                Add(draft, link with { Id = Resolve(link.Id) }, id, cell);
        }
    }

    private bool AddDescribed(string id, TableRow row, Cell cell, WrittenLink[] links)
    {
        var (type, lag) = (TypeIn(row[Heading.LinkType].Cell, draft.Reader) ?? default, row[Heading.Lag]);
        if (links is [] || (type is LinkType.Unspecified or LinkType.FinishToStart
            && (!row.Has(Heading.Lag) || (Numeral.IsIn(lag.Cell) && Numeral.Roughly(lag.Cell) == 0))))
            return false;
        if (links is [{ Type: null } only] && !draft.LeftOut.ContainsKey(only.Id))
            Add(draft, new SheetLink(Resolve(only.Id), id, type, lag));
        else
        {
            draft.Remarks.Fault(
                cell.Location,
                "The type and the lag in this row need one active predecessor here. Otherwise write each link's own, "
                + "as in 'A, B SS+2'.");
        }

        return true;
    }

    private void AddTable(Table table)
    {
        // Primavera's export also describes both activities of each link.
        foreach (var column in table.Columns.Where(column => column.Text.StartsWith("(*)", StringComparison.Ordinal)))
            column.IsRead = true;
        foreach (var row in table.Rows)
        {
            var (from, to) = (draft.Reader.Id(row[Heading.Predecessors].Cell), draft.Reader.Id(row.Id));
            if (TypeIn(row[table[Heading.LinkType] ?? table[Heading.Kind]].Cell, draft.Reader) is { } type
                && Existing(to, row.Id) is { } id)
                Add(draft, new SheetLink(Resolve(from), id, type, row[Heading.Lag], row));
        }
    }

    // An export lists each link at both of its ends, and a table of links may list it again.
    private void AddSuccessors()
    {
        var lists = Lists(Heading.Successors);
        var known = lists.Count == 0 ? [] : draft.Links.Select(link => (link.From, link.To)).ToHashSet();
        foreach (var (id, _, cell, links) in lists)
        {
            foreach (var link in links)
            {
                if (Existing(link.Id, cell) is { } successor && known.Add((id, successor)))
                    Add(draft, link with { Id = id }, successor, cell);
            }
        }
    }

    // A link may give the name of an activity, if no other has it.
    private string Resolve(string written) =>
        text.Find(written) ?? (written != "" && ByName[written].ToList() is [var only] ? only : written);

    private string? Existing(string written, Cell cell)
    {
        var id = Resolve(written);
        if (ids.Contains(id))
            return id;
        draft.Context.ReportUnknown(cell, "activity", written, ids);
        return null;
    }
}
