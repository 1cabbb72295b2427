using Mmrcps.Cli.Terminal;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>
/// A result for a person. The summary comes last, where it stays in sight once a long plan has scrolled by.
/// </summary>
/// <param name="screen">Where to write.</param>
/// <param name="project">The valid project that was solved.</param>
internal sealed class ResultView(Screen screen, Project project)
{
    private const int MostCritical = 12, Quarters = 4;
    private readonly ProjectTimes times = new(project);

    public static string Why(Cause? cause) => cause is { Shortfalls.Count: > 0 }
        ? $"{cause.Message} To raise each limit to its largest single demand, use --raise-limits."
        : cause?.Message ?? "";

    public void Write(SolveResult result)
    {
        if (result.Schedule is { } schedule)
        {
            var tables = new PlanTables(screen, project, times, schedule);
            tables.WriteActivities();
            tables.WriteGroups();
            new GanttView(screen, schedule, times).Write();
            tables.WritePartners();
            tables.WriteLostBids();
            tables.WriteMoves(result.Moves);
            WriteTotals(schedule);
            WriteChange(result);
            WriteSpending(schedule);
            if (result.Risk is { } risk)
            {
                new RiskView(screen, project, risk).WriteInBrief();
            }
        }

        WriteStatus(result);
        screen.Flush();
    }

    /// <summary>What a schedule costs, and when it runs.</summary>
    public void WriteTotals(Schedule schedule)
    {
        (string Name, double Amount)[] further =
        [
            ("+ engagement", schedule.EngagementCost), ("+ overhead", schedule.OverheadCost),
            ("+ lateness", schedule.LatenessCost), ("− bonus", schedule.EarlyBonus),
        ];
        var parts = string.Concat(further.Where(p => p.Amount > 0).Select(p => $" {p.Name} {Money(p.Amount)}"));
        if (schedule.TotalCost != 0 || parts.Length > 0)
        {
            parts = $" = static {Money(schedule.StaticCost)} + holding {Money(schedule.HoldingCost)}{parts}";
            screen.Label("Cost").Write(Money(schedule.TotalCost), Style.Bold).Line(parts, Style.Dim);
        }

        var length = times.Timeline.Between(schedule.Start, schedule.Finish);
        string?[] facts = [length, Dated("due", times.Due), Dated("deadline", times.Deadline)];
        var aside = string.Join(", ", facts.OfType<string>());
        var span = $"{Time(schedule.StartDate, schedule.Start)} to {Time(schedule.FinishDate, schedule.Finish)}";
        screen.Label("Time").Write(span, Style.Bold).Line(aside.Length > 0 ? $" ({aside})" : "", Style.Dim);
        WriteCritical(schedule);
        var spent = project.Resources.Zip(schedule.Resources)
            .Where(use => use.First is { Kind: ResourceKind.Nonrenewable, Capacity: < int.MaxValue })
            .Select(use => $"{use.First.Id} {use.Second.Peak:N0} of {use.First.Capacity:N0}").ToList();
        if (spent.Count > 0)
        {
            screen.Labelled("Budgets", string.Join(", ", spent));
        }
    }

    private void WriteCritical(Schedule schedule)
    {
        var critical = schedule.Activities.Where(row => row.Critical).OrderBy(row => row.Start).ToList();
        if (critical.Count > 0)
        {
            screen.Labelled("Critical", critical.Count <= MostCritical
                ? string.Join(", ", critical.Select(row => row.ActivityId))
                : $"{critical.Count:N0} of {schedule.Activities.Count:N0} activities have no float");
        }
    }

    private void WriteSpending(Schedule schedule)
    {
        var work = times.Timeline.Work;
        var (first, length) = (work.Worked(schedule.Start), work.WorkedWithin(schedule.Start, schedule.Finish));
        if (schedule.TotalCost > 0 && length >= Quarters)
        {
            var spending = new Spending(times, schedule);
            var marks = Enumerable.Range(1, Quarters - 1)
                .Select(i => work.EndOf(first + (int)((long)length * i / Quarters)))
                .Select(time => $"{spending.By(time) / schedule.TotalCost:0%} {Dated("by", time)}");
            screen.Labelled("Spent", string.Join(", ", marks));
        }
    }

    private void WriteChange(SolveResult result)
    {
        var (finish, change) = (result.Schedule.Finish, result.FinishChange);
        var time = change == 0 ? "on the same date"
            : change > 0 ? $"{times.Timeline.Between(finish - change, finish)} later"
            : $"{times.Timeline.Between(finish, finish - change)} sooner";
        var cost = !result.HasCostChange ? ""
            : Math.Abs(result.CostChange) < 0.005 ? " at the same cost"
            : $" and costs {Money(Math.Abs(result.CostChange))} {(result.CostChange > 0 ? "more" : "less")}";
        if (result.HasFinishChange)
        {
            screen.Labelled("Change", $"finishes {time}{cost}");
        }
    }

    private void WriteStatus(SolveResult result)
    {
        var (style, meaning) = result.Status switch
        {
            SolveStatus.Optimal =>
                (Style.Green, $"no schedule {(result.Objective == Objective.Cost ? "is cheaper" : "ends sooner")}"),
            SolveStatus.Feasible => (Style.Green, DescribeBound(result)),
            SolveStatus.Infeasible => (Style.Red, "no schedule exists"),
            _ => (Style.Yellow, "no schedule, and no proof that there is none"),
        };
        screen.WriteVerdict(Status(result.Status), style, meaning);
        if (result.Cause is { } cause)
        {
            screen.Labelled("Why", Why(cause));
            foreach (var violation in cause.Violations.Skip(1))
            {
                screen.Labelled("", violation.Message);
            }
        }

        if (result.Method.Length > 0)
        {
            screen.Label("Method").Write(result.Method).Line($", {Seconds(result.ElapsedSeconds)}", Style.Dim);
        }

        screen.WriteNotes(result.Notes);
    }

    private static string DescribeBound(SolveResult result) => result switch
    {
        { Risk.Safety: { Reached: true } safety } => $"the cheapest found that is {Chance(safety.Confidence)} sure",
        { Risk.Safety: { } safety } => $"the safest found, but not {Chance(safety.Confidence)} sure",
        { HasGap: false } => "valid, and not proven best",
        { Objective: Objective.Cost } => $"gap {Gap(result.Gap)}, and none costs less than {Money(result.LowerBound)}",
        _ => $"gap {Gap(result.Gap)}, and none ends before period {result.LowerBound:F0}",
    };

    private string? Dated(string name, int? finish) =>
        finish is { } period ? $"{name} {Time(times.Timeline.LastDate(period), period)}" : null;
}
