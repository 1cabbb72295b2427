using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// The second stage of reading. It turns the table of activities, as people and programs lay it out, into the
/// canonical one that this program writes: a row for each mode, with the groups and the links in tables of their own.
/// </summary>
internal sealed class WorkDraft(Table table, SheetLayout layout, SheetContext context)
{
    /// <summary>Each is named for what it finds, and may rely on those before it.</summary>
    private static readonly Action<WorkDraft>[] Transforms =
    [
        // What the columns mean
        ResourceColumns.Apply,
        DoubtfulColumns.Apply,
        StatedDates.FillDurations,

        // Which rows are work
        Subtotals.Remove,
        IdColumn.FollowLinks,
        ActivityRows.Join,
        SummaryRows.Find,
        InactiveRows.Remove,
        ChoiceRows.FindActivities,

        // Each activity's own cells
        CalendarCells.Apply,
        SharedCells.Gather,
        DateConstraints.Apply,
        SummaryGroups.Apply,

        // Its modes
        StatedDates.FillGaps,
        ChoiceRows.FindModes,
        OptionColumns.Apply,
        ElapsedTime.Apply,
        ModeCosts.Apply,
        CrashColumns.Apply,
        ProgressColumns.Apply,

        // What it waits for
        LinkLists.Gather,
        InactiveRows.Bypass,
        SummaryGroups.LinkStarts,
        ArrowDiagram.Apply,
        StatedDates.HoldUnlinked,
    ];

    private long modeCount = context.Project.Activities.Sum(activity => (long)activity.Modes.Count);

    /// <summary>It has no rows if a sheet of choices has no activities.</summary>
    public Table Table => table;

    public SheetContext Context => context;

    public Remarks Remarks => context.Remarks;

    public CellReader Reader => context.Reader;

    public CellReader Probe => context.Probe;

    /// <summary>The activities, and until they become groups, the summaries.</summary>
    public List<SheetItem> Items { get; } = [];

    /// <summary>The summaries that have become groups.</summary>
    public List<SheetItem> Summaries { get; } = [];

    /// <summary>The rows that are not work, each with its cell of predecessors.</summary>
    public Dictionary<string, Cell> LeftOut { get; } = [];

    public List<Table> GroupTables { get; } = layout.Of(TableKind.Groups);

    public List<Table> LinkTables { get; } = layout.Of(TableKind.Links);

    public List<SheetLink> Links { get; set; } = [];

    /// <summary>The resources that have no column.</summary>
    public List<string> UnusedResources { get; } = [];

    /// <summary>Whether the costs are from a column of totals, which may include what the resources cost.</summary>
    public bool AreCostsTotals { get; set; }

    public IEnumerable<string> GroupIds => context.Project.Groups.Select(group => group.Id)
        .Concat(GroupTables.SelectMany(groups => groups.Rows).Select(row => Probe.Id(row.Id)));

    public void Transform()
    {
        foreach (var transform in Transforms)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            transform(this);
        }
    }

    /// <summary>Counts modes before they are made, as a short row can stand for a thousand.</summary>
    public void CountModes(int more, Location location)
    {
        modeCount += more;
        if (modeCount > Limits.Modes)
            throw Remarks.PastLimit(location, Limits.Modes, "modes");
    }

    /// <summary>A mode's duration in periods. Its faults are left for the binder to report.</summary>
    public int DurationOf(SheetItem item, TableRow row) =>
        Probe.Times.Span(row[Heading.Duration], context.WeekOf(item.CalendarOf(row, Probe))).Periods;
}
