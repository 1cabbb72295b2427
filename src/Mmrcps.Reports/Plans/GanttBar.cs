using Mmrcps.Engine;
using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>An activity's bar: what is done, what is to do, where it pauses, and its float.</summary>
internal static class GanttBar
{
    private const double Top = 4.5;
    private const double Height = 14;
    private const double LeastWidth = 1.5;
    private const int MostPauses = 200_000;

    /// <returns>Whether it is one solid block, on which a label can be read.</returns>
    public static bool Write(Markup svg, PlanLayout plan, ActivityLine row, V1.ScheduledActivity work)
    {
        var (time, calendar) = (plan.Time, plan.Times.CalendarOf(work));
        var (left, right) = (time[work.Start], time[work.Finish]);
        var isOutlined = work.Critical && plan.Colours.HasPartners;
        WriteFloat(svg, plan, work);

        var isSolid = false;
        if (work.Start == work.Finish)
        {
            var look = work.State == V1.ActivityState.Finished ? "bar done" : "bar";
            svg.Add($"<path class='{look}' d='M{left} 5l6.5 6.5l-6.5 6.5l-6.5 -6.5z'/>");
            if (isOutlined)
            {
                svg.Add($"<path class='outline' d='M{left} 2l9.5 9.5l-9.5 9.5l-9.5 -9.5z'/>");
            }
        }
        else
        {
            isSolid = WriteStretches(svg, plan, work, calendar);
            if (isOutlined)
            {
                svg.Add($"<rect class='outline' x='{left - 1.5}' y='{Top - 2}' ");
                svg.Add($"width='{Math.Max(LeastWidth, right - left) + 3}' height='{Height + 4}' rx='4'/>");
            }
        }

        if (plan.Times[row.Index].PinnedStart is not null)
        {
            svg.Add($"<circle class='pin' cx='{left}' cy='5' r='3.5'/>");
        }

        return isSolid;
    }

    private static void WriteFloat(Markup svg, PlanLayout plan, V1.ScheduledActivity work)
    {
        if (work is { TotalFloat: > 0 and <= Project.MaxPeriod, Finish: >= 0 and <= Project.MaxPeriod })
        {
            var end = Math.Min(plan.Time.High, plan.Times.EndOfFloat(work));
            svg.Add($"<path class='float' d='M{plan.Time[work.Finish]} {Top + Height - 0.5}H{plan.Time[end]}v-4'/>");
        }
    }

    /// <summary>
    /// A bar with more than its share of the pauses gets none, which bounds the size of a large chart.
    /// </summary>
    private static List<Interval> Pauses(PlanLayout plan, Calendar calendar, Interval range)
    {
        var share = MostPauses / plan.Activities.Count;
        var pauses = plan.Timescale.Pauses(calendar, range).Take(share + 1).ToList();
        return pauses.Count <= share ? pauses : [];
    }

    private static bool WriteStretches(Markup svg, PlanLayout plan, V1.ScheduledActivity work, Calendar calendar)
    {
        // The past is a fact, so it is drawn whole, whatever the calendar says.
        var rest = work.State == V1.ActivityState.Finished ? work.Finish : work.HasResume ? work.Resume : work.Start;
        var done = new Interval(work.Start, work.HasResume ? Math.Min(rest, plan.Today ?? rest) : rest);
        var pauses = Pauses(plan, calendar, new(rest, work.Finish));
        Block("bar done", done);
        if (done.Finish < rest)
        {
            svg.Add($"<path class='wait' d='M{plan.Time[done.Finish]} {Top + (Height / 2)}H{plan.Time[rest]}'/>");
        }

        Block("bar", new(rest, work.Finish));
        if (pauses.Count > 0)
        {
            svg.Add($"<path class='pause' d='");
            pauses.ForEach(pause => svg.Add(
                $"M{plan.Time[pause.Start]} {Top}H{plan.Time[pause.Finish]}v{Height}H{plan.Time[pause.Start]}z"));
            svg.Add($"'/>");
        }

        return pauses.Count == 0 && work.State == V1.ActivityState.Unspecified;

        void Block(string look, Interval stretch)
        {
            if (stretch.Finish > stretch.Start)
            {
                var (left, right) = (plan.Time[stretch.Start], plan.Time[stretch.Finish]);
                svg.Add($"<rect class='{look}' x='{left}' y='{Top}' width='{Math.Max(LeastWidth, right - left)}' ");
                svg.Add($"height='{Height}' rx='2'/>");
            }
        }
    }
}
