using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>Moves that change how late the activity at the cursor is let finish after its due date.</summary>
internal sealed class TargetMoves(SearchState state, ulong seed)
{
    private Rng rng = new(seed);

    public bool Try(double threshold)
    {
        var j = state.ActivityAt(state.Cursor);
        var target = Math.Clamp(Draw(j), 0, state.Targets.OnTime(j));
        return target != state.Targets[j] && state.TryTarget(target, threshold, adapts: rng.Chance(0.5));
    }

    /// <summary>To where the activity is, to where the work before it has room, to the due date, or a step.</summary>
    private int Draw(int j)
    {
        ref readonly var activity = ref state.Of(j);
        return rng.Below(4) switch
        {
            0 => activity.Start,
            1 => activity.Start + (activity.LatestFinish - activity.Finish),
            2 when rng.Chance(0.3) => int.MaxValue,
            _ => activity.Start +
                ((rng.Chance(0.5) ? 1 : -1) * (int)Math.Pow(8.0 * state.Instance.TimeScale, rng.Uniform())),
        };
    }
}
