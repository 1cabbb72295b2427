using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>The rows and the time scale that a plan's charts share, so that they line up one above the other.</summary>
internal sealed class PlanLayout
{
    private const int DeepestIndent = 6;
    private const double WidestId = 90;

    /// <param name="project">A valid project.</param>
    /// <param name="schedule">It may cover only some of the activities, as the stages of a rule do.</param>
    /// <param name="cause">With no schedule, only its activities are shown.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="baseline">The earlier plan, in a replan.</param>
    /// <param name="showsIds">Whether ids get a column before the names, if there is room.</param>
    /// <param name="cancellation">Stops the layout, and the tables that are made from it.</param>
    public PlanLayout(
        Project project, Schedule? schedule, Cause? cause, int width, Schedule? baseline = null,
        bool showsIds = false, CancellationToken cancellation = default)
    {
        (Project, Schedule, Cause, Width, Cancellation) = (project, schedule, cause, width, cancellation);
        Times = new ProjectTimes(project, cancellation);
        Earlier = EarlierPlan.Read(schedule is null ? null : baseline, Times);
        var isSketch = schedule is null && cause is not null;
        Activities = isSketch ? CauseSketch.Rows(project, cause!, Times) : ScheduledRows();
        Rows = isSketch ? [.. Activities] : RowOrder.Of(project, Times.Reader.Groups, Activities, schedule);
        Colours = new(project, Activities);
        var named = Activities.Where(row => showsIds && !IsNarrow && row.Name != row.Id);
        IdWidth = named.Max(row => (double?)Math.Min(WidestId, Math.Ceiling(Lettering.Width(row.Id))) + 8) ?? 0;

        var widths = Rows.Select(row => Indent(row) + (Lettering.Width(row.Name) * (row is GroupLine ? 1.2 : 1)))
            .Concat(project.Resources.Select(resource => Chart.Margin + Lettering.Width(Captions.Name(resource))));
        var room = IdWidth + Math.Min(50 + (width * 0.3), 100 + (width * 0.2));
        var left = Math.Round(Math.Clamp(widths.DefaultIfEmpty().Max() + 14, 104, room));
        var (first, last) = Extent();
        Time = new Scale(first, last, left, width - 14);
        (Timescale, Flags) = (new(Times.Timeline, Time), new(Marks(), Time, width));
    }

    public Project Project { get; }

    public Schedule? Schedule { get; }

    public Cause? Cause { get; }

    public int Width { get; }

    public CancellationToken Cancellation { get; }

    public ProjectTimes Times { get; }

    /// <summary>The baseline, by activity id. Empty if this is no replan.</summary>
    public Dictionary<string, ScheduledActivity> Earlier { get; }

    public List<ActivityLine> Activities { get; }

    /// <summary>The activities and their groups, with none folded.</summary>
    public List<PlanRow> Rows { get; }

    public PartnerColours Colours { get; }

    /// <summary>The room for ids before the names. It is 0 if they are not shown.</summary>
    public double IdWidth { get; }

    /// <summary>Periods to pixels. The labels go to the left of it.</summary>
    public Scale Time { get; }

    public Timescale Timescale { get; }

    public Flags Flags { get; }

    /// <summary>The status date.</summary>
    public int? Today => Schedule is { HasStatusPeriod: true } ? Schedule.StatusPeriod : Times.Reader.Today;

    public bool IsNarrow => Width < 600;

    public bool Shows(double period) => period >= Time.Low && period <= Time.High;

    /// <summary>Where a row's name begins.</summary>
    public double Indent(PlanRow row) =>
        Chart.Margin + IdWidth + (Math.Min(row.Depth, DeepestIndent) * (IsNarrow ? 7 : 11));

    /// <summary>The vertical lines at the time scale's labels and at the flags.</summary>
    public void WriteGrid(Markup svg, double top, double bottom)
    {
        Timescale.WriteGrid(svg, top, bottom);
        Flags.WriteRules(svg, top, bottom);
    }

    /// <summary>The times to flag.</summary>
    public IEnumerable<TimeMark> Marks()
    {
        if (Cause is { HasWorkableDeadline: true, WorkableDeadline: var workable })
        {
            yield return new("workable", $"Works by {Times.Finish(workable)}", workable);
        }

        if (Times.Deadline is { } deadline)
        {
            yield return new("deadline", $"Deadline {Times.Finish(deadline)}", deadline);
        }

        if (Times.Due is { } due)
        {
            yield return new("due", $"Due {Times.Finish(due)}", due);
        }

        if (Today is > 0 and var today)
        {
            yield return new("today", $"Status date {Times.First(today, today + 1L)}", today);
        }
    }

    private List<ActivityLine> ScheduledRows()
    {
        var work = (Schedule?.Activities ?? [])
            .DistinctBy(work => work.ActivityId).ToDictionary(work => work.ActivityId);
        var atFault = Cause is null ? [] : CauseSketch.ActivityIds(Cause).ToHashSet();
        return [.. Project.Activities.Select((activity, i) =>
            new ActivityLine(i, activity, work.GetValueOrDefault(activity.Id), atFault.Contains(activity.Id)))];
    }

    private (double First, double Last) Extent()
    {
        var marks = new List<int?>();
        foreach (var row in Activities)
        {
            var earlier = Earlier.GetValueOrDefault(row.Id);
            marks.AddRange([row.Work?.Start, row.Work?.Finish, earlier?.Start, earlier?.Finish]);
            marks.Add(row.AtFault ? Times[row.Index].LatestFinish : null);
        }

        if (Cause is not null)
        {
            marks.AddRange([Times.Deadline, Cause.HasWorkableDeadline ? Cause.WorkableDeadline : null]);
            marks.AddRange(Cause.HasStart && Cause.HasFinish ? [Cause.Start, Cause.Finish] : [0]);
        }

        double first = marks.Min() ?? 0;
        double last = marks.Max() ?? Times.Deadline ?? Times.Due ?? (20.0 * Times.Timeline.TicksADay);
        var span = Math.Max(1, last - first);

        // Time 0 and the flags are shown unless that would squeeze the work into a corner.
        var flagged = Marks().Select(mark => (double)mark.Period).Where(period => period - last <= 2 * span);
        return (first > 0 && first <= span / 2 ? 0 : first, flagged.Append(last).Append(first + 1).Max());
    }
}
