using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>For each activity that had a choice, the bid that was taken and those that lost.</summary>
internal static class Bids
{
    /// <summary>In the order of the plan's rows. The plan has a whole schedule.</summary>
    public static IEnumerable<BidContest> Of(PlanLayout plan) =>
        from row in plan.Rows.OfType<ActivityLine>()
        where row.Activity.Modes.Count > 1 && !plan.Times.CostsAreDays
        select new BidContest { ActivityId = row.Id, Bids = { Of(plan, row.Index, row.Work!) } };

    /// <summary>
    /// The modes that activity <paramref name="j"/> could have taken instead, cheapest first. Work that has begun had
    /// no choice, and when days are taken off there are no prices to compare.
    /// </summary>
    public static IEnumerable<Engine.Mode> Lost(ProjectTimes times, int j, ScheduledActivity work) =>
        work.State != ActivityState.Unspecified || times.CostsAreDays
            ? []
            : times[j].Modes.Where(mode => mode.Id != work.ModeId && mode.Measure is null)
                .OrderBy(times.Reader.Project!.StaticCost);

    private static IEnumerable<Bid> Of(PlanLayout plan, int j, ScheduledActivity work)
    {
        plan.Cancellation.ThrowIfCancellationRequested();
        var (project, modes) = (plan.Times.Reader.Project!, plan.Times[j].Modes);
        var taken = Describe(modes.FirstOrDefault(mode => mode.Id == work.ModeId) ?? modes[0]);

        // Progress and new estimates change what the work costs, and only the schedule knows them.
        taken.Price = work.StaticCost;
        if (work.State != ActivityState.Unspecified)
        {
            taken.Length = work.State == ActivityState.Finished ? "finished" : "under way";
        }

        return [taken, .. Lost(plan.Times, j, work).Select(Describe)];

        Bid Describe(Engine.Mode mode) => new()
        {
            Name = Captions.Bid(mode.Id, mode.Partner is { } p ? project.Partners[p].Id : "") +
                (mode.Package is { } k ? $", in package {project.Packages[k]}" : ""),
            Length = plan.Times.ShortLength(mode.Duration),
            Price = project.StaticCost(mode),
        };
    }
}
