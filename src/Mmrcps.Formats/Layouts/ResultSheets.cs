using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;
using static Mmrcps.Formats.Cells.OutputRow;
using static Mmrcps.Formats.Columns.IdText;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays a result out as sheets. The first is the schedule, or with none the summary that says why.</summary>
internal static class ResultSheets
{
    /// <summary>The names of the sheets that follow from the schedule, and so have nothing to read back.</summary>
    public static string[] Derived => field ??= [.. All(new(), new()).Skip(1).Select(sheet => sheet.Name)];

    public static IEnumerable<OutputSheet> Of(Project project, SolveResult result) =>
        All(project, result).Where(sheet => sheet.Rows.Any(row => row.Kind != RowKind.Header));

    private static OutputSheet[] All(Project project, SolveResult result)
    {
        var (schedule, values) = (result.Schedule ?? new Schedule(), new CellWriter(project));
        return
        [
            new("Schedule", ScheduleTable.Rows(project, schedule, result.Risk)),
            new("Summary", Summary(project, result)),
            new("Risk", result.Risk is { } risk ? RiskSheet.Rows(project, risk) : []),
            new("Resources", Resources(project, schedule, values)),
            .. new HireSheets(project, schedule).All(),
            new("Partners", Partners(schedule)),
            new("Groups", Groups(project, schedule)),
            new("Moves", Moves(result, values)),
            .. new DecisionSheets(project, result).All(),
        ];
    }

    private static IEnumerable<OutputRow> Groups(Project project, Schedule schedule)
    {
        var groups = project.Groups.FirstBy(group => group.Id);
        return OutputTable.Rows(
            schedule.Groups,
            [
                new(Heading.Group.Label, group => Plain(group.GroupId)),
                new(Heading.Name.Label, group =>
                    CellText.FromName(groups.GetValueOrDefault(group.GroupId)?.Name ?? "")),
                new(Heading.Parent.Label, group =>
                    Plain(groups.GetValueOrDefault(group.GroupId)?.ParentId ?? ""), Optional: true),
                new(Heading.Start.Label, group => group.Start),
                new(Heading.Finish.Label, group => group.Finish),
                new(Heading.StartDate.Label, group => ShownDay(group.StartDate), Optional: true),
                new(Heading.FinishDate.Label, group => ShownDay(group.FinishDate), Optional: true),
                new("Critical", group => group.Critical ? "yes" : null),
                new(schedule.CostsAreDays ? "Days taken off" : Heading.StaticCost.Label, group =>
                    Money.Of(group.StaticCost)),
                new(Heading.HoldingCost.Label, group => Money.Of(group.HoldingCost)),
                new(Heading.LatenessCost.Label, group => Money.IfAny(group.LatenessCost), Optional: true),
            ]);
    }

    private static IEnumerable<OutputRow> Summary(Project project, SolveResult result)
    {
        var (schedule, nothing) = (result.Schedule, result.DoingNothing);
        var priced = schedule is { CostsAreDays: true } ? null : schedule;
        (string Label, object? Value)[] facts =
        [
            ("Project", CellText.FromName(project.Name)),
            ("Status", result.Status == SolveStatus.NotFound ? "Not found" : $"{result.Status}"),
            ("Cause", result.Cause?.Message),
            ("Objective", result.Objective == Objective.Unspecified ? null : $"{result.Objective}"),
            ("Method", result.Method),
            ("Days taken off", priced is null ? schedule?.TotalCost : null),
            ("Total cost", Money.Of(priced?.TotalCost)),
            ("Static cost", Money.Of(priced?.StaticCost)),
            ("Holding cost", Money.Of(priced?.HoldingCost)),
            ("Engagement cost", Money.Of(priced?.EngagementCost)),
            ("Set-up cost", Money.IfAny(schedule?.SetupCost ?? 0)),
            ("Overlap cost", Money.IfAny(schedule?.OverlapCost ?? 0)),
            ("Mobilisation cost", Money.IfAny(schedule?.MobilisationCost ?? 0)),
            ("Idle cost", Money.IfAny(schedule?.IdleCost ?? 0)),
            ("Overhead", Money.IfAny(schedule?.OverheadCost ?? 0)),
            ("Lateness cost", Money.IfAny(schedule?.LatenessCost ?? 0)),
            ("Early bonus", Money.IfAny(schedule?.EarlyBonus ?? 0)),
            ("Change in cost", result.HasCostChange ? Money.Of(result.CostChange) : null),
            ("Change in finish", result.HasFinishChange ? new CellWriter(project).Days(result.FinishChange) : null),
            ("Lower bound", result.HasLowerBound ? Money.Of(result.LowerBound) : null),
            ("Gap (%)", result.HasGap ? Math.Round(100 * result.Gap, 4) : null),
            ("Start", schedule?.Start),
            ("Finish", schedule?.Finish),
            ("Start date", ShownDay(schedule?.StartDate ?? "")),
            ("Finish date", ShownDay(schedule?.FinishDate ?? "")),
            ("Status date", ShownDay(schedule?.StatusDate ?? "")
                ?? (schedule is { HasStatusPeriod: true } ? schedule.StatusPeriod : null)),
            ("Chance on time (%)", result.Risk is { } risk ? RiskSheet.Percent(risk.OnTimeProbability) : null),
            .. result.Notes.Select(note => ("Note", (object?)note)),
            ("Finish if nothing is done", nothing is null ? null : ShownDay(nothing.FinishDate) ?? nothing.Finish),
            ("Cost if nothing is done", priced is null ? null : Money.Of(nothing?.TotalCost)),
            ("Why nothing is done", result.WhyNoDecisions),
            .. result.LogicWarnings.Select(warning => ("Logic", (object?)warning)),
            ("Proof", result.Proof),
        ];
        return facts.Where(fact => fact.Value is not (null or "")).Select(fact => Setting(fact.Label, [fact.Value]));
    }

    private static IEnumerable<OutputRow> Resources(Project project, Schedule schedule, CellWriter values) =>
        OutputTable.Rows(
            schedule.Resources.Zip(project.Resources).SelectMany(
                pair => pair.First.Steps.DefaultIfEmpty(Spent(pair.First, pair.Second, schedule)),
                (pair, step) => (Resource: pair.Second, IsHired: pair.First.Hire is not null, Step: step)),
            [
                new("Resource", row => Plain(row.Resource.Id)),
                new("Start", row => values.Clock(row.Step.Start) ?? row.Step.Start),
                new("Finish", row => values.Clock(row.Step.Finish) ?? row.Step.Finish),
                new("Used", row => Units(row.Resource, row.Step.Used)),
                new("Capacity", row => CellWriter.Units(row.Resource, row.Step.Capacity)),
                new("On site", row => row.IsHired ? Units(row.Resource, row.Step.OnSite) : null, Optional: true),
            ]);

    private static object Units(Resource resource, long units) => resource.InPercent ? $"{units}%" : units;

    // A budget has no steps, and so one row for the whole project.
    private static UseStep Spent(ResourceUse use, Resource resource, Schedule schedule) =>
        new() { Start = schedule.Start, Finish = schedule.Finish, Used = use.Peak, Capacity = resource.Capacity };

    private static IEnumerable<OutputRow> Partners(Schedule schedule) => OutputTable.Rows(
        schedule.Partners,
        [
            new("Partner", partner => Plain(partner.PartnerId)),
            new("Activities", partner => partner.ActivityIds.Count),
            new("Work cost", partner => Money.Of(partner.WorkCost)),
            new("Engagement cost", partner => Money.Of(partner.EngagementCost)),
        ]);

    private static IEnumerable<OutputRow> Moves(SolveResult result, CellWriter values) => OutputTable.Rows(
        result.Moves,
        [
            new("Activity", move => Plain(move.ActivityId)),
            new("Old mode", move => Plain(move.FromModeId)),
            new("New mode", move => Plain(move.ToModeId)),
            new("Old start", move => move.HasFromStart ? values.Clock(move.FromStart) ?? move.FromStart : null),
            new("New start", move => move.HasToStart ? values.Clock(move.ToStart) ?? move.ToStart : null),
        ]);
}
