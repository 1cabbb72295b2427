using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// Lets an activity that a move has shifted respond by changing its own mode: to a quicker one if it would now be late,
/// or a cheaper one if it has gained time. A trade of time between two activities then takes one move, not two with a
/// dear schedule between them.
/// </summary>
internal sealed class ModeAdaptation(SearchState state, ulong seed)
{
    private readonly Rows<SearchMode> modes = state.Instance.Modes;
    private readonly Tuning tuning = state.Instance.Tuning;
    private Rng rng = new(seed);

    /// <summary>
    /// The mode that an activity should take now that it is ready at another time, or -1 for its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Respond(int j, int ready)
    {
        ref readonly var activity = ref state.Of(j);
        var start = ready > activity.Start || !activity.IsWaiting ? ready : activity.Start;
        if (start == activity.Start || activity.HasProposal || state.PositionOf(j) >= state.MovesEnd ||
            !rng.Chance(tuning.AdaptChance))
        {
            return -1;
        }

        var due = rng.Chance(tuning.AdaptChance) ? Max(activity.LatestFinish, activity.Finish) : activity.Finish;
        var overrun = Positive(start + activity.Duration - due);
        if (start > activity.Start && overrun == 0)
        {
            return -1;
        }

        var weight = tuning.AdaptLatenessFactor * state.Penalties.Lateness;
        var (best, least) = (-1, weight * overrun);
        for (var m = modes.First(j); m < modes.End(j); m++)
        {
            if (m != activity.Mode)
            {
                var score = state.EvaluateMode(activity.Mode, m, start) +
                    (weight * Positive(start + modes.Item(m).Duration - due));
                (best, least) = score < least ? (m, score) : (best, least);
            }
        }

        state.Work.Add(modes[j].Length - 1);
        return best;
    }
}
