using Mmrcps.V1;

namespace Mmrcps.Formats.Documents;

/// <summary>A schedule as a file states it, not yet checked against a project.</summary>
internal sealed class ScheduleDocument(Schedule schedule, IReadOnlyList<Remark> notes, Func<string[], Location> locate)
{
    public Schedule Schedule { get; } = schedule;

    /// <summary>What was left out or assumed. Show them all.</summary>
    public IReadOnlyList<Remark> Notes { get; } = notes;

    /// <summary>
    /// Where the file gives a field such as <c>options.baseline.activities[3].start</c>, whichever field of a request
    /// the schedule went into. For a path outside its activities it is the default.
    /// </summary>
    public Location Locate(string faultPath) => StepsOf(faultPath) is [_, ..] steps ? locate(steps) : default;

    /// <summary>A fault that validation found, in its place. In a sheet it names the activity.</summary>
    public Remark Place(string faultPath, string message) => new(Locate(faultPath), faultPath, message)
    {
        Subject = Locate(faultPath).Column > 0 ? FaultSubject.Of(Schedule, StepsOf(faultPath)) : null,
    };

    private static string[] StepsOf(string faultPath) =>
        [.. FieldPath.Split(faultPath).SkipWhile(step => step != "activities")];
}
