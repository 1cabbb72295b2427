namespace Mmrcps.Engine.Confidence;

/// <summary>Lets the optimiser see which bids are reliable, by making each as long as it is likely to be.</summary>
internal static class Padding
{
    /// <summary>The project with padded durations at the same costs. Null if there is no range to choose.</summary>
    public static Project? Of(Project project, double confidence)
    {
        // Along a chain overruns partly cancel, so each duration needs less than the whole confidence.
        var share = 0.5 + ((confidence - 0.5) / 2);
        var fits = Project.SerialLength(project.Activities) <= Project.MaxPeriod / 10;
        return !fits || !project.Activities.Any(HasChoiceOfRange) ? null : project with
        {
            Resources = [.. project.Resources.Select(resource => resource with { UnitCost = 0 })],
            Activities = [.. project.Activities.Select(Pad)],
        };

        Activity Pad(Activity activity) => activity with
        {
            Modes = [.. activity.Modes.Select(mode => mode with
            {
                FixedCost = project.StaticCost(mode),

                // Work that is held to a date could not move to make room.
                Duration = activity is { PinnedStart: null, LatestFinish: null } && mode.Uncertainty is { } range
                    ? Math.Clamp(range.Quantile(mode.Duration, share), Math.Sign(mode.Duration), 10 * mode.Duration)
                    : mode.Duration,
            })],
        };
    }

    private static bool HasChoiceOfRange(Activity activity) =>
        activity.Modes.Where((_, m) => activity.MayTake(m)).DistinctBy(mode => mode.Uncertainty).Count() > 1;
}
