using Mmrcps.Planning.Requests;
using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>A valid project's times as periods, however they were given, and periods as people read them.</summary>
internal sealed class ProjectTimes
{
    // Faults have been reported before anything is drawn, so their places do not matter.
    private static readonly Place Anywhere = new("project");
    private readonly DateReader dates;

    public ProjectTimes(Project project)
    {
        dates = new DateReader(project.Calendar, new FaultList());
        Deadline = dates.By(Anywhere, project.HasDeadline ? project.Deadline : null, project.DeadlineDate);
    }

    public int? Deadline { get; }

    public bool HasDates => dates.Calendar is not null;

    public string Unit => HasDates ? "working days" : "periods";

    public int? EarliestStart(Activity activity) =>
        dates.From(Anywhere, activity.HasEarliestStart ? activity.EarliestStart : null, activity.EarliestStartDate);

    public int? LatestFinish(Activity activity) =>
        dates.By(Anywhere, activity.HasLatestFinish ? activity.LatestFinish : null, activity.LatestFinishDate);

    public int? PinnedStart(Activity activity) => activity.Pin is { } pin
        ? dates.On(Anywhere, pin.HasStart ? pin.Start : null, pin.StartDate, isMilestone: false)
        : null;

    public DateOnly? Day(int period) => dates.Calendar?.DayOf(period);

    public string Start(int start) => Describe(Day(start), start);

    public string Finish(int finish) => Describe(dates.Calendar?.LastDay(finish), finish);

    public (string Start, string Finish) Ends(int start, int finish) =>
        (start == finish ? Finish(finish) : Start(start), Finish(finish));

    public string Span(int start, int finish) =>
        start == finish ? Finish(finish) : $"{Start(start)} to {Finish(finish)}";

    private static string Describe(DateOnly? day, int period) =>
        day is null ? Captions.Number(period) : Captions.Day(day.Value);
}
