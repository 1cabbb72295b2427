using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>
/// A well-formed project: references are valid positions, amounts are not negative, links form no cycle, and every time
/// is at most <see cref="MaxPeriod"/>. <see cref="SerialLength"/> is too, unless there are calendars, and each calendar
/// has some work in its usual week. Such a project may still have no schedule.
/// </summary>
internal sealed record Project(ImmutableArray<Resource> Resources, ImmutableArray<Activity> Activities)
{
    /// <summary>Small enough that a sum of four times fits an <see cref="int"/>.</summary>
    public const int MaxPeriod = 500_000_000;

    /// <summary>Later than any schedule needs, and safe to add a duration or a lag to.</summary>
    public const int Never = 3 * MaxPeriod;

    /// <summary>The activities, each after its predecessors. To change the links, use <see cref="Relinked"/>.</summary>
    public ImmutableArray<int> Order { get; private init; } = Precedence.Sort(Activities);

    public int? Deadline { get; init; }

    public double HoldingRate { get; init; }

    /// <summary>For each working period from 0 to the handover.</summary>
    public double Overhead { get; init; }

    public DueDate? Due { get; init; }

    /// <summary>
    /// Holding, overhead, lateness and idle time are charged for the working periods of this calendar.
    /// </summary>
    public Calendar Calendar { get; init; }

    /// <summary>Whether equally good schedules are placed as early as they can be.</summary>
    public bool IsPlacedEarly { get; init; }

    /// <summary>Whether work goes late even where nothing is gained by that.</summary>
    public bool IsPlacedLate { get; init; }

    /// <summary>The rank correlation between the durations of any two activities, from 0 to 1.</summary>
    public double Correlation { get; init; }

    /// <summary>Whether work in a simulated run may start before its planned start.</summary>
    public bool StartsWhenReady { get; init; }

    public ImmutableArray<RiskEvent> Events { get; init; } = [];

    public bool IsUncertain =>
        !Events.IsEmpty || Activities.Any(activity => activity.Modes.Any(mode => mode.Uncertainty is not null));

    public bool HasHire => Resources.Any(resource => resource.Hire is not null);

    public bool HasMaxLags => Activities.Any(activity => !activity.MaxLags.IsEmpty);

    public bool HasCosts => Overhead > 0 || Due?.LatenessCost > 0 || HasHire || Activities.Any(activity =>
        activity.Due?.LatenessCost > 0 ||
        activity.Links.Any(link => link.Overlaps?.Any(overlap => overlap.Cost > 0) == true) ||
        activity.Modes.Any(mode => StaticCost(mode) > 0 ||
            (mode.Partner is { } partner && Partners[partner].EngagementCost > 0) ||
            (mode.Measure is { } measure && Measures[measure].SetupCost > 0)));

    /// <summary>What finishing at 0 would earn.</summary>
    public double GreatestBonus => Due is { } due ? due.EarlyBonus * Calendar.Worked(due.Period) : 0;

    public ImmutableArray<Partner> Partners { get; init; } = [];

    public int? MaxPartners { get; init; }

    /// <summary>The ids of the packages.</summary>
    public ImmutableArray<string> Packages { get; init; } = [];

    public ImmutableArray<Measure> Measures { get; init; } = [];

    /// <summary>The same project with other activities, whose links may differ.</summary>
    public Project Relinked(ImmutableArray<Activity> activities) =>
        this with { Activities = activities, Order = Precedence.Sort(activities) };

    /// <summary>What a mode costs before holding: the paper's equation 6.</summary>
    public double StaticCost(Mode mode) => StaticCost(mode, Resources.AsSpan());

    /// <inheritdoc cref="StaticCost(Mode)"/>
    public static double StaticCost(Mode mode, ReadOnlySpan<Resource> resources)
    {
        var cost = mode.FixedCost;
        foreach (var (k, amount) in mode.Demands)
        {
            cost += amount * resources[k].UnitCost * (resources[k].IsRenewable ? mode.Duration : 1);
        }

        // A measure's fixed cost may offset its demands, and rounding must not take the sum below 0.
        return Math.Max(0, cost);
    }

    /// <summary>What each period of a mode's work adds to its static cost.</summary>
    public double Rate(Mode mode) =>
        mode.Demands.Sum(
            one => Resources[one.Resource].IsRenewable ? one.Amount * Resources[one.Resource].UnitCost : 0);

    /// <summary>
    /// The time needed to do one activity after another, each in its longest mode and after its longest lag.
    /// </summary>
    public static long SerialLength(ImmutableArray<Activity> activities)
    {
        var length = 0L;
        foreach (var activity in activities)
        {
            length += activity.Modes.Aggregate(0, (longest, mode) => Math.Max(longest, mode.Duration));
            var lag = 0;
            foreach (var link in activity.Links)
            {
                lag = Math.Max(lag, link.Lags(activities).Most);
            }

            // A maximum lag below 0 keeps the other activity waiting.
            foreach (var most in activity.MaxLags)
            {
                length -= Math.Min(0, most.Lag);
            }

            length += lag;
        }

        return length;
    }
}
