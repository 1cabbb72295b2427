using Mmrcps.Engine;

namespace Mmrcps.Reports.Plans;

/// <summary>
/// How a schedule's cost accrues. Work is paid evenly while it is done, a partner's engagement when they start,
/// overhead, holding and lateness as the working time passes, and the bonus at the finish. An overlap is paid when its
/// activity starts, and set-up costs when the first measure does.
/// </summary>
internal sealed class Spending
{
    private readonly List<(double Amount, Interval During, Calendar Calendar)> outlays = [];

    /// <param name="times">Of the project.</param>
    /// <param name="schedule">A whole one, in the project's order.</param>
    public Spending(ProjectTimes times, V1.Schedule schedule)
    {
        var (site, lateness) = (times.Timeline.Work, schedule.LatenessCost);
        foreach (var (j, work) in schedule.Activities.Index())
        {
            var mode = times[j].Modes.FirstOrDefault(mode => mode.Id == work.ModeId);
            Add(work.StaticCost, work.Start, work.Finish, mode?.Calendar ?? site);
            Add(work.HoldingCost, work.Finish, schedule.Finish, site);
            Add(work.LatenessCost, times[j].Due?.Period ?? work.Finish, work.Finish, site);
            lateness -= work.LatenessCost;
        }

        var starts = schedule.Activities.ToLookup(work => work.PartnerId, work => work.Start);
        foreach (var partner in schedule.Partners)
        {
            var start = starts[partner.PartnerId].DefaultIfEmpty().Min();
            Add(partner.EngagementCost, start, start, site);
        }

        var firstStarts =
            schedule.Overlaps.Count == 0 ? [] : schedule.Activities.ToDictionary(w => w.ActivityId, w => w.Start);
        foreach (var link in schedule.Overlaps)
        {
            Add(link.Cost, firstStarts[link.ActivityId], firstStarts[link.ActivityId], site);
        }

        var setUp = schedule.Activities.Where(work => work.Mode is not null).Min(work => (int?)work.Start) ?? 0;
        Add(schedule.SetupCost, setUp, setUp, site);
        Add(schedule.OverheadCost, 0, schedule.Finish, site);
        Add(lateness, times.Due ?? schedule.Finish, schedule.Finish, site);
        Add(-schedule.EarlyBonus, schedule.Finish, schedule.Finish, site);

        void Add(double amount, int from, int until, Calendar calendar) =>
            outlays.AddRange(amount == 0 ? [] : [(amount, new(from, until), calendar)]);
    }

    /// <summary>What has been spent by a time. From the finish on, it is the total cost.</summary>
    public double By(int time)
    {
        var spent = 0.0;
        foreach (var (amount, (from, until), calendar) in outlays)
        {
            spent += time >= until ? amount
                : time <= from ? 0
                : amount * calendar.WorkedWithin(from, time) / Math.Max(1, calendar.WorkedWithin(from, until));
        }

        return spent;
    }
}
