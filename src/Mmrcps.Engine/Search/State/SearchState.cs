using System.Diagnostics;
using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// The solution that a search works on: an activity list, in which each comes after its predecessors, with a mode and a
/// start for each. It always keeps links and capacities. It may be late, overspend or switch on too many selectors, at
/// a penalty.
/// </summary>
/// <remarks>
/// Nothing else writes to it. A move proposes changes and then calls <see cref="TryMove"/>, which keeps them all or
/// undoes them all. This file holds the solution. The others hold the move being tried, the sweep and decoding.
/// </remarks>
internal sealed partial class SearchState
{
    private readonly Rows<SearchMode> modes;
    private readonly Calendar calendar;
    private readonly ActivityState[] activities;
    private readonly int[] order;
    private readonly int[] positions;

    // By activity, its last start and finish that could be on time.
    private readonly Interval[] last;
    private readonly ModePenalties totals;
    private readonly Decoder decoder;
    private double handoverCost;

    /// <param name="instance">The project, and the direction and objective to work in.</param>
    /// <param name="profile">How to hold free capacity. It has no effect on the result.</param>
    /// <param name="work">Counts the effort.</param>
    /// <param name="seed">Seeds the modes that activities adapt.</param>
    public SearchState(SearchInstance instance, ProfileKind profile, WorkCounter work, ulong seed)
    {
        var count = instance.Count;
        (Instance, Targets, Work, Penalties) = (instance, new(instance), work, new(instance));
        (modes, calendar) = (Targets.Modes, instance.Calendar);
        (activities, order, positions) = (new ActivityState[count], [.. instance.Network.Order], new int[count]);
        (proposals, orderBefore, last) = (new int[count], new int[count], new Interval[count]);
        (earliestFrom, weightFrom) = (new int[count + 1], new double[count + 1]);
        totals = new(instance, Penalties);
        decoder = Decoder.For(this, profile, new ModeAdaptation(this, seed));
    }

    public SearchInstance Instance { get; }

    public Penalties Penalties { get; }

    public WorkCounter Work { get; }

    public DueTargets Targets { get; }

    public ReadOnlySpan<ActivityState> Activities => activities;

    public ReadOnlySpan<int> Order => order;

    /// <summary>Nothing starts earlier. In mirrored time this is the handover, from which holding is counted.</summary>
    public int Origin { get; private set; }

    /// <summary>Work that finishes later is late.</summary>
    public int Limit { get; private set; }

    /// <summary>The sum of each activity's base cost, and its weight times the periods since the origin.</summary>
    public double ActivityCost { get; private set; }

    /// <summary>With the fees and the price of time, and without penalties.</summary>
    public double Cost => ActivityCost + totals.Fees + handoverCost + Targets.Cost;

    /// <summary>The sum over the activities.</summary>
    public long Lateness { get; private set; }

    public bool IsValid => Lateness == 0 && End == order.Length && totals.Tally.KeepsLimits;

    public bool HasBudgets => totals.HasBudgets;

    /// <summary>The activity at a position in the list.</summary>
    public ref readonly ActivityState this[int position] => ref activities.At(order.At(position));

    public ref readonly ActivityState Of(int activity) => ref activities.At(activity);

    public int ActivityAt(int position) => order.At(position);

    public int PositionOf(int activity) => positions.At(activity);

    public bool IsOn(int selector) => totals.Tally.IsOn(selector);

    public int Finish()
    {
        var finish = 0;
        foreach (ref readonly var activity in Activities)
        {
            finish = Max(finish, activity.Finish);
        }

        return finish;
    }

    public Schedule ToSchedule() => Instance.ToSchedule(activities);

    /// <summary>
    /// Checks the running cost of a search for cost. The search pays for any gap at the origin, and for lateness up to
    /// each target, so those are taken off first.
    /// </summary>
    [Conditional("DEBUG")]
    public void CheckCost()
    {
        var (source, first) = (Instance.Source, activities.Min(activity => activity.Start));
        if (Instance.Objective == Objective.Cost && End == order.Length && first <= Instance.Horizon)
        {
            var gap =
                activities.Sum(activity => modes.Item(activity.Mode).Weight) * calendar.WorkedWithin(Origin, first);
            var lateness = activities.Select((activity, j) =>
                source.LatenessCost(j).Of(Instance.Convert(activity.Start, 0), source.Calendar)).Sum();
            RunningCost.Check(
                source,
                ToSchedule(),
                Cost - gap - handoverCost + Instance.HandoverCost(first) - Targets.Cost + lateness);
        }
    }

    /// <inheritdoc cref="Penalties.ScaleLimits"/>
    public void ScaleLimitPenalties(double rise, double fall) => Penalties.ScaleLimits(totals.Tally, rise, fall);

    /// <summary>Its times mean nothing until each window has been opened.</summary>
    public void Load(InitialSolution solution)
    {
        var before = calendar.Worked(solution.Origin);
        var cost = solution.Activities.Sum(a => modes.Item(a.Mode).Base - (modes.Item(a.Mode).Weight * before));
        Become(solution.Activities, solution.Order, solution.Origin, cost);
        Targets.Reset(j => solution.Starts[j] ?? int.MaxValue);
    }

    public void Restore(Snapshot snapshot)
    {
        Become(snapshot.Activities, snapshot.Order, snapshot.Origin, snapshot.ActivityCost);
        Targets.Reset(j => activities[j].Start);
    }

    /// <summary>Sets the time by which everything must finish, and from it when each activity is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetLimit(int limit)
    {
        (Limit, Lateness) = (limit, 0);
        for (var p = order.Length - 1; p >= 0; p--)
        {
            var j = order[p];
            ref var activity = ref activities[j];
            activity.Due = Math.Min(limit, Instance.Dues[j]);
            foreach (ref readonly var arc in Instance.Network.Successors[j])
            {
                activity.Due = Math.Min(activity.Due, Instance.Calendars.LatestFinish(j, arc, last[arc.Other]));
            }

            (activity.LatestFinish, last[j]) = (activity.Due, Instance.Calendars.Last(j, activity.Due));
            activity.Lateness = Positive(activity.Finish - Math.Min(activity.Due, modes.Item(activity.Mode).Due));
            Lateness += activity.Lateness;
        }

        Work.Add(order.Length);
    }

    private void Become(ReadOnlySpan<ActivityState> states, ReadOnlySpan<int> list, int origin, double cost)
    {
        states.CopyTo(activities);
        list.CopyTo(order);
        (Origin, ActivityCost, handoverCost) = (origin, cost, Instance.HandoverCost(origin));
        totals.Reset(activities);
        SetLimit(Limit);
    }
}
