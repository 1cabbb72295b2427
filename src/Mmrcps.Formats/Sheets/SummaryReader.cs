using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Turns summary rows into groups, and refuses what a group has no place for.</summary>
internal sealed class SummaryReader(Table table, SheetContext context, DemandReader demands, LinksReader links)
{
    /// <param name="item">The summary.</param>
    /// <param name="terms">What its row would say if it were an activity.</param>
    public void Add(SheetItem item, Activity terms)
    {
        var group = new Group
        {
            Id = item.Id,
            Name = terms.Name,
            ParentId = item.Parent?.Id ?? "",
            EarliestStartDate = terms.EarliestStartDate,
            LatestFinishDate = terms.LatestFinishDate,
        };
        if (terms.HasEarliestStart)
            group.EarliestStart = terms.EarliestStart;
        if (terms.HasLatestFinish)
            group.LatestFinish = terms.LatestFinish;
        context.Project.Groups.Add(group);
        context.Origins.Add(group, table, item.First);

        var name = Wording.Quote(item.Id);
        context.Remarks.Note(item.First.Location, $"{name} is taken as a group of the rows under it, and not as work.");
        if (item.Rows.Count > 1 || demands.AreIn(table, item.First)
            || terms is not { Pin: null, Due: null, HasEarliestFinish: false, EarliestFinishDate: "" })
        {
            context.Remarks.Fault(
                item.First.Location,
                $"{name} is a summary, and so has no modes, resources, pin or due date. Move them to its rows.");
        }
    }

    /// <summary>Checks that no summary has a cost of its own, and finds the first activity of each.</summary>
    public void Finish(List<SheetItem> items)
    {
        foreach (var item in items.Where(item => item is { IsSummary: false, IsInactive: false }))
        {
            var parent = item.Parent;
            while (parent is not null && links.FirstMembers.TryAdd(parent.Id, item.Id))
                parent = parent.Parent;
        }

        if (table.UnitOf(table.CostColumn).Per is not null)
            return;
        Dictionary<SheetItem, (double Cost, int Rows)> sums = [];
        foreach (var item in items.Where(item => !item.IsInactive).Reverse())
        {
            var (cell, sum) = (table[item.First, table.CostColumn], sums.GetValueOrDefault(item));
            var cost = context.Probe.Numbers.Read(cell).Value;
            // Each row may have been rounded to a whole unit.
            if (item.IsSummary && sum.Rows > 0 && cost > sum.Cost + (sum.Rows * cell.Unit.Scale / 2))
            {
                context.Reader.Numbers.Fault(
                    cell.Cell,
                    $"is more than the {sum.Cost:0.##} of the rows under it. Give the rest a row of its own.");
            }

            if (item.Parent is { } parent && sums.GetValueOrDefault(parent) is var (before, rows))
                sums[parent] = item.IsSummary
                    ? (before + Math.Max(cost, sum.Cost), rows + 1)
                    : (before + cost, rows + 1);
        }
    }
}
