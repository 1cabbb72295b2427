using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports.Html;

/// <summary>
/// The brief that opens the report: what the plan costs, when it ends, what to do, and what to watch.
/// </summary>
internal static class ReportSummary
{
    private const int DaysWithHours = 28;

    public static void Write(Markup html, PlanLayout plan, SolveResult result, Brief? brief)
    {
        html.Add($"<section class='{(result.Schedule is { } all && Brief.IsLarge(all) ? "brief alone" : "brief")}'>\n");
        html.Add($"<p class='status'>{Captions.Status(result)}</p>\n");
        if (result.Schedule is { } schedule && brief is not null)
        {
            WriteFigures(html, plan.Times, result, schedule);
            WriteCosts(html, schedule);
            html.Add($"<p class='verdict'>{string.Join(' ', brief.Verdict())}</p>\n");
            BriefSection.Write(html, brief);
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

        var (leading, heldBack) = BriefNotes.Split(result);
        string[] proof = result.Proof is "" ? [] : [result.Proof];
        string[] more = heldBack.Count == 0 ? [] : [$"There are {heldBack.Count:N0} more notes at the end."];
        WriteNotes(html, [.. proof, .. result.LogicWarnings, .. leading, .. more]);
        html.Add($"</section>\n");
    }

    /// <summary>Writes the notes that the brief had no room for, and how the plan was found.</summary>
    public static void WriteFurtherNotes(Markup html, SolveResult result)
    {
        if (BriefNotes.Split(result).HeldBack is { Count: > 0 } heldBack)
        {
            html.Add($"<h2>More notes</h2>\n");
            WriteNotes(html, heldBack);
        }

        if (result.Method is not "")
        {
            html.Add($"<p class='note'>Method: {result.Method}</p>\n");
        }
    }

    private static void WriteFigures(Markup html, ProjectTimes times, SolveResult result, Schedule schedule)
    {
        // The time of day matters only to a job of a few weeks.
        var isLong = schedule.Finish - schedule.Start > (long)DaysWithHours * times.Timeline.TicksADay;
        var (start, finish) = isLong ? times.Of(schedule).InDays : times.Of(schedule);
        var shift = times.Timeline.Length(Math.Abs((long)result.FinishChange));
        html.Add($"<dl class='figures'>\n");
        Figure("Finish", finish,
            result.FinishChange == 0 ? "" : $"{shift} {(result.FinishChange > 0 ? "later" : "earlier")} than before",
            times.Due is { } due ? $"due {Date(due)}" : "",
            times.Deadline is { } deadline ? $"deadline {Date(deadline)}" : "");
        if (schedule.CostsAreDays)
        {
            Figure("Days taken off", Captions.Number(schedule.TotalCost), "days, and not a price");
        }
        else if (schedule.TotalCost != 0)
        {
            var change = Captions.Difference(result.CostChange);
            Figure("Total cost", Captions.Money(schedule.TotalCost),
                !result.HasCostChange ? "" : change is "" ? "as in the earlier plan" : $"{change} on the earlier plan");
        }

        if (schedule is { HasStatusPeriod: true, StatusPeriod: var today } && today < schedule.Finish)
        {
            var date = isLong ? Captions.Day(schedule.StatusDate, today) : times.First(today, today + 1L);
            Figure("Status date", date, $"{times.Timeline.Between(today, schedule.Finish)} to go");
        }

        Figure("Start", start, $"{times.Timeline.Between(schedule.Start, schedule.Finish)} in all");
        if (result.Risk is { } risk)
        {
            Figure("On time", Captions.Chance(risk.OnTimeProbability), $"chance by {Date(risk.Target)}");
        }

        html.Add($"</dl>\n");

        string Date(int time) => isLong ? Captions.Day(times.Timeline.LastDate(time), time) : times.Finish(time);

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
            [("Work", schedule.StaticCost), ("Holding", schedule.HoldingCost), .. CostParts.Extras(schedule)];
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
