using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports.Html;

/// <summary>The top of the report: what the plan costs, when it ends, and what its reader should know.</summary>
internal static class ReportSummary
{
    private const int MostNotesOnTop = 4;

    public static void Write(Markup html, PlanLayout plan, SolveResult result)
    {
        var gap = result is { HasGap: true, Status: SolveStatus.Feasible, Risk: null or { Safety: null } }
            ? $"at most {Captions.Number(Math.Ceiling(result.Gap * 10_000) / 100)}% could be saved"
            : "";
        var method = result.Method is "" ? "" : $"method {result.Method}";
        html.Add($"<p class='status'>{Captions.Dotted(Captions.Status(result.Status), gap, method)}</p>\n");
        if (result.Schedule is { } schedule)
        {
            WriteFigures(html, plan.Times, result, schedule);
            WriteCosts(html, schedule);
        }

        if (result.Cause is { } cause)
        {
            html.Add($"<div class='cause'><p>{cause.Message}</p>\n");
            foreach (var violation in cause.Violations)
            {
                html.Add($"<p>{violation.Message}</p>\n");
            }

            html.Add($"</div>\n");
        }

        var more = result.Notes.Count - MostNotesOnTop;
        WriteNotes(html, more > 1
            ? [.. result.Notes.Take(MostNotesOnTop), $"There are {more:N0} more notes at the end."]
            : [.. result.Notes]);
    }

    /// <summary>Those that would push the chart off the first page.</summary>
    public static void WriteFurtherNotes(Markup html, SolveResult result)
    {
        if (result.Notes.Count - MostNotesOnTop > 1)
        {
            html.Add($"<h2>More notes</h2>\n");
            WriteNotes(html, [.. result.Notes.Skip(MostNotesOnTop)]);
        }
    }

    private static void WriteFigures(Markup html, ProjectTimes times, SolveResult result, Schedule schedule)
    {
        var (start, finish) = times.Of(schedule);
        html.Add($"<dl class='figures'>\n");
        if (schedule.TotalCost != 0)
        {
            var change = Captions.Difference(result.CostChange);
            Figure("Total cost", Captions.Money(schedule.TotalCost),
                !result.HasCostChange ? "" : change is "" ? "as in the earlier plan" : $"{change} on the earlier plan");
        }

        Figure("Start", start, $"{times.Timeline.Between(schedule.Start, schedule.Finish)} in all");
        var shift = times.Timeline.Length(Math.Abs((long)result.FinishChange));
        Figure("Finish", finish,
            result.FinishChange == 0 ? "" : $"{shift} {(result.FinishChange > 0 ? "later" : "earlier")} than before",
            times.Due is { } due ? $"due {times.Finish(due)}" : "",
            times.Deadline is { } deadline ? $"deadline {times.Finish(deadline)}" : "");
        if (result.Risk is { } risk)
        {
            Figure("On time", Captions.Chance(risk.OnTimeProbability), $"chance by {times.Finish(risk.Target)}");
        }

        html.Add($"</dl>\n");

        void Figure(string name, string value, params string[] details)
        {
            html.Add($"<div><dt>{name}</dt><dd class='figure'>{value}</dd>");
            Array.ForEach(Array.FindAll(details, text => text is not ""), text => html.Add($"<dd>{text}</dd>"));
            html.Add($"</div>\n");
        }
    }

    private static void WriteCosts(Markup html, Schedule schedule)
    {
        (string Name, double Amount)[] parts =
        [
            ("Work", schedule.StaticCost), ("Holding", schedule.HoldingCost), ("Engagement", schedule.EngagementCost),
            ("Overhead", schedule.OverheadCost), ("Lateness", schedule.LatenessCost), ("Bonus", -schedule.EarlyBonus),
        ];
        if (Array.FindAll(parts, part => part.Amount != 0) is { Length: > 1 } paid)
        {
            html.Add($"<dl class='costs'>\n");
            foreach (var (name, amount) in paid)
            {
                var figure = amount < 0 ? Captions.Difference(amount) : Captions.Money(amount);
                html.Add($"<div><dt>{name}</dt><dd>{figure}</dd></div>\n");
            }

            html.Add($"</dl>\n");
        }
    }

    private static void WriteNotes(Markup html, List<string> notes)
    {
        if (notes.Count > 0)
        {
            html.Add($"<ul class='notes'>\n");
            notes.ForEach(note => html.Add($"<li>{note}</li>\n"));
            html.Add($"</ul>\n");
        }
    }
}
