using System.Collections.Immutable;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.State;

/// <summary>The modes and the activity list that a round starts from. Their times are still to be decoded.</summary>
/// <param name="Activities">Each has its mode, and lasts from 0.</param>
/// <param name="Order">The activity list.</param>
/// <param name="Origin">As in <see cref="SearchState.Origin"/>.</param>
/// <param name="Starts">Those that the warm start gives.</param>
internal sealed record InitialSolution(ActivityState[] Activities, int[] Order, int Origin, int?[] Starts)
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
        var (starts, isComplete) = (new int?[instance.Count], true);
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
                var finish = instance.Source.ModeAt(j, position).Timing.FirstFrom(start).Finish;
                starts[j] = priorities[j] = instance.Convert(start, finish - start);
            }
        }

        if (!isComplete)
        {
            MeetBudgets(state, activities, periodCost);
        }

        state.Work.Add(8 * instance.Count);
        var origin = instance.IsMirrored && !instance.Source.IsFreeToShift ? starts.Min() ?? 0 : 0;
        var order = ActivityList.Forwards(instance.Network, j => priorities[j]);
        return new(activities, order, Math.Clamp(origin, 0, instance.Horizon), starts);
    }

    private static ActivityState InMode(SearchInstance instance, int mode) =>
        new() { Mode = mode, Proposed = mode, Finish = instance.Calendars.Timings.Item(mode).FirstFrom(0).Finish };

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
        var (totals, current) = (new ModePenalties(state.Instance, state.Penalties), 0);
        Func<int, double> penalty = mode => totals.Evaluate(current, mode);
        totals.Reset(activities);
        for (var round = 0; round < RepairRounds && !totals.Tally.KeepsLimits; round++)
        {
            for (var j = 0; j < activities.Length; j++)
            {
                current = activities[j].Mode;
                activities[j] = InMode(state.Instance, Cheapest(state.Instance, j, periodCost, penalty));
                totals.Swap(current, activities[j].Mode);
            }

            state.Penalties.ScaleLimits(totals.Tally, rise: 1.5, fall: 1);
            state.Work.Add(state.Instance.Modes.Items.Length);
        }
    }
}
