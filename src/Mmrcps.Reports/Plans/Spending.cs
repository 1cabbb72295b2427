using Mmrcps.Engine;

namespace Mmrcps.Reports.Plans;

/// <summary>
/// How a schedule's cost accrues. Work is paid evenly while it is done, a partner's engagement when they start,
/// overhead, holding and lateness as the working time passes, and the bonus at the finish. An overlap is paid when its
/// activity starts, and set-up costs when the first measure does. Mobilisation is paid as units come, and idle time
/// as it passes.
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
        var uses = schedule.Resources.Zip(times.Reader.Source.Resources);
        foreach (var (use, resource) in uses.Where(pair => pair.First.Hire is not null))
        {
            var idle = use.Steps.Where(step => step.OnSite > step.Used).Select(step => (
                (double)(step.OnSite - step.Used) * site.WorkedWithin(step.Start, step.Finish),
                step.Start,
                step.Finish));
            Share(use.Hire.IdleCost, [.. idle]);
            Share(use.Hire.MobilisationCost, [.. Arrivals(use.Hire, resource.OnSite)]);
        }

        Add(schedule.OverheadCost, 0, schedule.Finish, site);
        Add(lateness, times.Due ?? schedule.Finish, schedule.Finish, site);
        Add(-schedule.EarlyBonus, schedule.Finish, schedule.Finish, site);

        void Add(double amount, int from, int until, Calendar calendar) =>
            outlays.AddRange(amount == 0 ? [] : [(amount, new(from, until), calendar)]);

        void Share(double amount, List<(double Weight, int From, int Until)> parts)
        {
            var whole = parts.Sum(part => part.Weight);
            if (whole <= 0)
            {
                Add(amount, schedule.Finish, schedule.Finish, site);
                return;
            }

            foreach (var (weight, from, until) in parts)
            {
                Add(amount * weight / whole, from, until, site);
            }
        }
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

    // The first to come may have been there already, and then cost nothing to bring.
    private static IEnumerable<(double Units, int From, int Until)> Arrivals(V1.Hire hire, long present)
    {
        foreach (var stay in hire.Stays)
        {
            yield return (Math.Max(0, stay.Units - present), stay.Start, stay.Start);
            present = Math.Max(0, present - stay.Units);
        }
    }
}
