using System.Collections.Immutable;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>
/// A mode in the search's direction of time. It costs <c>Base</c>, and <c>Weight</c> for each working period before its
/// start. With calendars its duration is only the mean time from start to finish, by which moves are chosen.
/// </summary>
internal readonly record struct SearchMode(int Duration, int Release, int Due, double Base, double Weight);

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
        LatestTime = (source.IsFreeToShift && source.IsSerial ? 0 : Horizon) + source.SerialLength;
        Modes = source.Modes.Select(Describe);
        Dues = [.. Enumerable.Range(0, Count).Select(LastDue)];
        TimeScale = Math.Max(1, (int)(Modes.Items.ToArray().Average(mode => (double)mode.Duration) / 4));
        CostScale = objective == Objective.Makespan ? TimeScale : TypicalCost();
        Calendars = new(source, isMirrored);
        (Network, Calendar) = (Calendars.Network, Calendars.Own);
        ReadyTimes = new(Network, source);
        (Capacity, Demands) = Renewables.Of(this);
    }

    public Instance Source { get; }

    public Objective Objective { get; }

    public bool IsMirrored { get; }

    public Tuning Tuning { get; }

    public int Count { get; }

    /// <inheritdoc cref="Instance.Horizon"/>
    public int Horizon { get; }

    /// <summary>With no calendars, no schedule that the search tries ends later, however late it is.</summary>
    public int LatestTime { get; }

    /// <summary>Whether free capacity is small enough to hold period by period.</summary>
    public bool HasFewPeriods =>
        !Source.HasCalendars && LatestTime <= (96L * Count) + 4096 && (long)LatestTime * Capacity.Resources <= 1 << 24;

    /// <summary>
    /// Placing an activity among steps takes about twice as long as among periods, and calendars double that.
    /// </summary>
    public int PlacementWork => HasFewPeriods ? 1 : Source.HasCalendars ? 4 : 2;

    /// <summary>A short time, whether periods are days or minutes: a quarter of the mean duration.</summary>
    public int TimeScale { get; }

    /// <summary>The size of a typical change of cost. Temperatures and penalty weights are multiples of it.</summary>
    public double CostScale { get; }

    public Rows<SearchMode> Modes { get; }

    /// <summary>By activity, the last finish that its window allows any of its modes.</summary>
    public int[] Dues { get; }

    public SearchCalendars Calendars { get; }

    /// <summary>Weights count its working periods.</summary>
    public Calendar Calendar { get; }

    public Network Network { get; }

    public ReadyTimes ReadyTimes { get; }

    public FreeCapacity Capacity { get; }

    /// <summary>What each mode takes of <see cref="Capacity"/>, in rising order of resource.</summary>
    public Rows<Demand> Demands { get; }

    /// <summary>Turns a start in the project's time into one in the search's, or back.</summary>
    public int Convert(int start, int duration) => IsMirrored ? Horizon - start - duration : start;

    /// <summary>What it costs to hand over at a time in the search's direction, other than in holding.</summary>
    public double HandoverCost(int origin) =>
        Objective == Objective.Cost ? Source.CostOfHandover(Convert(origin, 0)) : 0;

    /// <summary>The schedule in the project's time. If it is free to shift, it starts at 0.</summary>
    public Schedule ToSchedule(ReadOnlySpan<ActivityState> activities)
    {
        var assignments = ImmutableArray.CreateBuilder<Assignment>(Count);
        foreach (ref readonly var activity in activities)
        {
            ref readonly var mode = ref Source.Modes.Item(activity.Mode);
            assignments.Add(new(mode.Position, Convert(activity.Start, activity.Duration)));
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
        var meanDuration = 4 * TimeScale * Source.Calendar.Density;
        var total = Source.Selectors.Fees().Sum() + (Source.HandoverCost.RateAt(int.MaxValue) * meanDuration);
        for (var j = 0; j < Count; j++)
        {
            double least = double.MaxValue, most = 0, delay = 0;
            foreach (ref readonly var mode in Modes[j])
            {
                (least, most) = (Math.Min(least, mode.Base), Math.Max(most, mode.Base));
                delay = mode.Weight * mode.Duration * Source.Calendar.Density;
            }

            total += most - least + delay + (Source.LatenessCost(j).RateAt(int.MaxValue) * meanDuration);
        }

        return total > 0 ? total / Count : 1;
    }

    private int LastDue(int j)
    {
        var due = 0;
        foreach (ref readonly var mode in Modes[j])
        {
            due = Math.Max(due, mode.Due);
        }

        return due;
    }

    private SearchMode Describe(CompiledMode mode)
    {
        var window = Source.Windows[mode.Activity].Until(Horizon);
        var (release, due) = (window.ReleaseOf(mode.Timing), window.Due(mode.Timing));
        var duration = (int)Math.Min(mode.Duration / mode.Calendar.Density, Project.MaxPeriod);
        (release, due) = IsMirrored ? (Horizon - due, Horizon - release) : (release, due);
        if (Objective == Objective.Cost)
        {
            var holding = Source.Holding;
            return new(duration, release, due, holding.Total(mode.Cost, wait: 0), holding.PerPeriod(mode.Cost));
        }

        // Most moves leave the makespan as it is, so it cannot guide the search alone. Modes that use little, and
        // early starts, leave room for the moves that do shorten it.
        double load = 0;
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            load += (double)amount / Math.Max(amount, Source.Resources[k].Capacity);
        }

        var guide = ((Tuning.LoadCost * load) + DurationCost) * duration;
        return new(duration, release, due, guide, Tuning.StartCost / Source.Calendar.Density);
    }
}
