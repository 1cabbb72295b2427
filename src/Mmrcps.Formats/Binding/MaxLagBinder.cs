using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// Binds maximum lags, once the links are known: from their own table, from the links, and from the activities.
/// </summary>
internal sealed class MaxLagBinder(WorkDraft draft, Origins origins)
{
    private readonly SheetContext context = draft.Context;

    // The maximum lags that the project had, which a sheet of choices replaces and does not add to.
    private readonly HashSet<object> present = new(
        draft.Context.Project.Activities.SelectMany(activity => activity.MaxLags), ReferenceEqualityComparer.Instance);

    private Dictionary<string, Activity> Activities =>
        field ??= context.Project.Activities.FirstBy(activity => activity.Id);

    public void Bind(List<Table> tables)
    {
        foreach (var table in draft.LinkTables.Append(draft.Table))
            table.Use(Heading.MaxLag);
        draft.Table.Use(Heading.Of);
        foreach (var item in draft.Summaries.Concat(draft.Items))
            BindActivity(item);
        foreach (var link in draft.Links.Where(link => link.Row?.Has(Heading.MaxLag) is true))
            BindLink(link);
        tables.ForEach(BindTable);
    }

    private static List<Link> LinksInto(Activity activity) =>
        [.. activity.Links, .. activity.Predecessors.Select(id => new Link { Predecessor = id })];

    private void BindActivity(SheetItem item)
    {
        var (row, lag) = (item.First, item.First[Heading.MaxLag]);
        if (!row.Has(Heading.MaxLag))
        {
            if (row.Has(Heading.Of))
                context.Remarks.Refuse(row[Heading.Of].Cell, "needs the days that it allows, under 'Within'.");
            return;
        }

        if (Held(item.Id, lag.Cell) is not { } activity)
            return;
        if (row.Has(Heading.Of))
        {
            if (Named(row[Heading.Of].Cell) is { } other)
                Add(activity, new Link { Predecessor = other.Id }, lag);
        }
        else if (LinksInto(activity) is [var only])
            Add(activity, new Link { Predecessor = only.Predecessor, Type = only.Type }, lag);
        else
        {
            context.Remarks.Refuse(
                lag.Cell, "needs one activity to count from. Name it in a column headed 'Of'.");
        }
    }

    // It joins the same ends as the link that the row is about.
    private void BindLink(SheetLink source)
    {
        var lag = source.Row![Heading.MaxLag];
        if (Held(source.To, lag.Cell) is not { } activity)
            return;
        var link = LinksInto(activity).Find(source.Matches);
        Add(
            activity,
            new Link { Predecessor = source.From, Type = link?.Type ?? default, CalendarId = link?.CalendarId ?? "" },
            lag);
    }

    private void BindTable(Table table)
    {
        var binder = new TableBinder(table, context, origins);
        table.Use(Heading.Remove);
        table.Rows.RemoveAll(row => row.Id.Text.StartsWith('#'));
        foreach (var row in table.Rows)
        {
            var type = LinkLists.TypeIn(row[table[Heading.LinkType] ?? table[Heading.Kind]].Cell, context.Reader);
            if ((Named(row.Id), Named(row[Heading.Of].Cell), type) is not ({ } activity, { } other, { } ends))
                continue;
            var link = new Link { Predecessor = other.Id, Type = ends };
            if (context.Reader.Flag(row[Heading.Remove].Cell) is true)
            {
                if (!Withdraw(activity, link))
                    context.Remarks.Fault(row.Location, "The project has no such maximum lag.");
            }
            else if (row[Heading.MaxLag] is { IsBlank: true } lag)
                context.Remarks.Fault(lag.Cell.Location, "The maximum lag is missing. Give the days that it allows.");
            else
                Keep(activity, binder.Bind(row, link, other), row.Id);
        }
    }

    private void Add(Activity activity, Link link, Quantity lag)
    {
        if (Held(link.Predecessor, lag.Cell) is not { } other)
            return;
        WorkFields.Lag.Read!(new RowSubject(link, other), lag, context);
        Keep(activity, link, lag.Cell);
    }

    private void Keep(Activity activity, Link link, Cell cell)
    {
        if (Withdraw(activity, link))
            context.Remarks.Note(cell.Location, $"This changes a maximum lag of {Wording.Quote(activity.Id)}.");
        activity.MaxLags.Add(link);
    }

    private bool Withdraw(Activity activity, Link link) =>
        present.Count > 0
        && activity.MaxLags.FirstOrDefault(old => present.Contains(old) && old.Predecessor == link.Predecessor
            && LinkTypes.Effective(old.Type) == LinkTypes.Effective(link.Type)) is { } replaced
        && activity.MaxLags.Remove(replaced);

    private Activity? Held(string id, Cell cell)
    {
        if (!Activities.TryGetValue(id, out var activity))
        {
            context.Remarks.Fault(
                cell.Location, $"A maximum lag joins two activities, and {Wording.Quote(id)} is not one.");
        }

        return activity;
    }

    private Activity? Named(Cell cell)
    {
        var written = context.Reader.Id(cell);
        var ids = context.Links.Find(written) is { } id ? [id] : context.Names.Activities[written].ToList();
        if (ids is [var only] && draft.LeftOut.ContainsKey(only))
            context.Remarks.Note(cell.Location, $"This maximum lag is left out, as {Wording.Quote(only)} is.");
        else if (ids.Count == 1)
            return Held(ids[0], cell);
        else if (written == "")
            context.Remarks.Fault(cell.Location, "The activity is missing. Give its id or its name.");
        else if (ids is [])
            context.ReportUnknown(cell, "activity", written, Activities.Keys);
        else
            context.Remarks.Refuse(cell, "is the name of several activities. Give the id of one.");

        return null;
    }
}
