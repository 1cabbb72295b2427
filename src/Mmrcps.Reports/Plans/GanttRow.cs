using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>One row of a Gantt chart, as one line of markup: a name, a bar and a label.</summary>
internal static class GanttRow
{
    public const double Height = 24;

    private const double LabelGap = 9;

    public static void Write(Markup svg, PlanLayout plan, PlanRow row, double top)
    {
        if (row is GroupLine group)
        {
            WriteGroup(svg, plan, group, top);
        }
        else
        {
            WriteActivity(svg, plan, (ActivityLine)row, top);
        }

        svg.Add($"</g>\n");
    }

    /// <summary>The marks of the dates that limit an activity. Each opens towards the side that is allowed.</summary>
    public static IEnumerable<(string Look, int Period, int Side)> Brackets(PlanLayout plan, ActivityLine row)
    {
        var activity = plan.Times[row.Index];
        if (activity.EarliestStart is > 0 and var earliest && plan.Shows(earliest))
        {
            yield return ("window", earliest, -1);
        }

        if (activity.LatestFinish is { } latest && plan.Shows(latest))
        {
            yield return ("window", latest, 1);
        }

        if (activity.Due is { Period: var due } && plan.Shows(due))
        {
            yield return ("window due", due, 1);
        }
    }

    private static void WriteActivity(Markup svg, PlanLayout plan, ActivityLine row, double top)
    {
        var x = plan.Indent(row);
        svg.Add($"<g class='row{(row.AtFault ? " fault" : "")}' data-activity='{row.Index}' ");
        svg.Add($"transform='translate(0 {top})'><title>{row.Name}{Details(plan, row)}</title>");
        svg.Add($"<rect class='lane' width='{plan.Width}' height='{Height}'/>");
        if (plan.IdWidth > 0 && row.Id != row.Name)
        {
            svg.Add($"<text class='id small muted' x='{Chart.Margin}' y='16'>");
            svg.Add($"{Lettering.Fit(row.Id, plan.IdWidth - 8)}</text>");
        }

        svg.Add($"<text class='name' x='{x}' y='16'>{Lettering.Fit(row.Name, plan.Time.From - x - 8)}</text>");
        foreach (var (look, period, side) in Brackets(plan, row))
        {
            svg.Add($"<path class='{look}' d='M{plan.Time[period] - (3 * side)} 2h{4 * side}v20h{-4 * side}'/>");
        }

        if (plan.Earlier.GetValueOrDefault(row.Id) is { } earlier)
        {
            var (left, width) = (plan.Time[earlier.Start], plan.Time[earlier.Finish] - plan.Time[earlier.Start]);
            svg.Add($"<rect class='baseline' x='{(width > 0 ? left : left - 3)}' y='20.5' ");
            svg.Add($"width='{(width > 0 ? Math.Max(1.5, width) : 6)}' height='3'/>");
        }

        if (row.Work is { } work)
        {
            // Where colour tells partners apart, critical work is outlined instead.
            var colour = work.Critical && !plan.Colours.HasPartners ? "critical" : plan.Colours[work.PartnerId];
            svg.Add($"<g class='work {colour}' data-x='{plan.Time[work.Start]}'>");
            var isSolid = GanttBar.Write(svg, plan, row, work);
            WriteBid(svg, plan, row, mayBeInside: isSolid);
            svg.Add($"</g>");
        }
    }

    private static void WriteGroup(Markup svg, PlanLayout plan, GroupLine row, double top)
    {
        var (x, total) = (plan.Indent(row), row.Total);
        var dates = total is null ? "" : plan.Times.Of(total).InDays.ToString();
        var cost = total is not { StaticCost: > 0 and var amount } ? ""
            : plan.Times.CostsAreDays ? $"days off: {Captions.Number(Math.Round(amount))}"
            : Captions.Money(amount);
        var state = row.IsEmpty ? " empty" : row.IsFolded ? " folded" : "";
        svg.Add($"<g class='group{state}' data-group='{row.Index}' ");
        svg.Add($"transform='translate(0 {top})'><title>{$"{row.Name}\n{dates}\n{cost}".TrimEnd()}</title>");
        svg.Add($"<rect class='lane' width='{plan.Width}' height='{Height}'/>");
        svg.Add($"<path class='fold' d='M{x} {(row.IsEmpty ? "0" : row.IsFolded ? "8l5 4l-5 4z" : "10h7l-3.5 5z")}'/>");
        svg.Add($"<text class='name' x='{x + 11}' y='16'>");
        svg.Add($"{Lettering.Fit(row.Name, (plan.Time.From - x - 18) / 1.1)}</text>");
        if (total is not null)
        {
            var (left, right) = (plan.Time[total.Start], Math.Max(plan.Time[total.Finish], plan.Time[total.Start] + 2));
            var tip = Math.Min(5, (right - left) / 2);
            svg.Add($"<g class='work{(total.Critical && row.IsFolded ? " critical" : "")}' data-x='{left}'>");
            svg.Add($"<path class='span' d='M{left} 6H{right}v9l{-tip} -5H{left + tip}l{-tip} 5z'/>");
            WriteTotal(svg, plan, left, right, [Captions.Dotted(dates, cost), cost, dates]);
            svg.Add($"</g>");
        }
    }

    /// <summary>Writes the first of the wordings that fits after a group's bar, under it or before it.</summary>
    private static void WriteTotal(Markup svg, PlanLayout plan, double left, double right, string[] wordings)
    {
        (double Room, string Anchor, double X, double Y)[] places =
        [
            (plan.Width - right - LabelGap, "", right + LabelGap, 15.5),
            (right - left - 14, "", left + 8, 21.5),
            (left - plan.Time.From - LabelGap, " end", left - LabelGap, 15.5),
        ];
        var fitting = wordings.Where(text => text is not "").SelectMany(
            text => places.Where(place => Lettering.Width(text) <= place.Room).Select(place => (text, place)));
        foreach (var (text, (_, anchor, x, y)) in fitting.Take(1))
        {
            svg.Add($"<text class='total small muted{anchor}' x='{x}' y='{y}'>{text}</text>");
        }
    }

    private static void WriteBid(Markup svg, PlanLayout plan, ActivityLine row, bool mayBeInside)
    {
        var (start, finish) = row.Span!.Value;
        var bulge = start == finish ? 4 : 0;
        var (left, right) = (plan.Time[start] - bulge, plan.Time[finish] + bulge);
        var (before, after) = (left - plan.Time.From - LabelGap, plan.Time.To - right - LabelGap);
        var needed = Lettering.Width(row.Bid);
        var (place, x, room) =
            mayBeInside && (needed + 6 <= right - left || right - left > Math.Max(before, after) + 10)
                ? ("inside", left + 5, right - left - 6)
            : needed <= after || after >= before ? ("muted", right + LabelGap, after)
            : ("muted end", left - LabelGap, before);
        if (row.Bid is not "" && room >= Math.Min(needed, 30))
        {
            svg.Add($"<text class='mode small {place}' x='{x}' y='15.5'>{Lettering.Fit(row.Bid, room)}</text>");
        }
    }

    private static string Details(PlanLayout plan, ActivityLine row)
    {
        if (row.Work is not { } work)
        {
            return "";
        }

        var (times, earlier) = (plan.Times, plan.Earlier.GetValueOrDefault(row.Id));
        string[] lines =
        [
            times.Of(work).ToString(),
            Captions.Dotted(row.Bid, work.PackageId is "" ? "" : $"package {work.PackageId}"),
            work.State is ActivityState.Finished ? "Finished" : "",
            work.HasResume ? $"Under way, goes on from {times.First(work.Resume, work.Finish)}" : "",
            work.Critical ? "Critical" : work.HasTotalFloat ? $"Float: {times.Timeline.Length(work.TotalFloat)}" : "",
            earlier is null || (earlier.Start, earlier.Finish) == (work.Start, work.Finish)
                ? ""
                : $"Was {times.Of(earlier)}",
        ];
        return string.Concat(lines.Where(line => line is not "").Select(line => $"\n{line}"));
    }
}
