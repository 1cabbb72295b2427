using System.Globalization;
using Mmrcps.Engine;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Reports.Drawing;

/// <summary>
/// A time axis. With dates it has two tiers, such as weeks within months, and the finer is the finest that has room
/// for its labels. Without, it has round periods.
/// </summary>
internal sealed class Timescale
{
    private const double TierHeight = 18;
    private const double LeastPause = 4;
    private const int MostDaysWithNights = 14;
    private const int LastYear = 8_000;

    private readonly Timeline timeline;
    private readonly Scale scale;
    private readonly List<Division> fine = [];
    private readonly List<Division> coarse = [];
    private readonly List<double> periods = [];

    public Timescale(Timeline timeline, Scale scale)
    {
        (this.timeline, this.scale) = (timeline, scale);
        var from = (long)Math.Max(0, scale.Low);
        if (timeline.First(from, from + 1) is { } first &&
            timeline.Last((long)Math.Ceiling(scale.High)) is { Day.Year: < LastYear } last)
        {
            var (start, end) = (ToTime(first, 0), ToTime(last, Moment.MinutesADay));
            var unit = TierUnit.For((scale.To - scale.From) / (end - start).TotalDays, timeline.TicksADay);
            (fine, coarse) = (Divide(unit, start, end), unit.Within is { } within ? Divide(within, start, end) : []);
        }
        else
        {
            periods = scale.Ticks(Math.Max(36, Lettering.Width(Captions.Number(scale.High)) + 16), whole: true);
        }
    }

    public double Height => (coarse.Count > 0 ? 2 * TierHeight : TierHeight) + 2;

    /// <summary>Writes the labels above a line, or below it.</summary>
    public void WriteLabels(Markup svg, double line, bool below = false)
    {
        var (near, far) = below ? (line, line + TierHeight) : (line - TierHeight, line - (2 * TierHeight));
        foreach (var period in periods)
        {
            svg.Add($"<text class='muted middle' x='{scale[period]}' y='{near + 14}'>{Captions.Number(period)}</text>");
        }

        WriteTier(fine, "day muted small", near);
        WriteTier(coarse, "month", far);
        svg.Add($"<path class='axis' d='M{scale.From} {line}H{scale.To}'/>\n");

        void WriteTier(List<Division> tier, string kind, double top)
        {
            foreach (var (left, label) in tier)
            {
                svg.Add($"<path class='axis' d='M{left} {top + 2}v{TierHeight - 3}'/>");
                if (label is not "")
                {
                    svg.Add($"<text class='{kind}' x='{left + 3}' y='{top + 13}'>{label}</text>");
                }
            }
        }
    }

    /// <summary>Rules a chart at the labels, and shades the time that the project does not work.</summary>
    public void WriteGrid(Markup svg, double top, double bottom)
    {
        svg.Add($"<path class='off' d='");
        foreach (var pause in Pauses(timeline.Work, new((int)Math.Max(0, scale.Low), (int)scale.High)))
        {
            svg.Add($"M{scale[pause.Start]} {top}H{scale[pause.Finish]}V{bottom}H{scale[pause.Start]}z");
        }

        svg.Add($"'/><path class='grid' d='");
        foreach (var x in periods.Select(period => scale[period]).Concat(fine.Select(division => division.Left)))
        {
            svg.Add($"M{x} {top}V{bottom}");
        }

        svg.Add($"'/>");
    }

    /// <summary>
    /// The breaks in a calendar's work that are wide enough to see. The search steps by pixels, so a longer range takes
    /// no longer.
    /// </summary>
    public IEnumerable<Interval> Pauses(Engine.Calendar calendar, Interval range)
    {
        var least = (long)Math.Ceiling(LeastPause * (scale.High - scale.Low) / (scale.To - scale.From));
        // Over many days, a stripe for each night would hide the weekends and the holidays.
        var isLong = scale.High - scale.Low > MostDaysWithNights * timeline.TicksADay;
        least = isLong ? Math.Max(least, timeline.TicksADay) : least;
        var end = calendar.IsAlways ? long.MinValue : Math.Min(range.Finish, Project.MaxPeriod);
        for (long time = Math.Max(0, range.Start); time < end; time += least)
        {
            var worked = calendar.Worked((int)time);
            var pause = new Interval(
                Math.Max(range.Start, calendar.EndOf(worked)), Math.Min(range.Finish, calendar.StartOf(worked)));
            if (pause.Length >= least)
            {
                yield return pause;
                time = pause.Finish;
            }
        }
    }

    private static DateTime ToTime(Moment moment, int otherwise) =>
        moment.Day.ToDateTime(TimeOnly.MinValue).AddMinutes(moment.Minute ?? otherwise);

    /// <summary>Each is labelled by its first period. One with none, as a Sunday may have, is left out.</summary>
    private List<Division> Divide(TierUnit unit, DateTime start, DateTime end)
    {
        var divisions = new List<Division>();
        for (var time = unit.Floor(start); time < end; time = unit.Next(time))
        {
            var (from, until) = (PeriodAt(time), PeriodAt(unit.Next(time)));
            if (until > from && timeline.First((long)from, (long)from + 1) is { } first)
            {
                var label = unit.Formats.Select(format => Label(ToTime(first, 0), format))
                    .FirstOrDefault(text => (0.9 * Lettering.Width(text)) + 3 <= scale[until] - scale[from], "");
                divisions.Add(new(scale[from], label));
            }
        }

        return divisions;
    }

    private static string Label(DateTime time, string format) =>
        format is "Q" ? $"Q{(time.Month + 2) / 3}" : time.ToString(format, CultureInfo.InvariantCulture);

    private double PeriodAt(DateTime time) => Math.Clamp(
        timeline.StartOf(new(DateOnly.FromDateTime(time), (int)time.TimeOfDay.TotalMinutes)), scale.Low, scale.High);

    private readonly record struct Division(double Left, string Label);
}
