using Mmrcps.Formats.Cells;
using Mmrcps.V1;
using static Mmrcps.Formats.Cells.OutputRow;
using static Mmrcps.Formats.Sheets.Headings;

namespace Mmrcps.Formats.Sheets;

/// <summary>Lays a result out as sheets. The first is the schedule, or with none the summary that says why.</summary>
internal static class ResultSheets
{
    /// <summary>Whether a sheet is one of those that follow from the schedule, and so have nothing to read.</summary>
    public static bool IsDerived(Sheet sheet) => sheet.Name is "Summary" or "Resources" or "Partners" or "Moves";

    public static bool IsSummary(Sheet sheet) =>
        sheet.Rows.Take(2).Any(row => row.Cells is [{ Text: "Status" }, { Text: "Infeasible" or "Not found" }]);

    public static IEnumerable<OutputSheet> Of(Project project, SolveResult result)
    {
        var schedule = result.Schedule ?? new Schedule();
        OutputSheet[] sheets =
        [
            new("Schedule", Activities(project, schedule)),
            new("Summary", Summary(project, result)),
            new("Resources", Resources(project, schedule)),
            new("Partners", Partners(schedule)),
            new("Moves", Moves(result)),
        ];
        return sheets.Where(sheet => sheet.Rows.Any(row => row.Kind != RowKind.Header));
    }

    private static IEnumerable<OutputRow> Activities(Project project, Schedule schedule)
    {
        var names = project.Activities.DistinctBy(activity => activity.Id)
            .ToDictionary(activity => activity.Id, activity => activity.Name);
        // A partner's fee stands beside their first activity, so that the last column adds up to the total cost.
        var fees = schedule.Partners.Where(partner => partner.ActivityIds.Count > 0)
            .ToDictionary(partner => partner.ActivityIds[0], partner => partner.EngagementCost);
        return OutputTable.Rows(
            schedule.Activities,
            [
                new(Heading.Activity.Label(), entry => Plain(entry.ActivityId)),
                new(Heading.Name.Label(), entry => CellText.FromName(names.GetValueOrDefault(entry.ActivityId, ""))),
                new(Heading.Mode.Label(), entry => Plain(entry.ModeId)),
                new(Heading.Partner.Label(), entry => Plain(entry.PartnerId), Optional: true),
                new(Heading.Start.Label(), entry => entry.Start),
                new(Heading.Finish.Label(), entry => entry.Finish),
                new(Heading.Duration.Label(), entry => entry.Finish - entry.Start),
                new(Heading.StartDate.Label(), entry => Day(entry.StartDate), Optional: true),
                new(Heading.FinishDate.Label(), entry => Day(entry.FinishDate), Optional: true),
                new(Heading.StaticCost.Label(), entry => Amount(entry.StaticCost)),
                new(Heading.HoldingCost.Label(), entry => Amount(entry.HoldingCost)),
                new(
                    Heading.EngagementCost.Label(),
                    entry => fees.TryGetValue(entry.ActivityId, out var fee) ? Amount(fee) : null,
                    Optional: true),
                new(Heading.Total.Label(), entry =>
                    Amount(entry.StaticCost + entry.HoldingCost + fees.GetValueOrDefault(entry.ActivityId))),
            ]);
    }

    private static IEnumerable<OutputRow> Summary(Project project, SolveResult result)
    {
        var schedule = result.Schedule;
        (string Label, object? Value)[] facts =
        [
            ("Project", CellText.FromName(project.Name)),
            ("Status", result.Status == SolveStatus.NotFound ? "Not found" : $"{result.Status}"),
            ("Cause", result.Cause?.Message),
            ("Objective", result.Objective == Objective.Unspecified ? null : $"{result.Objective}"),
            ("Method", result.Method),
            ("Total cost", Amount(schedule?.TotalCost)),
            ("Static cost", Amount(schedule?.StaticCost)),
            ("Holding cost", Amount(schedule?.HoldingCost)),
            ("Engagement cost", Amount(schedule?.EngagementCost)),
            ("Lower bound", result.HasLowerBound ? Amount(result.LowerBound) : null),
            ("Gap (%)", result.HasGap ? Math.Round(100 * result.Gap, 4) : null),
            ("Start", schedule?.Start),
            ("Finish", schedule?.Finish),
            ("Start date", Day(schedule?.StartDate ?? "")),
            ("Finish date", Day(schedule?.FinishDate ?? "")),
            .. result.Notes.Select(note => ("Note", (object?)note)),
        ];
        return facts.Where(fact => fact.Value is not (null or "")).Select(fact => Setting(fact.Label, [fact.Value]));
    }

    private static IEnumerable<OutputRow> Resources(Project project, Schedule schedule) =>
        OutputTable.Rows(
            schedule.Resources.Zip(project.Resources).SelectMany(
                pair => pair.First.Steps.DefaultIfEmpty(Spent(pair.First, pair.Second, schedule)),
                (pair, step) => (pair.Second.Id, Step: step)),
            [
                new("Resource", row => Plain(row.Id)),
                new("Start", row => row.Step.Start),
                new("Finish", row => row.Step.Finish),
                new("Used", row => row.Step.Used),
                new("Capacity", row => row.Step.Capacity),
            ]);

    // A budget has no steps, and so one row for the whole project.
    private static UseStep Spent(ResourceUse use, Resource resource, Schedule schedule) =>
        new() { Start = schedule.Start, Finish = schedule.Finish, Used = use.Peak, Capacity = resource.Capacity };

    private static IEnumerable<OutputRow> Partners(Schedule schedule) => OutputTable.Rows(
        schedule.Partners,
        [
            new("Partner", partner => Plain(partner.PartnerId)),
            new("Activities", partner => partner.ActivityIds.Count),
            new("Work cost", partner => Amount(partner.WorkCost)),
            new("Engagement cost", partner => Amount(partner.EngagementCost)),
        ]);

    private static IEnumerable<OutputRow> Moves(SolveResult result) => OutputTable.Rows(
        result.Moves,
        [
            new("Activity", move => Plain(move.ActivityId)),
            new("Old mode", move => Plain(move.FromModeId)),
            new("New mode", move => Plain(move.ToModeId)),
            new("Old start", move => move.HasFromStart ? move.FromStart : null),
            new("New start", move => move.HasToStart ? move.ToStart : null),
        ]);

    // Rounding drops the noise of binary fractions, and nothing that a sum would miss.
    private static Money? Amount(double? cost) => cost is { } amount ? new Money(Math.Round(amount, 8)) : null;
}
