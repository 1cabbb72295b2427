using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;
using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>A valid project's times as periods, however they were given, and periods as people read them.</summary>
internal sealed class ProjectTimes
{
    private readonly Engine.Project? read;

    public ProjectTimes(Project project)
    {
        // Faults have been reported before anything is drawn.
        var reader = new ProjectReader(project, new FaultList());
        (read, Timeline, Groups) = (reader.Project, reader.Dates.Timeline, reader.Groups);
    }

    public Timeline Timeline { get; }

    public Breakdown Groups { get; }

    public int? Deadline => read?.Deadline;

    public int? Due => read?.Due?.Period;

    public bool HasDates => Timeline.HasDates;

    /// <summary>An activity as the engine has it, with its group's links and window.</summary>
    public Engine.Activity this[int activity] => read!.Activities[activity];

    public DateOnly? Day(int period) => Timeline.First(period, period + 1L)?.Day;

    public string Start(int start) => Describe(Timeline.First(start, start + 1L), start);

    public string Finish(int finish) => Describe(Timeline.Last(finish), finish);

    /// <summary>When work begins, which for a milestone is when it ends.</summary>
    public string First(int start, int finish) => Describe(Timeline.First(start, finish), start);

    public string Span(int start, int finish) => start == finish
        ? Finish(finish)
        : $"{Start(start)} to {Finish(finish)}";

    private static string Describe(Moment? time, int period) =>
        time is { } moment ? $"{Captions.Day(moment.Day)} {moment.Time}".TrimEnd() : Captions.Number(period);
}
