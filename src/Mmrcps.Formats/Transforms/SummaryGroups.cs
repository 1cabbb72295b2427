using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Transforms;

/// <summary>Moves summary rows to a table of groups, and refuses what a group has no place for.</summary>
internal static class SummaryGroups
{
    private static readonly Heading[] Kept = [Heading.EarliestStart, Heading.LatestFinish];

    private static readonly Heading[] OnlyForWork =
        [Heading.PinnedMode, Heading.PinnedStart, Heading.TargetFinish, Heading.EarliestFinish];

    public static void Apply(WorkDraft draft)
    {
        CheckCosts(draft);
        var groups = Table.Empty(TableKind.Groups);
        draft.Summaries.AddRange(draft.Items.Where(item => item.IsSummary));
        draft.Items.RemoveAll(item => item.IsSummary);
        draft.Summaries.ForEach(summary => Move(summary, groups.AddRow(summary.First.Source), draft));
        draft.GroupTables.Add(groups);
        if (draft.Table.Has(Heading.Group) && !draft.GroupIds.Any())
            Assume(groups, draft);
        foreach (var item in draft.Items.Where(item => item.Parent is not null && item.First[Heading.Group].IsBlank))
            item.First[Heading.Group] = item.First.Id.WithId(item.Parent!.Id);
    }

    /// <summary>The start of a summary is that of the first activity under it.</summary>
    public static void LinkStarts(WorkDraft draft)
    {
        Dictionary<string, string> firsts = [];
        foreach (var item in draft.Items)
        {
            var parent = item.Parent;
            while (parent is not null && firsts.TryAdd(parent.Id, item.Id))
                parent = parent.Parent;
        }

        for (var i = 0; i < draft.Links.Count && firsts.Count > 0; i++)
        {
            // A percentage lag is of the summary's duration and not the activity's, so it stays, to be refused later.
            if (draft.Links[i]
                is { Type: LinkType.StartToStart or LinkType.StartToFinish, Lag.Unit.IsPercent: false } link
                && !link.Lag.Cell.Text.EndsWith('%') && firsts.TryGetValue(link.From, out var first))
            {
                draft.Remarks.Note(
                    link.Lag.Cell.Location,
                    $"The start of {Wording.Quote(link.From)} is taken as that of {Wording.Quote(first)}.");
                draft.Links[i] = link with { From = first };
            }
        }
    }

    private static void Move(SheetItem summary, TableRow group, WorkDraft draft)
    {
        var (row, name) = (summary.First, Wording.Quote(summary.Id));
        group[Heading.Group] = row.Id.WithId(summary.Id);
        group[Heading.Parent] = row.Id.WithId(summary.Parent?.Id ?? "");
        if (draft.Table.NameColumn != draft.Table.IdColumn)
            group[Heading.Name] = row[Heading.Name];
        Array.ForEach(Kept, heading => group[heading] = row[heading]);

        draft.Remarks.Note(row.Location, $"{name} is taken as a group of the rows under it, and not as work.");
        if (summary.Rows.Count > 1 || ResourceColumns.AreIn(row) || Array.Exists(OnlyForWork, row.Has))
        {
            draft.Remarks.Fault(
                row.Location,
                $"{name} is a summary, and so has no modes, resources, pin or due date. Move them to its rows.");
        }
    }

    // With no table of groups, the column alone makes them. One that is named like an activity is only a remark.
    private static void Assume(Table groups, WorkDraft draft)
    {
        var ids = draft.Items.Select(item => item.Id).Concat(draft.Context.Project.Activities.Select(a => a.Id))
            .ToHashSet();
        HashSet<string> seen = [""];
        foreach (var row in draft.Items.Select(item => item.First))
        {
            var id = draft.Probe.Id(row[Heading.Group].Cell);
            if (ids.Contains(id))
                row.Clear(Heading.Group);
            else if (seen.Add(id))
                groups.AddRow(row.Source)[Heading.Group] = row[Heading.Group];
        }
    }

    // No summary may have a cost of its own.
    private static void CheckCosts(WorkDraft draft)
    {
        if (draft.Table.CostColumn is not { Unit.Per: null } column || !draft.Items.Exists(item => item.IsSummary))
            return;
        Dictionary<SheetItem, (double Cost, int Rows)> sums = [];
        foreach (var item in Enumerable.Reverse(draft.Items))
        {
            var (entry, sum) = (item.First[column], sums.GetValueOrDefault(item));
            var cost = draft.Probe.Numbers.Read(entry).Value;
            // Each row may have been rounded to a whole unit.
            if (item.IsSummary && sum.Rows > 0 && cost > sum.Cost + (sum.Rows * entry.Unit.Scale / 2))
            {
                draft.Remarks.Refuse(
                    entry.Cell,
                    $"is more than the {sum.Cost:0.##} of the rows under it. Give the rest a row of its own.");
            }

            if (item.Parent is { } parent)
            {
                var (before, rows) = sums.GetValueOrDefault(parent);
                sums[parent] = (before + (item.IsSummary ? Math.Max(cost, sum.Cost) : cost), rows + 1);
            }
        }
    }
}
