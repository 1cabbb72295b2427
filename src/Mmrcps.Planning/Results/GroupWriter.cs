using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Planning.Results;

/// <summary>Rolls activities' dates and costs up the work breakdown.</summary>
internal static class GroupWriter
{
    public static IEnumerable<ScheduledGroup> Write(Breakdown groups, IList<ScheduledActivity> activities)
    {
        var totals = new ScheduledGroup?[groups.Names.Length];
        for (var j = 0; totals.Length > 0 && j < activities.Count; j++)
        {
            var row = activities[j];
            Add(groups.GroupOf[j], new()
            {
                Start = row.Start,
                Finish = row.Finish,
                StartDate = row.StartDate,
                FinishDate = row.FinishDate,
                StaticCost = row.StaticCost,
                HoldingCost = row.HoldingCost,
                LatenessCost = row.LatenessCost,
                Critical = row.Critical,
            });
        }

        foreach (var g in Enumerable.Reverse(groups.Order))
        {
            Add(groups.Parents[g], totals[g]);
        }

        return totals.OfType<ScheduledGroup>();

        void Add(int g, ScheduledGroup? part)
        {
            if (g == Breakdown.None || part is null)
            {
                return;
            }

            var total = totals[g] ??= new() { GroupId = groups.Names[g], Start = int.MaxValue, Finish = int.MinValue };
            (total.Start, total.StartDate) = Least((total.Start, total.StartDate), (part.Start, part.StartDate));
            if (part.Finish > total.Finish)
            {
                (total.Finish, total.FinishDate) = (part.Finish, part.FinishDate);
            }

            total.StaticCost += part.StaticCost;
            total.HoldingCost += part.HoldingCost;
            total.LatenessCost += part.LatenessCost;
            total.Critical |= part.Critical;
        }
    }

    /// <summary>A milestone shows the day before that of the work which starts with it.</summary>
    private static (int, string) Least((int Time, string Date) one, (int Time, string Date) other) =>
        other.Time < one.Time || (other.Time == one.Time && string.CompareOrdinal(other.Date, one.Date) < 0)
            ? other
            : one;
}
