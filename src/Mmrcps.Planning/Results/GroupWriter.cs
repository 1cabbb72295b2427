using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Planning.Results;

/// <summary>Rolls activities' dates and costs up the work breakdown.</summary>
internal static class GroupWriter
{
    public static IEnumerable<ScheduledGroup> Write(Breakdown groups, IList<ScheduledActivity> activities)
    {
        var totals = new ScheduledGroup?[groups.IdOf.Length];
        for (var j = 0; totals.Length > 0 && j < activities.Count; j++)
        {
            Add(groups.GroupOf[j], AsGroup(activities[j]));
        }

        foreach (var g in Enumerable.Reverse(groups.Order))
        {
            Add(groups.Parents[g], totals[g]);
        }

        foreach (var (g, ties) in groups.Spans)
        {
            totals[g] = Span(groups.IdOf[g], [.. ties
                .Select(tie => (tie, Work: tie.Predecessor < 0
                    ? totals[~tie.Predecessor]
                    : AsGroup(activities[tie.Predecessor])))
                .Where(end => end.Work is not null)!]);
        }

        return totals.OfType<ScheduledGroup>();

        void Add(int g, ScheduledGroup? part)
        {
            if (g == Breakdown.None || part is null)
            {
                return;
            }

            var total = totals[g] ??= new() { GroupId = groups.IdOf[g], Start = int.MaxValue, Finish = int.MinValue };
            (total.Start, total.StartDate) = Earlier((total.Start, total.StartDate), (part.Start, part.StartDate));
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

    private static ScheduledGroup AsGroup(ScheduledActivity row) => new()
    {
        Start = row.Start,
        Finish = row.Finish,
        StartDate = row.StartDate,
        FinishDate = row.FinishDate,
        StaticCost = row.StaticCost,
        HoldingCost = row.HoldingCost,
        LatenessCost = row.LatenessCost,
        Critical = row.Critical,
    };

    /// <summary>
    /// The dates of a level of effort. If only its start or only its finish has ties, the other end follows the same
    /// work.
    /// </summary>
    private static ScheduledGroup? Span(string id, (Engine.Link Tie, ScheduledGroup Work)[] ends)
    {
        if (ends.Length == 0)
        {
            return null;
        }

        var start = Times(ofFinish: false).Aggregate(Earlier);
        var finish = Times(ofFinish: true).Append(start).MaxBy(end => end.Time);
        return new()
        {
            GroupId = id,
            Start = start.Time,
            StartDate = start.Date,
            Finish = finish.Time,
            FinishDate = finish.Date,
        };

        IEnumerable<(int Time, string Date)> Times(bool ofFinish) => ends.Any(end => end.Tie.ToFinish == ofFinish)
            ? ends.Where(end => end.Tie.ToFinish == ofFinish).Select(end => End(end.Work, end.Tie.FromFinish))
            : ends.Select(end => End(end.Work, ofFinish));

        static (int, string) End(ScheduledGroup work, bool isFinish) =>
            isFinish ? (work.Finish, work.FinishDate) : (work.Start, work.StartDate);
    }

    /// <summary>
    /// At equal times the earlier date counts, since a milestone shows the day before the work that follows it.
    /// </summary>
    private static (int, string) Earlier((int Time, string Date) one, (int Time, string Date) other) =>
        other.Time < one.Time || (other.Time == one.Time && string.CompareOrdinal(other.Date, one.Date) < 0)
            ? other
            : one;
}
