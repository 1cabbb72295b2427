using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.V1;
using static Mmrcps.Formats.Cells.OutputRow;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays out how a schedule fares when its durations vary.</summary>
internal static class RiskSheet
{
    private const string Chance = "Chance (%)";

    public static object Percent(double share) => Math.Round(100 * share, 1);

    public static IEnumerable<OutputRow> Rows(Project project, Risk risk) => OutputTable.Join(
        Facts(risk),
        OutputTable.Rows(
            risk.Percentiles,
            [
                new("Percentile", point => $"P{point.Percent}"),
                new("Finish", point => When(point.Finish, point.FinishDate)),
                new("Total cost", point => Money.Of(point.TotalCost)),
            ]),
        Drivers(project, risk),
        OutputTable.Rows(
            risk.Safety?.Curve ?? [],
            [
                new("Plan that ends", point => When(point.Finish, point.FinishDate)),
                new(Chance, point => Percent(point.OnTimeProbability)),
                new("Total cost", point => Money.Of(point.TotalCost)),
            ]),
        OutputTable.Rows(
            risk.Finishes,
            [
                new("Finish by", point => When(point.Finish, point.FinishDate)),
                new(Chance, point => Percent(point.Probability)),
            ]));

    private static object When(int period, string date) => Day(date) ?? period;

    private static IEnumerable<OutputRow> Facts(Risk risk)
    {
        var safety = risk.Safety;
        (string Label, object? Value)[] facts =
        [
            ("Chance on time (%)", Percent(risk.OnTimeProbability)),
            ("Margin of error (%)", Percent(risk.MarginOfError)),
            ("On time means by", When(risk.Target, risk.TargetDate)),
            ("Mean cost", Money.Of(risk.MeanCost)),
            ("Runs", risk.Runs),
            ("Runs that break a maximum lag (%)",
                risk.HasMaxLagBreakProbability ? Percent(risk.MaxLagBreakProbability) : null),
            ("Correlation", risk.Correlation),
            ("Note", risk.Correlation == 0 ? "The draws are independent, which understates risk." : null),
            ("Confidence asked for (%)", safety is null ? null : Percent(safety.Confidence)),
            ("Reached", safety is null ? null : safety.Reached ? "yes" : "no"),
            ("Cost of safety", Money.Of(safety?.Cost)),
            ("A deadline that would do",
                safety is { HasWorkableDeadline: true }
                    ? When(safety.WorkableDeadline, safety.WorkableDeadlineDate)
                    : null),
        ];
        return facts.Where(fact => fact.Value is not null).Select(fact => Setting(fact.Label, [fact.Value]));
    }

    private static IEnumerable<OutputRow> Drivers(Project project, Risk risk)
    {
        var (activities, values) = (project.Activities.ToLookup(activity => activity.Id), new CellWriter(project));
        var events = project.RiskEvents.ToLookup(one => one.Id);
        var rows = risk.Drivers.SelectMany(driver => (driver.EventId == ""
            ? activities[driver.ActivityId].Select(own => (driver, own.Id, own.Name, own.CalendarId))
            : events[driver.EventId].Select(own => (driver, own.Id, own.Name, CalendarId: ""))).Take(1));
        return OutputTable.Rows(
            rows,
            [
                new("Drives a late finish", row => IdText.Plain(row.Id)),
                new("Name", row => CellText.FromName(row.Name)),
                new("Kind", row => row.driver.EventId == "" ? null : "event"),
                new("How often (%)", row => Percent(row.driver.Share)),
                new(values.HasHours ? "Mean overrun (days)" : "Mean overrun", row =>
                    values.Days(row.driver.MeanOverrun, row.CalendarId)),
            ]);
    }
}
