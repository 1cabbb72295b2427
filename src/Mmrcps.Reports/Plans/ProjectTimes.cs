using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;
using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>A valid project's times as periods, however they were given, and its timeline's dates in words.</summary>
internal sealed class ProjectTimes(Project project, CancellationToken cancellation = default)
{
    /// <summary>Faults have been reported before anything is drawn.</summary>
    public ProjectReader Reader { get; } = new(project, new FaultList(cancellation));

    public Timeline Timeline => Reader.Dates.Timeline;

    /// <summary>Whether every cost of the project is a number of days taken off.</summary>
    public bool CostsAreDays => Reader.Offers.IsShortening;

    public int? Deadline => Reader.Project?.Deadline;

    public int? Due => Reader.Project?.Due?.Period;

    public bool HasDates => Timeline.HasDates;

    /// <summary>An activity as the engine has it, with its group's links and window.</summary>
    public Engine.Activity this[int activity] => Reader.Project!.Activities[activity];

    /// <summary>The calendar of a row's mode. Its float is counted on that calendar too.</summary>
    public Engine.Calendar CalendarOf(ScheduledActivity work) =>
        Reader.ActivityIds.TryFind(work.ActivityId, out var j) &&
        this[j].Modes.FirstOrDefault(mode => mode.Id == work.ModeId) is { } taken
            ? taken.Calendar
            : Timeline.Work;

    /// <summary>The float that a table shows: the total float, or by how much the work misses a date.</summary>
    public static int FloatOf(ScheduledActivity work) => work.DueFloat < 0 ? work.DueFloat : work.TotalFloat;

    /// <summary>When the work would finish if it used all of its total float.</summary>
    public int EndOfFloat(ScheduledActivity work)
    {
        var calendar = CalendarOf(work);
        return calendar.EndOf(calendar.Worked(work.Finish) + work.TotalFloat);
    }

    /// <summary>A length of working time for a table's cell: "3 days" for "3 working days".</summary>
    public string ShortLength(int periods) =>
        Timeline.Length(periods).Replace("working ", "", StringComparison.Ordinal);

    public DateOnly? Day(int period) => Timeline.First(period, period + 1L)?.Day;

    /// <summary>When work begins, which for a milestone is when it ends.</summary>
    public string First(int start, long finish) => Captions.When(Timeline.First(start, finish), start);

    public string Finish(int finish) => Captions.When(Timeline.Last(finish), finish);

    public DateRange Of(ScheduledActivity work) => Of(work.Start, work.Finish, work.StartDate, work.FinishDate);

    public DateRange Of(ScheduledGroup group) => Of(group.Start, group.Finish, group.StartDate, group.FinishDate);

    public DateRange Of(Schedule plan) => Of(plan.Start, plan.Finish, plan.StartDate, plan.FinishDate);

    /// <summary>Such as "3 working days later". Empty if the times are the same.</summary>
    public string Shift(int from, int to) =>
        to > from ? $"{Timeline.Between(from, to)} later" : to < from ? $"{Timeline.Between(to, from)} earlier" : "";

    /// <summary>Names the time that a risk is measured against.</summary>
    public string NameOf(int target) => target == Deadline ? "Deadline" : target == Due ? "Due" : "Planned";

    /// <summary>
    /// A stated date overrides the period, since work that really fell on a day off has no period of its own.
    /// </summary>
    private DateRange Of(int start, int finish, string first, string last) => new(
        new(start, finish),
        Moment.Parse(first) ?? Timeline.First(start, finish),
        Moment.Parse(last) ?? Timeline.Last(finish));
}
