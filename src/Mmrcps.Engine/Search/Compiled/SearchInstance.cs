using System.Collections.Immutable;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>A mode in the search's direction of time. It costs <c>Base + Weight * start</c>.</summary>
internal readonly record struct SearchMode(int Duration, int Release, int Due, double Base, double Weight);

/// <summary>What holds for an activity whatever its mode.</summary>
internal readonly record struct ActivityRange(int Shortest, int Longest, int Due);

/// <summary>
/// An instance set up for one objective, with time running forwards or mirrored about the horizon. In mirrored time the
/// holding cost is a weighted sum of starts, so placing each activity as early as it fits can reach an optimum. Modes
/// have the numbers that they have in the instance.
/// </summary>
internal sealed class SearchInstance
{
    /// <summary>For makespan, it makes the shorter of two modes that use as much the better.</summary>
    private const double DurationCost = 0.01;

    public SearchInstance(Instance source, Objective objective, bool isMirrored, Tuning? tuning = null)
    {
        (Source, Objective, IsMirrored, Tuning) = (source, objective, isMirrored, tuning ?? new());
        (Count, Horizon) = (source.Count, source.Horizon);
        LatestTime = (source.IsFreeToShift ? 0 : Horizon) + source.SerialLength;
        Modes = source.Modes.Select(Describe);
        Ranges = [.. Enumerable.Range(0, Count).Select(RangeOf)];
        TimeScale = Math.Max(1, (int)(Modes.Items.ToArray().Average(mode => (double)mode.Duration) / 4));
        CostScale = objective == Objective.Makespan ? TimeScale : TypicalCost();
        Network = isMirrored ? source.Network.Mirrored() : source.Network;
        ReadyTimes = new(Network);
        (Capacity, Demands) = Renewables.Of(this);
    }

    public Instance Source { get; }

    public Objective Objective { get; }

    public bool IsMirrored { get; }

    public Tuning Tuning { get; }

    public int Count { get; }

    /// <inheritdoc cref="Instance.Horizon"/>
    public int Horizon { get; }

    /// <summary>No schedule that the search tries ends later, however late it is.</summary>
    public int LatestTime { get; }

    /// <summary>Whether free capacity is small enough to hold period by period.</summary>
    public bool HasFewPeriods => LatestTime <= (96L * Count) + 4096 && (long)LatestTime * Capacity.Resources <= 1 << 24;

    /// <summary>Placing an activity among steps takes about twice as long as among periods.</summary>
    public int PlacementWork => HasFewPeriods ? 1 : 2;

    /// <summary>A short time, whether periods are days or minutes: a quarter of the mean duration.</summary>
    public int TimeScale { get; }

    /// <summary>The size of a typical change of cost. Temperatures and penalty weights are multiples of it.</summary>
    public double CostScale { get; }

    public Rows<SearchMode> Modes { get; }

    public ActivityRange[] Ranges { get; }

    public Network Network { get; }

    public ReadyTimes ReadyTimes { get; }

    public FreeCapacity Capacity { get; }

    /// <summary>What each mode takes of <see cref="Capacity"/>, in rising order of resource.</summary>
    public Rows<Demand> Demands { get; }

    /// <summary>Turns a start in the project's time into one in the search's, or back.</summary>
    public int Convert(int start, int duration) => IsMirrored ? Horizon - start - duration : start;

    /// <summary>The schedule in the project's time. If it is free to shift, it starts at 0.</summary>
    public Schedule ToSchedule(ReadOnlySpan<ActivityState> activities)
    {
        var assignments = ImmutableArray.CreateBuilder<Assignment>(Count);
        foreach (ref readonly var activity in activities)
        {
            ref readonly var mode = ref Source.Modes.Item(activity.Mode);
            assignments.Add(new(mode.Position, Convert(activity.Start, mode.Duration)));
        }

        var schedule = new Schedule(assignments.MoveToImmutable());
        return Source.IsFreeToShift ? schedule.Shifted(-schedule.Start()) : schedule;
    }

    /// <summary>
    /// The mean of what an activity's choice of mode is worth, plus a delay of its own length. Cost that no choice
    /// changes does not count.
    /// </summary>
    private double TypicalCost()
    {
        var total = Source.EngagementCosts.Sum();
        for (var j = 0; j < Count; j++)
        {
            double least = double.MaxValue, most = 0, delay = 0;
            foreach (ref readonly var mode in Modes[j])
            {
                (least, most) = (Math.Min(least, mode.Base), Math.Max(most, mode.Base));
                delay = mode.Weight * mode.Duration;
            }

            total += most - least + delay;
        }

        return total > 0 ? total / Count : 1;
    }

    private ActivityRange RangeOf(int j)
    {
        var (shortest, longest, due) = (int.MaxValue, 0, 0);
        foreach (ref readonly var mode in Modes[j])
        {
            (shortest, longest) = (Math.Min(shortest, mode.Duration), Math.Max(longest, mode.Duration));
            due = Math.Max(due, mode.Due);
        }

        return new(shortest, longest, due);
    }

    private SearchMode Describe(CompiledMode mode)
    {
        var window = Source.Windows[mode.Activity].Until(Horizon);
        var (release, due) = (window.Release, window.Due(mode.Duration));
        (release, due) = IsMirrored ? (Horizon - due, Horizon - release) : (release, due);
        if (Objective == Objective.Cost)
        {
            var holding = Source.Holding;
            return new(mode.Duration, release, due, holding.Total(mode.Cost, wait: 0), holding.PerPeriod(mode.Cost));
        }

        // Most moves leave the makespan as it is, so it cannot guide the search alone. Modes that use little, and
        // early starts, leave room for the moves that do shorten it.
        double load = 0;
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            load += (double)amount / Math.Max(amount, Source.Resources[k].Capacity);
        }

        var guide = ((Tuning.LoadCost * load) + DurationCost) * mode.Duration;
        return new(mode.Duration, release, due, guide, Tuning.StartCost);
    }
}
