using System.Collections.Immutable;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.State;

/// <summary>The modes and the activity list that a round starts from. Their times are still to be decoded.</summary>
/// <param name="Activities">Each has its mode, and lasts from 0.</param>
/// <param name="Order">The activity list.</param>
/// <param name="Origin">As in <see cref="SearchState.Origin"/>.</param>
internal sealed record InitialSolution(ActivityState[] Activities, int[] Order, int Origin)
{
    private const int RepairRounds = 60;

    /// <summary>
    /// Follows a warm start, which may be empty, partial or invalid. Where it says nothing, an activity takes the mode
    /// that is cheapest when a period costs <paramref name="periodCost"/>, and the most urgent goes first.
    /// </summary>
    public static InitialSolution From(ImmutableArray<Assignment?> warmStart, SearchState state, double periodCost)
    {
        var instance = state.Instance;
        var (activities, priorities) = (new ActivityState[instance.Count], new int[instance.Count]);
        var (origin, isComplete) = (int.MaxValue, true);
        for (var j = 0; j < instance.Count; j++)
        {
            var given = warmStart.IsEmpty ? null : warmStart[j];
            var kept = given is null ? null : instance.Source.Find(j, given.Value.Mode);
            activities[j] = InMode(instance, kept ?? Cheapest(instance, j, periodCost, _ => 0));
            isComplete &= kept is not null;

            // Work that the warm start lacks goes as soon as its predecessors have.
            priorities[j] = warmStart.IsEmpty ? state.Of(j).Due - activities[j].Duration : int.MinValue;
            if (given is var (position, start))
            {
                priorities[j] = instance.Convert(start, instance.Source.ModeAt(j, position).Duration);
                origin = Math.Min(origin, priorities[j]);
            }
        }

        if (!isComplete)
        {
            MeetBudgets(state, activities, periodCost);
        }

        state.Work.Add(8 * instance.Count);
        var hasOrigin = instance.IsMirrored && !instance.Source.IsFreeToShift && origin != int.MaxValue;
        return new(activities, List(instance, priorities), hasOrigin ? Math.Clamp(origin, 0, instance.Horizon) : 0);
    }

    private static ActivityState InMode(SearchInstance instance, int mode) =>
        new() { Mode = mode, Proposed = mode, Finish = instance.Modes.Item(mode).Duration };

    private static int Cheapest(SearchInstance instance, int activity, double periodCost, Func<int, double> penalty)
    {
        var (best, least) = (0, double.MaxValue);
        for (var m = instance.Modes.First(activity); m < instance.Modes.End(activity); m++)
        {
            var score = instance.Modes.Item(m).Base + (periodCost * instance.Modes.Item(m).Duration) + penalty(m);
            (best, least) = score < least ? (m, score) : (best, least);
        }

        return best;
    }

    /// <summary>Raises the penalty of each broken budget until the modes that are then cheapest keep it.</summary>
    private static void MeetBudgets(SearchState state, ActivityState[] activities, double periodCost)
    {
        var (totals, current) = (new ModeTotals(state.Instance, state.Penalties), 0);
        Func<int, double> penalty = mode => totals.Evaluate(current, mode);
        totals.Reset(activities);
        for (var round = 0; round < RepairRounds && !totals.KeepsLimits; round++)
        {
            for (var j = 0; j < activities.Length; j++)
            {
                current = activities[j].Mode;
                activities[j] = InMode(state.Instance, Cheapest(state.Instance, j, periodCost, penalty));
                totals.Swap(current, activities[j].Mode);
            }

            state.Penalties.ScaleLimits(totals, rise: 1.5, fall: 1);
            state.Work.Add(state.Instance.Modes.Items.Length);
        }
    }

    /// <summary>Of the activities whose predecessors are listed, lists the one of lowest priority next.</summary>
    private static int[] List(SearchInstance instance, int[] priorities)
    {
        var (order, unlisted) = (new int[instance.Count], new int[instance.Count]);
        var ready = new PriorityQueue<int, int>();
        for (var j = 0; j < unlisted.Length; j++)
        {
            if ((unlisted[j] = instance.Network.Predecessors[j].Length) == 0)
            {
                ready.Enqueue(j, priorities[j]);
            }
        }

        for (var p = 0; ready.TryDequeue(out var j, out _); p++)
        {
            order[p] = j;
            foreach (var arc in instance.Network.Successors[j])
            {
                if (--unlisted[arc.Other] == 0)
                {
                    ready.Enqueue(arc.Other, priorities[arc.Other]);
                }
            }
        }

        return order;
    }
}
