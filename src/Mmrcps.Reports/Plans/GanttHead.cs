using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>The time axis above a Gantt chart's rows, with the deadline's flag.</summary>
internal static class GanttHead
{
    public static double Height(PlanLayout plan) => plan.Times.HasDates ? 58 : 44;

    public static void Write(Markup svg, PlanLayout plan, double top)
    {
        var bottom = top + Height(plan);
        var year = 0;
        foreach (var tick in plan.Ticks)
        {
            var x = plan.Time[tick];
            if (plan.Times.Day((int)tick) is { } day)
            {
                // The line below the date holds the period, or the year where that is news.
                var below = day.Year == year ? Wording.Number(tick) : $"{day.Year}";
                svg.Add($"<text class='middle' x='{x}' y='{bottom - 22}'>{Wording.Day(day, withYear: false)}</text>");
                svg.Add($"<text class='muted small middle' x='{x}' y='{bottom - 8}'>{below}</text>\n");
                year = day.Year;
            }
            else
            {
                svg.Add($"<text class='muted middle' x='{x}' y='{bottom - 8}'>{Wording.Number(tick)}</text>\n");
            }
        }

        svg.Add($"<path class='axis' d='M0 {bottom - 0.5}H{plan.Width}'/>\n");
        WriteFlags(svg, plan, top + 16);
    }

    private static void WriteFlags(Markup svg, PlanLayout plan, double y)
    {
        var limit = plan.Width - 4.0;
        if (plan.Cause is { HasWorkableDeadline: true } cause)
        {
            Flag("workable", "Works by", cause.WorkableDeadline);
        }

        if (plan.Times.Deadline is { } deadline)
        {
            Flag("late", "Deadline", deadline);
        }

        void Flag(string kind, string name, int period)
        {
            var text = $"{name} {plan.Times.Finish(period)} {(plan.Shows(period) ? "▾" : "→")}";
            var width = Lettering.Width(text) * 1.05;
            var x = Math.Max(width, Math.Min(limit, plan.Time[period] + 3));
            svg.Add($"<text class='flag {kind} end' x='{x}' y='{y}'>{text}</text>\n");
            limit = x - width - 4;
        }
    }
}
