using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>A plan's rows in the order of its work breakdown: each group, and then what is in it.</summary>
internal static class RowOrder
{
    /// <summary>A group stands where its first activity would. One with none is shown only if it has dates.</summary>
    public static List<PlanRow> Of(Project project, Breakdown groups, List<ActivityLine> activities, Schedule? schedule)
    {
        var totals = (schedule?.Groups ?? []).ToLookup(total => total.GroupId);
        var contents = new Dictionary<int, List<PlanRow>> { [Breakdown.None] = [] };
        activities.ForEach(activity => Add(activity, groups.GroupOf[activity.Index]));
        foreach (var g in groups.Order.Where(g => totals.Contains(groups.IdOf[g]) && contents.TryAdd(g, [])))
        {
            Add(Line(g), groups.Parents[g]);
        }

        var (rows, waiting) = (new List<PlanRow>(), new Stack<PlanRow>(Enumerable.Reverse(contents[Breakdown.None])));
        while (waiting.TryPop(out var row))
        {
            rows.Add(row is GroupLine group ? group with { IsEmpty = contents[row.Index].Count == 0 } : row);
            foreach (var part in row is GroupLine ? Enumerable.Reverse(contents[row.Index]) : [])
            {
                waiting.Push(part with { Depth = row.Depth + 1 });
            }
        }

        return rows;

        GroupLine Line(int g) => new(g, project.Groups[g], totals[groups.IdOf[g]].FirstOrDefault());

        void Add(PlanRow row, int g)
        {
            for (; contents.TryAdd(g, []); g = groups.Parents[g])
            {
                contents[g].Add(row);
                row = Line(g);
            }

            contents[g].Add(row);
        }
    }

    /// <summary>The rows that are left in view when some groups are folded.</summary>
    public static List<PlanRow> Folded(this List<PlanRow> rows, Func<GroupLine, bool> isFolded)
    {
        var shown = new List<PlanRow>();
        foreach (var row in rows)
        {
            if (shown is not [.., GroupLine { IsFolded: true } last] || row.Depth <= last.Depth)
            {
                shown.Add(row is GroupLine { IsEmpty: false } group ? group with { IsFolded = isFolded(group) } : row);
            }
        }

        return shown;
    }
}
