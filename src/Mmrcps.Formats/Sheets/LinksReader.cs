using Google.Protobuf.Collections;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads links last of all, since a lag may depend on its predecessor's duration and calendar.</summary>
internal sealed class LinksReader(SheetContext context)
{
    private readonly Project project = context.Project;
    private readonly CellReader reader = context.Reader;
    private readonly List<(string Id, Cell Cell)> predecessors = [];
    private readonly List<(string Id, Cell Cell, LinkType Type, Quantity Lag)> described = [];
    private readonly List<(string Id, Cell Cell)> successors = [];
    private readonly List<(Group Group, Cell Cell)> spans = [];
    private readonly Dictionary<string, Node> nodes = [];
    private readonly HashSet<(string From, string To)> linked = [];

    /// <summary>The rows that are not work, each with its cell of predecessors.</summary>
    public Dictionary<string, Cell> Inactive { get; } = [];

    /// <summary>The first activity under each summary row, whose start is the summary's.</summary>
    public Dictionary<string, string> FirstMembers { get; } = [];

    /// <summary>The activities whose durations are elapsed time, although their lags need not be.</summary>
    public HashSet<string> Elapsed { get; } = [];

    public void AddPredecessors(string id, Cell cell) => predecessors.AddRange(cell.IsBlank ? [] : [(id, cell)]);

    /// <summary>For a row that gives the link's type and lag in cells of their own.</summary>
    public void AddPredecessor(string id, Cell cell, Cell type, Quantity lag)
    {
        var known = TypeIn(type) ?? default;
        if (known is LinkType.Unspecified or LinkType.FinishToStart
            && (CellReader.IsUnset(lag.Cell) || (Numeral.IsIn(lag.Cell) && Numeral.Roughly(lag.Cell) == 0)))
            AddPredecessors(id, cell);
        else
            described.Add((id, cell, known, lag));
    }

    public void AddSuccessors(string id, Cell cell) => successors.AddRange(cell.IsBlank ? [] : [(id, cell)]);

    public void AddSpans(Group group, Cell cell) => spans.Add((group, cell));

    public void Read(IEnumerable<Table> tables)
    {
        foreach (var activity in project.Activities)
            nodes.TryAdd(activity.Id, new(activity.Predecessors, activity.Links, activity));
        foreach (var group in project.Groups)
            nodes.TryAdd(group.Id, new(group.Predecessors, group.Links, null));
        var text = new LinkText([.. nodes.Keys, .. Inactive.Keys]);
        var named = new Lazy<ILookup<string, string>>(() => project.Activities.ToLookup(a => a.Name, a => a.Id));
        foreach (var (id, cell) in predecessors)
        {
            foreach (var link in text.Read(cell, reader).SelectMany(link => PastInactive(link, text)))
            {
                if (link.Id != "0" || nodes.ContainsKey("0"))
                    Add(id, link with { Id = IdOf(link.Id) }, cell);
            }
        }

        foreach (var (id, cell, type, lag) in described)
        {
            if (text.Read(cell, reader).ToList() is [{ Type: null } only] && !Inactive.ContainsKey(only.Id))
                Add(id, new Link { Predecessor = IdOf(only.Id), Type = type }, lag);
            else
            {
                context.Remarks.Fault(
                    cell.Location,
                    "The type and the lag in this row need one active predecessor here. Otherwise write each link's "
                    + "own, as in 'A, B SS+2'.");
            }
        }

        foreach (var (group, cell) in spans)
        {
            group.Spans.Add(text.Read(cell, reader).Select(tie => new Link
            {
                Predecessor = tie.Id,
                Type = tie.Type ?? default,
                Lag = reader.Times.Span(new Cell(cell.Location, tie.Lag)).Periods,
            }));
        }

        foreach (var table in tables)
            ReadTable(table);
        // An export lists each link at both of its ends, and a table of links may list it again.
        foreach (var (id, cell) in successors)
        {
            foreach (var link in text.Read(cell, reader).Where(link => !Inactive.ContainsKey(link.Id)))
            {
                if (!linked.Contains((id, link.Id)) && Exists(link.Id, cell))
                    Add(link.Id, link with { Id = id }, cell);
            }
        }

        string IdOf(string name) =>
            !nodes.ContainsKey(name) && named.Value[name].Count() == 1 ? named.Value[name].First() : name;
    }

    // What follows an inactive row still follows what that row did.
    private List<WrittenLink> PastInactive(WrittenLink link, LinkText text)
    {
        if (!Inactive.ContainsKey(link.Id))
            return [link];
        var (found, seen, open) =
            (new List<WrittenLink>(), new HashSet<string> { link.Id }, new Queue<string>([link.Id]));
        while (open.TryDequeue(out var id))
        {
            foreach (var earlier in text.Read(Inactive[id], reader).Where(earlier => seen.Add(earlier.Id)))
            {
                if (Inactive.ContainsKey(earlier.Id))
                    open.Enqueue(earlier.Id);
                else
                    found.Add(earlier);
            }
        }

        return found;
    }

    private void ReadTable(Table table)
    {
        // Primavera's export also describes both activities of each link.
        foreach (var heading in table.Header.Cells.Where(cell => cell.Text.StartsWith("(*)", StringComparison.Ordinal)))
            table.Claim(heading.Column);
        table.CheckColumns(context.Remarks);
        foreach (var row in table.Rows)
        {
            var (id, from) = (reader.Id(row[table.IdColumn]), reader.Id(row[table.KeyColumn]));
            var type = row[Math.Max(table.Column(Heading.LinkType), table.Column(Heading.Kind))];
            if (TypeIn(type) is { } known && !Inactive.ContainsKey(id) && !Inactive.ContainsKey(from)
                && Exists(id, row[table.IdColumn]))
            {
                var link = new Link
                {
                    Predecessor = from,
                    Type = known,
                    CalendarId = reader.Id(table[row, Heading.Calendar].Cell),
                    LagPercent = reader.Numbers.Read(table[row, Heading.LagPercent]).Value,
                };
                Add(id, link, table[row, Heading.Lag]);
                context.Origins.Add(link, table, row);
            }
        }
    }

    private LinkType? TypeIn(Cell cell)
    {
        var type = CellReader.IsUnset(cell) ? LinkType.Unspecified : LinkText.TypeOf(cell.Text);
        if (type is null)
            reader.Numbers.Fault(cell, "is not a type of link. Write FS, SS, FF or SF.");
        return type;
    }

    private bool Exists(string id, Cell cell)
    {
        if (!nodes.ContainsKey(id))
            context.Remarks.Fault(cell.Location, $"There is no activity {Wording.Quote(id)}.");
        return nodes.ContainsKey(id);
    }

    private void Add(string id, WrittenLink written, Cell cell)
    {
        if (written.Type is { } type)
            Add(id, new Link { Predecessor = written.Id, Type = type }, new Cell(cell.Location, written.Lag));
        else
        {
            nodes[id].Predecessors.Add(written.Id);
            Remember(written.Id, id);
        }
    }

    private void Add(string id, Link link, Quantity lag)
    {
        Remember(link.Predecessor, id);
        link.Lag = IsShare(lag) ? Share(nodes.GetValueOrDefault(link.Predecessor)?.Activity, lag) : Lag(link, lag);
        if (link.Type is LinkType.StartToStart or LinkType.StartToFinish
            && FirstMembers.TryGetValue(link.Predecessor, out var first))
        {
            context.Remarks.Note(
                lag.Cell.Location,
                $"The start of {Wording.Quote(link.Predecessor)} is taken as that of {Wording.Quote(first)}.");
            link.Predecessor = first;
        }

        nodes[id].Links.Add(link);
    }

    private void Remember(string from, string to)
    {
        if (successors.Count > 0)
            linked.Add((from, to));
    }

    private static bool IsShare(Quantity lag) => lag.Unit.IsPercent || lag.Cell.Text.EndsWith('%');

    private int Share(Activity? predecessor, Quantity lag) =>
        predecessor?.Modes.Select(mode => mode.Duration).Distinct().ToList() is [var duration]
            ? reader.Times.Whole(lag.Cell, duration * reader.Numbers.Read(lag).Value / 100)
            : reader.Numbers.Fault(lag.Cell, "is a share of a predecessor that has no one duration. Give it in days.");

    private int Lag(Link link, Quantity lag)
    {
        var isOnOwn = link.CalendarId == "" && Elapsed.Contains(link.Predecessor);
        var calendar = link.CalendarId != "" || isOnOwn ? link.CalendarId
            : nodes.GetValueOrDefault(link.Predecessor)?.Activity?.CalendarId ?? "";
        var (periods, isElapsed) = reader.Times.Span(lag, context.WeekOf(calendar));
        if (periods != 0 && isElapsed)
            link.CalendarId = context.ElapsedCalendar(lag.Cell);
        else if (periods != 0 && isOnOwn)
            link.CalendarId = project.Calendar.Id = project.Calendar.Id == "" ? "Project" : project.Calendar.Id;
        return periods;
    }

    private sealed record Node(RepeatedField<string> Predecessors, RepeatedField<Link> Links, Activity? Activity);
}
