using System.Runtime.CompilerServices;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>
/// Forward-backward justification as a move: it packs all the work against the far end of the project, and lists it
/// in the order that it then has. That closes gaps which no single shift could.
/// </summary>
internal sealed class Justification(SearchState state, ProfileKind profile)
{
    private readonly Justifier there = Justifier.For(state.Instance, profile);
    private readonly Justifier back = Justifier.For(
        new SearchInstance(state.Instance.Source, Objective.Makespan, !state.Instance.IsMirrored), profile);

    private readonly int[] modes = new int[state.Instance.Count];
    private readonly int[] list = new int[state.Instance.Count];
    private readonly int[] mirrored = new int[state.Instance.Count];

    /// <summary>For makespan, the genetic search justifies instead.</summary>
    public static bool Suits(SearchInstance instance) => instance.Objective == Objective.Cost &&
        instance.Source.IsFreeToShift && instance.Count <= Tuning.LargestSmallProject;

    /// <summary>The window must be the whole list, with the cursor at its head.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double threshold)
    {
        for (var j = 0; j < modes.Length; j++)
        {
            (modes[j], list[j]) = (state.Of(j).Mode, state.ActivityAt(j));
        }

        there.Mirror(list, there.Decode(list, modes), mirrored);
        back.Mirror(mirrored, back.Decode(mirrored, modes), list);
        state.Work.Add(2 * there.Work);
        state.ProposeOrder(list);
        state.ProposeAnyGain();
        return state.TryMove(threshold, adapts: false);
    }
}
