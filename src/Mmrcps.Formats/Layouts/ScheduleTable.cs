using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;
using static Mmrcps.Formats.Cells.OutputRow;
using static Mmrcps.Formats.Tables.Headings;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays a schedule out with a row for each activity.</summary>
internal static class ScheduleTable
{
    public static IEnumerable<OutputRow> Rows(Project project, Schedule schedule, Risk? risk)
    {
        var activities = project.Activities.DistinctBy(activity => activity.Id).ToDictionary(activity => activity.Id);
        var (values, none) = (new SheetValues(project), new Activity());
        // A partner's fee stands beside their first activity, and what the project's time costs beside the one that
        // ends it, so that the last column adds up to the total cost.
        var fees = schedule.Partners.Where(partner => partner.ActivityIds.Count > 0)
            .ToDictionary(partner => partner.ActivityIds[0], partner => partner.EngagementCost);
        var last = schedule.Activities.Reverse().MaxBy(entry => entry.Finish);
        var damages = schedule.LatenessCost - schedule.Activities.Sum(entry => entry.LatenessCost);
        (Heading Heading, Func<ScheduledActivity, double> Of)[] extras =
        [
            (Heading.EngagementCost, entry => fees.GetValueOrDefault(entry.ActivityId)),
            (Heading.Overhead, entry => ReferenceEquals(entry, last) ? schedule.OverheadCost : 0),
            (Heading.LatenessCost, entry => entry.LatenessCost + (ReferenceEquals(entry, last) ? damages : 0)),
            (Heading.EarlyBonus, entry => ReferenceEquals(entry, last) ? -schedule.EarlyBonus : 0),
        ];
        var drivers =
            (risk?.Drivers ?? []).ToLookup(driver => driver.ActivityId, driver => RiskSheet.Percent(driver.Share));
        var unit = values.HasHours ? " (days)" : "";
        return OutputTable.Rows(
            schedule.Activities,
            [
                new(Heading.Activity.Label(), entry => Plain(entry.ActivityId)),
                new(Heading.Name.Label(), entry => CellText.FromName(Own(entry).Name)),
                new(Heading.Group.Label(), entry => Plain(Own(entry).GroupId), Optional: true),
                new(Heading.Mode.Label(), entry => Plain(entry.ModeId)),
                new(Heading.Partner.Label(), entry => Plain(entry.PartnerId), Optional: true),
                new(Heading.Package.Label(), entry => Plain(entry.PackageId), Optional: true),
                new(Heading.Start.Label(), entry => entry.Start),
                new(Heading.Finish.Label(), entry => entry.Finish),
                new(Heading.Duration.Label() + unit, entry => values.Days(Duration(entry), Own(entry).CalendarId)),
                new(Heading.StartDate.Label(), entry => Day(entry.StartDate), Optional: true),
                new(Heading.FinishDate.Label(), entry => Day(entry.FinishDate), Optional: true),
                new("State", entry => entry.State switch
                {
                    ActivityState.UnderWay => "under way",
                    ActivityState.Finished => "finished",
                    _ => null,
                }, Optional: true),
                new(Heading.Resume.Label(), entry => entry.HasResume ? entry.Resume : null, Optional: true),
                new("Resume date", entry => Day(entry.ResumeDate), Optional: true),
                new("Status period", entry => schedule.HasStatusPeriod ? schedule.StatusPeriod : null, Optional: true),
                new($"Free float{unit}", entry => Float(entry, entry.HasFreeFloat, entry.FreeFloat), Optional: true),
                new($"Total float{unit}", entry => Float(entry, entry.HasTotalFloat, entry.TotalFloat), Optional: true),
                new("Critical", entry => entry.Critical ? "yes" : null, Optional: true),
                new("Drives a late finish (%)", entry => drivers[entry.ActivityId].FirstOrDefault(), Optional: true),
                new(Heading.StaticCost.Label(), entry => Money.Of(entry.StaticCost)),
                new(Heading.HoldingCost.Label(), entry => Money.Of(entry.HoldingCost)),
                .. extras.Select(extra => new OutputColumn<ScheduledActivity>(
                    extra.Heading.Label(),
                    entry => extra.Heading == Heading.EngagementCost && fees.ContainsKey(entry.ActivityId)
                        ? Money.Of(extra.Of(entry))
                        : Money.IfAny(extra.Of(entry)),
                    Optional: true)),
                new(Heading.Total.Label(), entry =>
                    Money.Of(entry.StaticCost + entry.HoldingCost + extras.Sum(extra => extra.Of(entry)))),
            ]);

        Activity Own(ScheduledActivity entry) => activities.GetValueOrDefault(entry.ActivityId, none);

        object? Float(ScheduledActivity entry, bool isSet, int periods) =>
            isSet ? values.Days(periods, Own(entry).CalendarId) : null;

        // Work that pauses takes longer than it works. A mode with no id is known by its position.
        int Duration(ScheduledActivity entry) =>
            entry.State == default && Own(entry).Progress is { HasRemainingDuration: true } estimate
                ? estimate.RemainingDuration
                : Own(entry).Modes.Where((mode, m) => (mode.Id == "" ? $"{m + 1}" : mode.Id) == entry.ModeId)
                    .FirstOrDefault()?.Duration ?? entry.Finish - entry.Start;
    }
}
