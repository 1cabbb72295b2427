using Mmrcps.Engine;

namespace Mmrcps.Reports.Plans;

/// <summary>
/// How a schedule's cost accrues. Work is paid evenly while it is done, a partner's engagement when they start,
/// overhead, holding and lateness as the working time passes, and the bonus at the finish.
/// </summary>
internal sealed class Spending
{
    private readonly List<(double Amount, Interval During, Calendar Calendar)> outlays = [];

    /// <param name="plan">With a whole schedule.</param>
    public Spending(PlanLayout plan)
    {
        var (schedule, site) = (plan.Schedule!, plan.Times.Timeline.Work);
        var lateness = schedule.LatenessCost;
        foreach (var row in plan.Activities)
        {
            var work = row.Work!;
            Add(work.StaticCost, work.Start, work.Finish, plan.ModeOf(row)?.Calendar ?? site);
            Add(work.HoldingCost, work.Finish, schedule.Finish, site);
            Add(work.LatenessCost, plan.Times[row.Index].Due?.Period ?? work.Finish, work.Finish, site);
            lateness -= work.LatenessCost;
        }

        var starts = plan.Activities.ToLookup(row => row.Work!.PartnerId, row => row.Work!.Start);
        foreach (var partner in schedule.Partners)
        {
            var start = starts[partner.PartnerId].DefaultIfEmpty().Min();
            Add(partner.EngagementCost, start, start, site);
        }

        Add(schedule.OverheadCost, 0, schedule.Finish, site);
        Add(lateness, plan.Times.Due ?? schedule.Finish, schedule.Finish, site);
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
