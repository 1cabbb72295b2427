using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>One row of a Gantt chart: the activity's name, its window, its bar and its mode.</summary>
internal static class GanttRow
{
    public const double Height = 24;

    private const double LabelGap = 10;

    public static void Write(Markup svg, PlanLayout plan, PlanRow row, double top)
    {
        var name = Captions.Name(row.Activity);
        svg.Add($"<g class='row{(row.AtFault ? " fault" : "")}' data-activity='{row.Index}' ");
        svg.Add($"transform='translate(0 {top})'><title>{name}{Details(plan, row.Work)}</title>");
        svg.Add($"<rect class='lane' width='{plan.Width}' height='{Height}'/>");
        svg.Add($"<text class='name' x='12' y='16'>{Lettering.Fit(name, plan.Time.From - 22)}</text>");
        if (plan.Times[row.Index].EarliestStart is > 0 and var earliest && plan.Shows(earliest))
        {
            svg.Add($"<path class='window' d='M{plan.Time[earliest] + 3} 2h-4v20h4'/>");
        }

        if (plan.Times[row.Index].LatestFinish is { } latest && plan.Shows(latest))
        {
            svg.Add($"<path class='window' d='M{plan.Time[latest] - 3} 2h4v20h-4'/>");
        }

        if (row.Work is { } work)
        {
            svg.Add($"<g class='work c{plan.ColourOf(work.PartnerId)}' data-x='{plan.Time[work.Start]}'>");
            WriteWork(svg, plan, row.Activity, work);
            svg.Add($"</g>");
        }

        svg.Add($"</g>\n");
    }

    private static void WriteWork(Markup svg, PlanLayout plan, Activity activity, ScheduledActivity work)
    {
        var (left, right) = (plan.Time[work.Start], plan.Time[work.Finish]);
        if (work.Start == work.Finish)
        {
            svg.Add($"<path class='bar' d='M{left} 5l7 7l-7 7l-7 -7z'/>");
            (left, right) = (left - 4, right + 4);
        }
        else
        {
            svg.Add($"<rect class='bar' x='{left}' y='4' width='{Math.Max(1.5, right - left)}' height='16' rx='3'/>");
        }

        if (activity.Pin is { HasStart: true } or { StartDate.Length: > 0 })
        {
            svg.Add($"<circle class='pin' cx='{left}' cy='5' r='3.5'/>");
        }

        var label = Label(activity, work);
        var (needed, before, after) = (Lettering.Width(label), left - plan.Time.From, plan.Time.To - right);
        var (place, x, room) =
            needed + 10 <= right - left ? ("inside", left + 5, needed)
            : needed + (2 * LabelGap) <= after || after >= before ? ("muted", right + LabelGap, after - LabelGap)
            : ("muted end", left - LabelGap, before - LabelGap);
        if (label is not "" && room >= Math.Min(needed, 24))
        {
            svg.Add($"<text class='mode small {place}' x='{x}' y='16'>{Lettering.Fit(label, room)}</text>");
        }
    }

    private static string Label(Activity activity, ScheduledActivity work) =>
        activity.Modes is [{ Id: "" }] ? work.PartnerId : Mode(work);

    private static string Mode(ScheduledActivity work)
    {
        var mode = work.ModeId is not "" && work.ModeId.All(char.IsAsciiDigit) ? $"mode {work.ModeId}" : work.ModeId;
        var partnerIsPlain = work.PartnerId is "" || mode.Equals(work.PartnerId, StringComparison.OrdinalIgnoreCase);
        return partnerIsPlain ? mode : $"{mode} · {work.PartnerId}";
    }

    private static string Details(PlanLayout plan, ScheduledActivity? work) =>
        work is null ? "" : $"\n{plan.Times.Span(work.Start, work.Finish)}\n{Mode(work)}".TrimEnd();
}
