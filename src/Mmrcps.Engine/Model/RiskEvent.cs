using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>Something that may happen in a simulated run, independently of all else.</summary>
/// <param name="Id">As the caller named it.</param>
/// <param name="Probability">From 0 to 1.</param>
/// <param name="Activities">
/// The activities that it may delay, each listed once. With none, the event is only a cost.
/// </param>
/// <param name="Delay">How much longer each of them takes.</param>
/// <param name="Cost">Paid once if it happens.</param>
internal sealed record RiskEvent(
    string Id, double Probability, ImmutableArray<int> Activities, DelayRange Delay, double Cost = 0)
{
    /// <summary>If set, it strikes only work that is done in a mode with this id.</summary>
    public string? ModeId { get; init; }

    /// <summary>If set, it strikes only this partner's work.</summary>
    public int? Partner { get; init; }

    /// <summary>By activity, the events that may delay it.</summary>
    public static ILookup<int, RiskEvent> DelayingEach(Project project) => project.Events
        .Where(one => one is { Probability: > 0, Delay.Most: > 0 })
        .SelectMany(one => one.Activities, (one, j) => (Activity: j, Event: one))
        .ToLookup(pair => pair.Activity, pair => pair.Event);

    /// <summary>Whether the event applies to one of its activities when that is done in the given mode.</summary>
    public bool Strikes(Activity activity, Mode mode)
    {
        // A measure changes how a bid is worked, and does not shed the bid's risks.
        var present = activity.Modes[activity.PresentMode];
        var bid = mode.Measure is null ? mode : present.Measure is null ? present : activity.Modes[0];
        return !activity.IsFinished && (Partner is null || Partner == mode.Partner) &&
            (ModeId is null || ModeId == mode.Id || ModeId == bid.Id);
    }
}

/// <summary>A number of periods that is triangular over a range.</summary>
internal readonly record struct DelayRange(int Least, int Likely, int Most)
{
    public double Mean => ((double)Least + Likely + Most) / 3;

    /// <summary>The delay, to the nearest period, that a share of all draws keep within.</summary>
    public int Quantile(double share) => (int)(Uncertainty.Triangular(Least, Likely, Most, share) + 0.5);
}
