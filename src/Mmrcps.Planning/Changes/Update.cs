using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Changes;

/// <summary>One of the two projects that are compared, with only what decides its early dates.</summary>
internal sealed class Update
{
    /// <param name="source">The project.</param>
    /// <param name="prefix">What its field's name has before "project".</param>
    /// <param name="cancellation">Stops it with an exception.</param>
    /// <exception cref="InvalidRequestException">It has faults.</exception>
    public Update(V1.Project? source, string prefix, CancellationToken cancellation)
    {
        try
        {
            var faults = new FaultList(cancellation);
            Reader = new(source, faults);
            faults.ThrowIfAny();
        }
        catch (InvalidRequestException invalid)
        {
            throw new InvalidRequestException([.. invalid.Faults.Select(one => one with { Path = prefix + one.Path })]);
        }

        var stated = StatedPlan.Of(Reader, today: null);
        var project =
            new Project([], [.. stated.Project.Activities.Select(Bare)]) { Calendar = stated.Project.Calendar };
        Plan = stated with { Project = project, Offers = null };
        Early = EarlySchedule.Of(Plan, cancellation);
    }

    public ProjectReader Reader { get; }

    public StatedPlan Plan { get; }

    public EarlySchedule Early { get; }

    public Timeline Timeline => Early.Status.Timeline;

    /// <summary>Whether a solve of it could end later than its links and dates alone say.</summary>
    public bool HasLimits => Reader.Project!.HasMaxLags ||
        Engine.Instances.ModeCompiler.AmpleResources(Reader.Project!).Zip(Reader.Resources.All)
        .Any(resource => resource is (false, { IsRenewable: true, Capacity: < int.MaxValue }));

    public V1.Update Write() => new()
    {
        Finish = Early.Finish,
        FinishDate = Timeline.LastDate(Early.Finish),
        StatusDate = Timeline.Today is { } today ? Timeline.FirstDate(today, today + 1L) : "",
        DrivingPath = { Early.DrivingPath.Where(j => !Early.IsFinished(j)).Select(j => Plan.Project.Activities[j].Id) },
    };

    private static Activity Bare(Activity activity)
    {
        var mode = activity.Modes[activity.PinnedMode ?? 0];
        return new(
            activity.Id,
            [new(mode.Id, mode.Duration, 0, []) { Calendar = mode.Calendar, Moments = mode.Moments }],
            [.. activity.Links.Select(link => link.Eased(0))])
        {
            EarliestStart = activity.EarliestStart,
            EarliestFinish = activity.EarliestFinish,
            PinnedStart = activity.PinnedStart,
        };
    }
}
