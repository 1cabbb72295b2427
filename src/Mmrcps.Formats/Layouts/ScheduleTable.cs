using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

using static Mmrcps.Formats.Cells.OutputRow;
using static Mmrcps.Formats.Columns.IdText;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays a schedule out with a row for each activity.</summary>
internal static class ScheduleTable
{
    public static IEnumerable<OutputRow> Rows(Project project, Schedule schedule, Risk? risk)
    {
        var activities = project.Activities.FirstBy(activity => activity.Id);
        var (writer, none) = (new TableWriter(project), new Activity());
        var values = writer.Cells;
        var drivers =
            (risk?.Drivers ?? []).ToLookup(driver => driver.ActivityId, driver => RiskSheet.Percent(driver.Share));
        var unit = values.HasHours ? " (days)" : "";
        return OutputTable.Rows(
            schedule.Activities,
            [
                Declared(Heading.Activity),
                new(Heading.Name.Label, entry => CellText.FromName(Own(entry).Name)),
                new(Heading.Group.Label, entry => Plain(Own(entry).GroupId), Optional: true),
                Declared(Heading.Mode),
                new(Heading.Partner.Label, entry => Plain(entry.PartnerId), Optional: true),
                new(Heading.Package.Label, entry => Plain(entry.PackageId), Optional: true),
                Declared(Heading.Start),
                Declared(Heading.Finish),
                new(Heading.Duration.Label + unit, entry => values.Days(Duration(entry), CalendarOf(entry))),
                Declared(Heading.StartDate),
                Declared(Heading.FinishDate),
                Declared(Heading.Status),
                Declared(Heading.Resume),
                new("Resume date", entry => Day(entry.ResumeDate), Optional: true),
                Declared(Heading.StatusDate),
                Declared(Heading.BeganMode),
                Declared(Heading.BeganRemaining),
                new($"Free float{unit}", entry => Float(entry, entry.HasFreeFloat, entry.FreeFloat), Optional: true),
                new($"Total float{unit}", entry => Float(entry, entry.HasTotalFloat, entry.TotalFloat), Optional: true),
                new("Critical", entry => entry.Critical ? "yes" : null, Optional: true),
                new("Drives a late finish (%)", entry => drivers[entry.ActivityId].FirstOrDefault(), Optional: true),
                .. schedule.CostsAreDays ? [new("Days taken off", entry => entry.StaticCost)] : Costs(schedule),
            ]);

        OutputColumn<ScheduledActivity> Declared(Heading heading) =>
            writer.Column<ScheduledActivity>(TableKind.Schedule[heading], entry => new RowSubject(entry, schedule));

        Mode? ModeOf(ScheduledActivity entry) => entry.Mode ?? Own(entry).FindMode(entry.ModeId);

        string CalendarOf(ScheduledActivity entry) => new RowSubject(ModeOf(entry) ?? new(), Own(entry)).CalendarId;

        Activity Own(ScheduledActivity entry) => activities.GetValueOrDefault(entry.ActivityId, none);

        object? Float(ScheduledActivity entry, bool isSet, int periods) =>
            isSet ? values.Days(periods, CalendarOf(entry)) : null;

        int Done(ScheduledActivity entry) =>
            (Own(entry).FindMode(entry.BeganModeId)?.Duration ?? 0) - entry.BeganRemaining;

        // Work that pauses takes longer than it works, so its dates give its duration only as a last resort.
        int Duration(ScheduledActivity entry)
        {
            if (entry.Mode is { } made)
                return made.Duration + Math.Max(0, Done(entry));
            if (entry.State == default && Own(entry).Progress is { HasRemainingDuration: true } estimate)
                return estimate.RemainingDuration;
            return ModeOf(entry)?.Duration ?? entry.Finish - entry.Start;
        }
    }

    // Every cost of the schedule stands beside some activity, so that the last column adds up to the total cost.
    private static OutputColumn<ScheduledActivity>[] Costs(Schedule schedule)
    {
        // A partner's fee goes with their first activity, set-up costs with the first work that takes a measure, and an
        // overlap with its successor. Hire and what the project's time costs go with the activity that ends it.
        var fees = schedule.Partners.Where(partner => partner.ActivityIds.Count > 0)
            .ToDictionary(partner => partner.ActivityIds[0], partner => partner.EngagementCost);
        var last = schedule.Activities.Reverse().MaxBy(entry => entry.Finish);
        var firstTaken = schedule.Activities.FirstOrDefault(entry => entry.Mode is not null) ?? last;
        var overlaps = schedule.Overlaps.ToLookup(link => link.ActivityId, link => link.Cost);
        var damages = schedule.LatenessCost - schedule.Activities.Sum(entry => entry.LatenessCost);
        (Heading Heading, Func<ScheduledActivity, double> Of)[] extras =
        [
            (Heading.EngagementCost, entry => fees.GetValueOrDefault(entry.ActivityId)),
            (Heading.SetupCost, entry => ReferenceEquals(entry, firstTaken) ? schedule.SetupCost : 0),
            (Heading.OverlapCost, entry => overlaps[entry.ActivityId].Sum()),
            (Heading.MobilisationCost, entry => IfLast(entry, schedule.MobilisationCost)),
            (Heading.IdleCost, entry => IfLast(entry, schedule.IdleCost)),
            (Heading.Overhead, entry => IfLast(entry, schedule.OverheadCost)),
            (Heading.LatenessCost, entry => entry.LatenessCost + IfLast(entry, damages)),
            (Heading.EarlyBonus, entry => IfLast(entry, -schedule.EarlyBonus)),
        ];
        return
        [
            new(Heading.StaticCost.Label, entry => Money.Of(entry.StaticCost)),
            new(Heading.HoldingCost.Label, entry => Money.Of(entry.HoldingCost)),
            .. extras.Select(extra => new OutputColumn<ScheduledActivity>(
                extra.Heading.Label,
                entry => extra.Heading == Heading.EngagementCost && fees.ContainsKey(entry.ActivityId)
                    ? Money.Of(extra.Of(entry))
                    : Money.IfAny(extra.Of(entry)),
                Optional: true)),
            new(Heading.Total.Label, entry =>
                Money.Of(entry.StaticCost + entry.HoldingCost + extras.Sum(extra => extra.Of(entry)))),
        ];

        double IfLast(ScheduledActivity entry, double cost) => ReferenceEquals(entry, last) ? cost : 0;
    }
}
