using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>For each activity that had a choice, the bid that was taken and those that lost.</summary>
internal static class Bids
{
    /// <summary>In the order of the plan's rows. The plan has a whole schedule.</summary>
    public static IEnumerable<BidContest> Of(PlanLayout plan) =>
        from row in plan.Rows.OfType<ActivityLine>()
        where row.Activity.Modes.Count > 1 && !plan.Times.Reader.Offers.IsShortening
        select new BidContest { ActivityId = row.Id, Bids = { Of(plan, row.Index, row.Work!) } };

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
            return [taken];
        }

        var lost = modes.Where(mode => mode.Id != work.ModeId && mode.Measure is null);
        return [taken, .. lost.Select(Describe).OrderBy(bid => bid.Price)];

        Bid Describe(Engine.Mode mode) => new()
        {
            Name = Captions.Bid(mode.Id, mode.Partner is { } p ? project.Partners[p].Id : "") +
                (mode.Package is { } k ? $", in package {project.Packages[k]}" : ""),
            Length = plan.Times.Timeline.Length(mode.Duration).Replace("working ", "", StringComparison.Ordinal),
            Price = project.StaticCost(mode),
        };
    }
}
