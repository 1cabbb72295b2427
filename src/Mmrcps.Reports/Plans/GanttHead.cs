using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>The time axis above a Gantt chart's rows, with the deadline's flag.</summary>
internal static class GanttHead
{
    private const double FlagHeight = 16;
    private const double DateWidth = 48;

    public static double Height(PlanLayout plan) =>
        (plan.Times.HasDates ? 58 : 44) + (plan.Cause is { HasWorkableDeadline: true } ? FlagHeight : 0);

    public static void Write(Markup svg, PlanLayout plan, double top)
    {
        var bottom = top + Height(plan);
        var year = 0;
        foreach (var tick in plan.Ticks)
        {
            var x = plan.Time[tick];
            if (plan.Times.Day((int)tick) is not { } day)
            {
                svg.Add($"<text class='muted middle' x='{x}' y='{bottom - 8}'>{Captions.Number(tick)}</text>\n");
            }
            else if (x + DateWidth <= plan.Width)
            {
                // A day begins at its tick, so its date goes to the right. Below is the period, or a year that is new.
                var below = day.Year == year ? Captions.Number(tick) : $"{day.Year}";
                svg.Add($"<path class='axis' d='M{x} {bottom}v-32'/>");
                svg.Add($"<text class='day' x='{x + 4}' y='{bottom - 22}'>{Captions.Day(day, withYear: false)}</text>");
                svg.Add($"<text class='muted small' x='{x + 4}' y='{bottom - 8}'>{below}</text>\n");
                year = day.Year;
            }
        }

        svg.Add($"<path class='axis' d='M0 {bottom - 0.5}H{plan.Width}'/>\n");
        if (plan.Cause is { HasWorkableDeadline: true } cause)
        {
            WriteFlag(svg, plan, "workable", "Works by", cause.WorkableDeadline, top += FlagHeight);
        }

        if (plan.Times.Deadline is { } deadline)
        {
            WriteFlag(svg, plan, "late", "Deadline", deadline, top + FlagHeight);
        }
    }

    /// <summary>The words go to the left of the marker if there is room.</summary>
    private static void WriteFlag(Markup svg, PlanLayout plan, string kind, string name, int period, double y)
    {
        var words = $"{name} {plan.Times.Finish(period)}";
        var at = plan.Time[period];
        var (text, anchor, x) =
            at > plan.Time.To + 1 ? ($"{words} →", "end", plan.Width - 4)
            : at > Lettering.Width(words) + 20 ? ($"{words} ▾", "end", at + 3)
            : ($"▾ {words}", "", Math.Max(4, at - 3));
        svg.Add($"<text class='flag {kind} {anchor}' x='{x}' y='{y}'>{text}</text>\n");
    }
}
