using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads the table that has a row for each activity, or for each of its modes.</summary>
internal sealed class ActivitiesReader
{
    private readonly Table table;
    private readonly SheetContext context;
    private readonly DemandReader demands;
    private readonly LinksReader links;
    private readonly ModesReader modes;
    private readonly ProgressColumns progress;
    private readonly ActivityRows rows;
    private readonly int[] linkColumns;

    // The column of predecessors whose types and lags stand in columns of their own, if there is one.
    private readonly int describedLinks;
    private readonly List<(Activity Activity, SheetItem Item)> read = [];

    public ActivitiesReader(
        Table table, SheetContext context, DemandReader demands, LinksReader links, StatedDates? stated)
    {
        (this.table, this.context, this.demands, this.links) = (table, context, demands, links);
        demands.FindColumns(table);
        ColumnMeanings.Settle(table, context.Project);
        (modes, progress, rows) = (new(table, context, demands), new(table, context, stated), new(table, context));
        linkColumns = [.. table.Columns(Heading.Predecessors), .. table.Columns(Heading.Successors)];
        int[] details = [table.Column(Heading.LinkType), table.Column(Heading.Lag)];
        if (details.Sum() > 0 && linkColumns is [var only] && only == table.Column(Heading.Predecessors))
        {
            describedLinks = only;
            Array.ForEach(details, table.Claim);
        }
    }

    private CellReader Reader => context.Reader;

    public void Read()
    {
        new Subtotals(table, context).Remove();
        var items = rows.Read();
        if (context.IsChoices)
            ReadChoices(items);
        else
            ReadItems(items);
        AssumeGroups();
    }

    /// <summary>Holds unlinked activities to their stated dates, and accounts for what is not read.</summary>
    public void Finish(StatedDates? stated)
    {
        if (!table.IsOwnLayout && linkColumns.Length == 0 && !read.Exists(entry => IsLinked(entry.Activity)))
            new ArrowDiagram(table, context.Remarks).Link(read);
        var linked = context.Project.Groups.Where(group => group.Predecessors.Count + group.Links.Count > 0)
            .Select(group => group.Id).ToHashSet();
        foreach (var (activity, item) in read.Where(entry => !IsLinked(entry.Activity)))
        {
            var above = item.Parent;
            while (above is not null && !linked.Contains(above.Id))
                above = above.Parent;
            if (above is null)
                stated?.Hold(activity, item.First);
        }

        var names = new Lazy<ActivityNames>(() => new(context.Project, context.Probe));
        table.CheckColumns(context.Remarks, demands.Missing, (row, cell) =>
            !IsOwn(row[table.IdColumn], cell) && !IsOwn(row[table.NameColumn], cell) && names.Value.AreIn(cell));

        static bool IsOwn(Cell name, Cell cell) => cell.Text.Equals(name.Text, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsLinked(Activity activity) => activity is not { Predecessors: [], Links: [] };

    private void ReadItems(List<SheetItem> items)
    {
        new Summaries(table, items, context).Find();
        var summaries = new SummaryReader(table, context, demands, links);
        foreach (var item in items)
        {
            if (table[item.First, Heading.Kind].Cell.Text.ToLowerInvariant() is "level of effort" or "loe" or "hammock")
            {
                context.Remarks.Note(
                    item.First.Location, $"{Wording.Quote(item.Id)} is left out, as it only spans other work.");
                links.Inactive[item.Id] = new Cell(item.First.Location, "");
                continue;
            }

            item.IsInactive = item.Parent?.IsInactive is true || IsInactive(item.First);
            if (item.IsInactive)
            {
                links.Inactive[item.Id] = table[item.First, Heading.Predecessors].Cell;
                table.Claim(table.Column(Heading.Status));
                context.Remarks.Note(
                    item.First.Location, $"{Wording.Quote(item.Id)} is left out, as it is not active.");
                continue;
            }

            var activity = new Activity { Id = item.Id, GroupId = item.Parent?.Id ?? "" };
            activity.Name = Reader.Name(Shared(item, rows.NameColumn));
            ReadTerms(activity, item);
            if (item.IsSummary)
                summaries.Add(item, activity);
            else
                ReadWork(activity, item);
        }

        summaries.Finish(items);
    }

    private void ReadWork(Activity activity, SheetItem item)
    {
        context.Project.Activities.Add(activity);
        if (modes.Read(activity, item.Rows) is { } elapsed
            && context.ElapsedCalendar(elapsed) is not "" and var calendar)
        {
            activity.CalendarId = calendar;
            links.Elapsed.Add(activity.Id);
        }

        progress.Read(activity, item.First, heading => Under(item, heading));
        context.Origins.Add(activity, table, item.First);
        read.Add((activity, item));
    }

    private void ReadChoices(List<SheetItem> items)
    {
        var choices = new ChoicesReader(table, context, modes, demands);
        foreach (var item in items.Where(item => !IsInactive(item.First)))
        {
            if (choices.Find(item) is not { } activity)
                continue;
            item.Id = activity.Id;
            ReadTerms(activity, item);
            choices.AddModes(activity, item);
            progress.Read(activity, item.First, heading => Under(item, heading));
            context.Origins.Add(activity, table, item.First);
        }
    }

    private void ReadTerms(Activity activity, SheetItem item)
    {
        var terms = new ActivityTerms(activity, heading => Under(item, heading), Reader);
        terms.Read();
        if (progress.IsPinOnly && !item.IsSummary)
            terms.PinnedStart(Under(item, Heading.ActualStart));
        if (Under(item, Heading.Calendar) is { IsBlank: false, Cell: { Text: not "None" } calendar })
            activity.CalendarId = Reader.Id(calendar);
        if (Under(item, Heading.Group) is { IsBlank: false } group)
            activity.GroupId = Reader.Id(group.Cell);
        foreach (var column in table.Columns(Heading.Code))
        {
            table.Claim(column);
            if (Reader.Id(Shared(item, column)) is not "" and var code)
                activity.Codes[CellText.Unquote(CellText.Trim(table.Header[column].Text[5..]))] = code;
        }

        foreach (var column in linkColumns)
        {
            if (column == describedLinks)
            {
                var (type, lag) = (Under(item, Heading.LinkType).Cell, Under(item, Heading.Lag));
                links.AddPredecessor(activity.Id, Shared(item, column), type, lag);
            }
            else if (table.Meaning(column) == Heading.Predecessors)
                links.AddPredecessors(activity.Id, Shared(item, column));
            else
                links.AddSuccessors(activity.Id, Shared(item, column));
        }
    }

    private bool IsInactive(Row row) =>
        Reader.Flag(table[row, Heading.Active].Cell) is false
        || Reader.Flag(table[row, Heading.Inactive].Cell) is true
        || table[row, Heading.Status].Cell.Text.ToLowerInvariant()
            is "inactive" or "cancelled" or "canceled" or "deleted" or "removed" or "omitted" or "excluded"
            or "not required" or "out of scope";

    // With no table of groups, the column alone makes them. One that is named like an activity is only a remark.
    private void AssumeGroups()
    {
        var project = context.Project;
        if (table.Column(Heading.Group) == 0 || project.Groups.Count > 0)
            return;
        var ids = project.Activities.Select(activity => activity.Id).ToHashSet();
        foreach (var activity in project.Activities.Where(activity => ids.Contains(activity.GroupId)))
            activity.GroupId = "";
        project.Groups.Add(
            project.Activities.Select(activity => activity.GroupId).Except([""]).Select(id => new Group { Id = id }));
    }

    private Quantity Under(SheetItem item, Heading heading) =>
        new(Shared(item, table.Column(heading)), table[item.First, heading].Unit);

    // A cell that belongs to the activity may be given on any of its rows, but they must agree.
    private Cell Shared(SheetItem item, int column)
    {
        var first = item.First[column];
        foreach (var row in column == 0 ? [] : item.Rows)
        {
            var cell = row[column];
            if (cell.IsEmpty || cell.Text == first.Text)
                continue;
            if (first.IsEmpty && !row[table.IdColumn].IsBlank)
                first = cell;
            else if (column == table.NameColumn && !row[table.IdColumn].IsBlank && !table[row, Heading.Mode].IsBlank)
                context.Remarks.Note(
                    cell.Location, $"This name is left out, as {first.Location} names {Wording.Quote(item.Id)}.");
            else if (!cell.IsBlank)
            {
                context.Remarks.Fault(
                    cell.Location,
                    $"This row is a mode of {Wording.Quote(item.Id)}, but differs from {first.Location}. Make them "
                    + "agree, or give the row an id of its own.");
            }
        }

        return first;
    }
}
