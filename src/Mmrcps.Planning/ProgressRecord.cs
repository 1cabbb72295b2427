using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning;

/// <summary>Writes the progress that is taken as planned into the project, which then needs no baseline.</summary>
internal static class ProgressRecord
{
    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static V1.Project Write(V1.RecordProgressRequest request, CancellationToken cancellation)
    {
        var faults = new FaultList(cancellation);
        var reader = new ProjectReader(request.Project, faults);
        faults.ThrowIfAny();
        if (reader.Today is null)
        {
            faults.Add(new("project.status_date"), "A status date is needed, up to which the plan was followed.");
        }

        if (request.Baseline is null)
        {
            faults.Add(new("baseline"), "The plan that was followed is needed.");
        }

        var baseline = NamedBaseline.Read(request.Baseline ?? new(), reader, faults, "baseline");
        faults.ThrowIfAny();
        var status = new Status(StatedPlan.Of(reader, null), baseline, isAsPlanned: true, faults);
        faults.ThrowIfAny();

        var project = request.Project.Clone();
        foreach (var (j, work) in status.Begun)
        {
            var activity = project.Activities[j];
            if (activity.Progress is { } stated && !IsOnlyRemaining(stated))
            {
                continue;
            }

            activity.Progress = ProgressOf(work, status.Timeline);

            // Days that were taken off are no mode of the project's, so they cannot be pinned.
            if (work.Mode > 0 && !reader.Offers.IsShortening)
            {
                (activity.Pin ??= new()).ModeId = status.Planned.Activities[j].Modes[work.Mode].Id;
            }
        }

        return project;
    }

    /// <summary>Progress that has only a remaining duration takes its start from the baseline.</summary>
    private static bool IsOnlyRemaining(V1.Progress stated) => stated is
    {
        HasActualStart: false, ActualStartDate: "", HasActualFinish: false, ActualFinishDate: "",
        PercentComplete: 0,
    };

    private static V1.Progress ProgressOf(BegunWork work, Timeline timeline)
    {
        var progress = timeline.HasDates
            ? new V1.Progress { ActualStartDate = timeline.FirstDate(work.Start, work.Finish ?? (work.Start + 1L)) }
            : new V1.Progress { ActualStart = work.Start };
        if (work.Finish is not { } finish)
        {
            progress.RemainingDuration = work.Remaining;
        }
        else if (timeline.HasDates)
        {
            progress.ActualFinishDate = timeline.LastDate(finish);
        }
        else
        {
            progress.ActualFinish = finish;
        }

        return progress;
    }
}
