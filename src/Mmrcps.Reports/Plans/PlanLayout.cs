using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>The rows and the time scale that a plan's charts share, so that they line up one above the other.</summary>
internal sealed class PlanLayout
{
    private readonly Dictionary<string, int> colours;

    /// <param name="project">A valid project.</param>
    /// <param name="schedule">It may cover only some of the activities, as the stages of a rule do.</param>
    /// <param name="cause">With no schedule, only its activities are shown.</param>
    /// <param name="width">In pixels.</param>
    public PlanLayout(Project project, Schedule? schedule, Cause? cause, int width)
    {
        (Project, Schedule, Cause, Width) = (project, schedule, cause, width);
        Times = new ProjectTimes(project);
        colours = project.Partners.Index()
            .ToDictionary(entry => entry.Item.Id, entry => 1 + (entry.Index % (Chart.Colours - 1)));
        Rows = schedule is null && cause is not null ? CauseSketch.Rows(project, cause, Times) : ScheduledRows();

        var names = Rows.Select(row => Captions.Name(row.Activity)).Concat(project.Resources.Select(r => r.Id));
        var widest = names.Select(name => Lettering.Width(name)).DefaultIfEmpty().Max();
        var left = Math.Round(Math.Clamp(widest + 26, 104, 80 + (width * 0.19)));
        var (first, last) = Extent();
        Time = new Scale(first, last, left, width - 20);
        var gap = Math.Max(Times.HasDates ? 56 : 36, Lettering.Width(Captions.Number(last)) + 16);
        Ticks = Time.Ticks(gap, whole: true);
    }

    public Project Project { get; }

    public Schedule? Schedule { get; }

    public Cause? Cause { get; }

    public int Width { get; }

    public ProjectTimes Times { get; }

    public List<PlanRow> Rows { get; }

    /// <summary>Periods to pixels. The labels go to the left of it.</summary>
    public Scale Time { get; }

    public List<double> Ticks { get; }

    /// <summary>A partner keeps one colour from plan to plan. Our own work has colour 0.</summary>
    public int ColourOf(string partnerId) => colours.GetValueOrDefault(partnerId);

    public bool Shows(double period) => period >= Time.Low && period <= Time.High;

    /// <summary>The vertical lines at the ticks and the deadline.</summary>
    public void WriteGrid(Markup svg, double top, double bottom)
    {
        svg.Add($"<path class='grid' d='");
        Ticks.ForEach(tick => svg.Add($"M{Time[tick]} {top}V{bottom}"));
        svg.Add($"'/>\n");
        if (Times.Deadline is { } deadline && Shows(deadline))
        {
            svg.Add($"<path class='deadline' d='M{Time[deadline]} {top}V{bottom}'/>\n");
        }
    }

    private List<PlanRow> ScheduledRows()
    {
        var work = (Schedule?.Activities ?? [])
            .DistinctBy(work => work.ActivityId).ToDictionary(work => work.ActivityId);
        var atFault = Cause is null ? [] : CauseSketch.ActivityIds(Cause).ToHashSet();
        return [.. Project.Activities.Select((activity, i) =>
            new PlanRow(i, activity, work.GetValueOrDefault(activity.Id), atFault.Contains(activity.Id)))];
    }

    private (double First, double Last) Extent()
    {
        var marks = new List<int?>();
        foreach (var row in Rows)
        {
            marks.AddRange([row.Work?.Start, row.Work?.Finish, row.AtFault ? Times[row.Index].LatestFinish : null]);
        }

        if (Cause is not null)
        {
            marks.AddRange([Times.Deadline, Cause.HasWorkableDeadline ? Cause.WorkableDeadline : null]);
            marks.AddRange(Cause.HasStart && Cause.HasFinish ? [Cause.Start, Cause.Finish] : [0]);
        }

        double first = marks.Min() ?? 0, last = marks.Max() ?? Times.Deadline ?? 10;
        var span = Math.Max(1, last - first);

        // Time 0 and the deadline are shown unless that would squeeze the work into a corner.
        first = first > 0 && first <= span / 2 ? 0 : first;
        last = Times.Deadline is { } deadline && deadline > last && deadline - last <= 2 * span ? deadline : last;
        return (first, Math.Max(last, first + 1));
    }
}
