using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>How each activity of a replan differs from the earlier plan, in words.</summary>
internal static class Changes
{
    /// <summary>In the order of the plan's rows, and last those that it no longer has.</summary>
    public static IEnumerable<ActivityChange> Of(PlanLayout plan)
    {
        var rows = plan.Earlier.Count == 0 || plan.Schedule is null ? [] : plan.Rows.OfType<ActivityLine>().ToList();
        var ids = rows.Select(row => row.Id).ToHashSet();
        var removed = plan.Earlier.Values.Where(work => rows.Count > 0 && !ids.Contains(work.ActivityId));
        return rows.Select(row => Of(plan.Times, row.Name, plan.Earlier.GetValueOrDefault(row.Id), row.Work))
            .Concat(removed.Select(work => Of(plan.Times, work.ActivityId, work, null)))
            .Where(change => change.Description is not "");
    }

    private static ActivityChange Of(ProjectTimes times, string name, ScheduledActivity? was, ScheduledActivity? now)
    {
        var cost = (now?.StaticCost ?? 0) - (was?.StaticCost ?? 0);
        var what = (was, now) switch
        {
            (null, null) => "",
            (null, _) => "New",
            (_, null) => "Removed",
            _ => Describe(times, was, now, cost),
        };
        return new()
        {
            ActivityId = (now ?? was)?.ActivityId ?? "",
            Name = name,
            Description = what,
            Was = was is null ? "" : times.Of(was).ToString(),
            Now = now is null ? "" : times.Of(now).ToString(),
            CostChange = cost,
        };
    }

    private static string Describe(ProjectTimes times, ScheduledActivity was, ScheduledActivity now, double cost)
    {
        var (start, finish) = (times.Shift(was.Start, now.Start), times.Shift(was.Finish, now.Finish));
        string[] parts =
        [
            was.ModeId != now.ModeId && was.ModeId is not ""
                ? $"Now {Captions.Bid(now.ModeId, now.PartnerId)}, was {Captions.Bid(was.ModeId, was.PartnerId)}"
                : Captions.Difference(cost) is "" ? "" : cost > 0 ? "Costs more" : "Costs less",
            start is "" || start == finish ? start : $"Starts {start}",
            finish is "" || start == finish ? "" : $"Ends {finish}",
        ];
        return string.Join(". ", parts.Where(part => part is not ""));
    }
}
