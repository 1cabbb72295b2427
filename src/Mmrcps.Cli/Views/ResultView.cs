using Mmrcps.Cli.Terminal;
using Mmrcps.Planning.Advice;
using Mmrcps.Planning.Results;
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

    /// <summary>Whether a terminal gets the long tables of a large plan too. A pipe always does.</summary>
    public bool IsInFull { get; init; }

    public static string Why(Cause? cause) => cause is { Shortfalls.Count: > 0 }
        ? $"{cause.Message} To raise each limit to its largest single demand, use --raise-limits."
        : cause?.Message ?? "";

    public void Write(SolveResult result)
    {
        if (result.Schedule is { } schedule)
        {
            WritePlan(result, schedule);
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
        var parts = string.Concat(CostParts.Extras(schedule).Select(part =>
            $" {(part.Amount < 0 ? '−' : '+')} {part.Name.ToLowerInvariant()} {Money(Math.Abs(part.Amount))}"));
        if (schedule.CostsAreDays)
        {
            screen.Label("Days off").Line($"{schedule.TotalCost:N0}", Style.Bold);
        }
        else if (schedule.TotalCost != 0 || parts.Length > 0)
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

    /// <summary>
    /// A terminal leads with the brief. A pipe may be read by a program that expects the tables first, so there the
    /// brief follows them, and only where there is something to recover.
    /// </summary>
    private void WritePlan(SolveResult result, Schedule schedule)
    {
        var (brief, isLarge) = (new Brief(project, result, times), Brief.IsLarge(schedule));
        if (screen.IsTerminal)
        {
            BriefView.Write(screen, brief);
        }

        if (IsBrief(schedule))
        {
            screen.Line($"  --full shows all {schedule.Activities.Count:N0} activities.", Style.Dim).Line();
            return;
        }

        var tables = new PlanTables(screen, project, times, schedule);
        tables.WriteActivities();
        tables.WriteGroups();
        new GanttView(screen, schedule, times).Write();
        var hire = new HireTables(times, schedule);
        BriefView.Write(screen, hire.Totals(), hire.Stays(), MaxLagTable.Of(times, schedule));
        tables.WritePartners();
        tables.WriteLostBids();
        tables.WriteMoves(result.Moves);
        var hasOffers = project is { Measures.Count: > 0 } or { Shorten: > 0 } || schedule.Overlaps.Count > 0;
        if (!screen.IsTerminal &&
            (isLarge || hasOffers || result.WhyNoDecisions != "" || result.Milestones.Any(one => one.Missed)))
        {
            BriefView.Write(screen, brief);
        }
    }

    private bool IsBrief(Schedule schedule) => screen.IsTerminal && Brief.IsLarge(schedule) && !IsInFull;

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
        if (schedule is { TotalCost: > 0, CostsAreDays: false } && length >= Quarters)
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
        var change = result.FinishChange;
        var time = change == 0 ? "on the same date"
            : $"{times.Timeline.Length(Math.Abs((long)change))} {(change > 0 ? "later" : "sooner")}";
        var cost = !result.HasCostChange || result.Schedule.CostsAreDays ? ""
            : Cents.IsZero(result.CostChange) ? " at the same cost"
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
            SolveStatus.Optimal when result.Schedule.CostsAreDays && result.Objective == Objective.Cost =>
                (Style.Green, "no schedule takes fewer days off"),
            SolveStatus.Optimal =>
                (Style.Green, $"no schedule {(result.Objective == Objective.Cost ? "is cheaper" : "ends sooner")}"),
            SolveStatus.Feasible => (Style.Green, DescribeBound(result)),
            SolveStatus.Infeasible => (Style.Red, "no schedule exists"),
            _ => (Style.Yellow, "no schedule, and no proof that there is none"),
        };
        screen.WriteVerdict(Status(result.Status), style, meaning);

        // The proof's first sentence repeats the status. Any further ones say what is not proven.
        if (result.Status == SolveStatus.Optimal && result.Proof.Split(". ", 2) is [_, var unproven])
        {
            screen.Labelled("", unproven);
        }

        if (result.Cause is { } cause)
        {
            screen.Labelled("Why", Why(cause));
            foreach (var violation in cause.Violations.Skip(1))
            {
                screen.Labelled("", violation.Message);
            }

            if (cause.WorkableDeadline > times.Deadline)
            {
                screen.Labelled(
                    "",
                    "To price overtime, shifts or overlaps, fill in the sheet that 'mmrcps choices' writes, and add " +
                    "it with --with.");
            }
        }

        if (result.Method.Length > 0)
        {
            screen.Label("Method").Write(result.Method).Line($", {Seconds(result.ElapsedSeconds)}", Style.Dim);
        }

        screen.WriteNotes(result.LogicWarnings);
        var (leading, heldBack) = BriefNotes.Split(result);
        if (result.Schedule is { } schedule && IsBrief(schedule) && heldBack.Count > 0)
        {
            screen.WriteNotes([.. leading, $"--full shows {heldBack.Count:N0} more notes."]);
        }
        else
        {
            screen.WriteNotes(result.Notes);
        }
    }

    private string DescribeBound(SolveResult result) => result switch
    {
        { Risk.Safety: { Reached: true } safety } => $"the cheapest found that is {Chance(safety.Confidence)} sure",
        { Risk.Safety: { } safety } => $"the safest found, but not {Chance(safety.Confidence)} sure",
        { HasGap: false } => "valid, and not proven best",
        { Objective: Objective.Cost, Schedule.CostsAreDays: true } =>
            $"gap {Gap(result.Gap)}, and none takes off fewer than {Proofs.LeastDays(result):N0}",
        { Objective: Objective.Cost } =>
            $"gap {Gap(result.Gap)}, and none costs less than {Money(Proofs.LeastCost(result))}",
        _ => $"gap {Gap(result.Gap)}, and none ends before {times.Timeline.Finish((long)result.LowerBound)}",
    };

    private string? Dated(string name, int? finish) =>
        finish is { } period ? $"{name} {Time(times.Timeline.LastDate(period), period)}" : null;
}
