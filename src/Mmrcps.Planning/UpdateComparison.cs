using Mmrcps.Planning.Changes;
using Mmrcps.Planning.Requests;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning;

/// <summary>Compares two updates of a project, and says why its finish moved.</summary>
internal static class UpdateComparison
{
    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static V1.ChangesResponse Run(V1.ChangesRequest request, CancellationToken cancellation = default)
    {
        var old = new Update(request.OldProject, "old_", cancellation);
        var next = new Update(request.NewProject, "new_", cancellation);
        if (old.Timeline.HasDates != next.Timeline.HasDates)
        {
            throw new InvalidRequestException([new(
                $"{(old.Timeline.HasDates ? "new" : "old")}_project.calendar",
                "The other project has dates and this has none, so their finishes cannot be compared. Add a " +
                    "calendar.")]);
        }

        var analysis = new DelayAnalysis(old, next, cancellation);
        var causes = analysis.Run();
        return new()
        {
            FinishChange = causes.Sum(cause => cause.Periods),
            Causes = { causes.OrderByDescending(cause => Math.Abs(cause.Periods)) },
            OldUpdate = old.Write(),
            NewUpdate = next.Write(),
            PeriodsPerDay = next.Timeline.WorkADay,
            Notes = { Notes(old, next, analysis.Counts) },
        };
    }

    private static IEnumerable<string> Notes(Update old, Update next, Dictionary<V1.ChangeKind, int> counts)
    {
        if (counts[V1.ChangeKind.NewWork] == next.Plan.Project.Activities.Length)
        {
            yield return "The two have no activity id in common, so they may not be updates of one project.";
        }

        if (old.Timeline.Today is { } then && next.Timeline.Today is { } today &&
            new Translation(old.Timeline, next.Timeline).Start(then) > today)
        {
            yield return "The new project's status date is before the old one's. Check that they are in the right " +
                "order.";
        }

        var changes = counts.Where(count => count.Value > 0).Select(count => count.Key switch
        {
            V1.ChangeKind.Duration => $"{count.Value:N0} with a new duration",
            V1.ChangeKind.NewWork => $"{count.Value:N0} added",
            V1.ChangeKind.RemovedWork => $"{count.Value:N0} removed",
            V1.ChangeKind.Link => $"{count.Value:N0} with new links",
            _ => $"{count.Value:N0} with new constraints",
        }).ToList();
        if (changes.Count > 0)
        {
            yield return "The activities that changed, whether or not that moved the finish: " +
                $"{List(changes, one => one)}.";
        }

        if (old.HasLimits || next.HasLimits)
        {
            yield return "Limits on resources and maximum lags are left out, so a solve may end later than these " +
                "dates.";
        }
    }
}
