namespace Mmrcps.Engine.Confidence;

/// <summary>
/// Lets the optimiser see which bids are reliable and which work is threatened, by making each mode as long as it is
/// likely to be.
/// </summary>
internal static class Padding
{
    /// <summary>The project with padded durations at the same costs. Null if all would be padded alike.</summary>
    public static Project? Of(Project project, double confidence)
    {
        var threats = RiskEvent.DelayingEach(project);
        if (threats.Count == 0 && !project.Activities.Any(HasChoiceOfRange))
        {
            return null;
        }

        var padded = project with
        {
            Resources = [.. project.Resources.Select(resource => resource with { UnitCost = 0 })],
            Activities = [.. project.Activities.Select(Pad)],
        };
        return Project.SerialLength(padded.Activities) <= Project.MaxPeriod ? padded : null;

        Activity Pad(Activity activity, int j) => activity with
        {
            Modes = [.. activity.Modes.Select(mode => mode with
            {
                FixedCost = project.StaticCost(mode),

                // Work that is held to a date could not move to make room.
                Duration = activity is { PinnedStart: null, LatestFinish: null } && mode.Duration > 0
                    ? Length(mode, threats[j].Where(one => one.Strikes(activity, mode)), confidence)
                    : mode.Duration,
            })],
        };
    }

    private static int Length(Mode mode, IEnumerable<RiskEvent> threats, double confidence)
    {
        // Along a chain overruns partly cancel, so each duration needs less than the whole confidence.
        var drawn = (mode.Uncertainty ?? Uncertainty.None).Quantile(mode.Duration, 0.5 + ((confidence - 0.5) / 2));
        var length = Math.Clamp(drawn, 1, 10L * mode.Duration) + threats.Sum(one => Allowance(one, confidence));
        return (int)Math.Min(Math.Round(length), Project.MaxPeriod);
    }

    /// <summary>An event too likely to hope against needs room for its delay. A rarer one gets its mean.</summary>
    private static double Allowance(RiskEvent one, double confidence) => one.Probability > 1 - confidence
        ? one.Delay.Quantile(1 - ((1 - confidence) / one.Probability))
        : one.Probability * one.Delay.Mean;

    private static bool HasChoiceOfRange(Activity activity) =>
        activity.Modes.Where((_, m) => activity.MayTake(m)).DistinctBy(mode => mode.Uncertainty).Count() > 1;
}
