using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>
/// Shift moves, which change who gets resources first. They are tried only where some activity waits for resources.
/// </summary>
internal sealed class OrderMoves(SearchState state, ModeMoves modes, ulong seed)
{
    private const int MaxReach = 150;

    // An activity is in the group being shifted if its mark is the current one.
    private readonly long[] marks = new long[state.Instance.Count];
    private readonly int farReach = Math.Clamp(state.Instance.Count * 9 / 20, 30, MaxReach);
    private readonly int[] shifted = new int[MaxReach + 1];
    private readonly Tuning tuning = state.Instance.Tuning;
    private long mark;
    private Rng rng = new(seed);

    /// <summary>
    /// Either pulls a later activity to the cursor, with the predecessors that it needs, or pushes the one at the
    /// cursor later, with the successors that it meets.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double threshold)
    {
        var first = state.Cursor;
        var reach = Math.Min(state.MovesEnd - first - 1, rng.Chance(tuning.FarShare) ? farReach : tuning.NearReach);
        if (reach == 0)
        {
            return false;
        }

        var last = first + 1 + rng.Below(reach);
        var pulls = rng.Chance(tuning.PullShare);
        var j = state.ActivityAt(pulls ? last : first);
        marks[j] = ++mark;
        state.Work.Add(1 + ((last - first) >> 2));
        if (!(pulls ? MarkPredecessors(first, last) : MarkSuccessors(first, last)))
        {
            return false;
        }

        state.ProposeOrder(Partition(state.Order[first..(last + 1)], groupFirst: pulls));
        var adapts = rng.Chance(tuning.AdaptAfterShiftShare);
        if (rng.Chance(tuning.ShiftWithModeShare) && modes.OtherMode(j) is var mode and >= 0)
        {
            state.ProposeMode(j, mode);
        }

        return state.TryMove(threshold, adapts);
    }

    /// <summary>Returns whether any of the group could start sooner by going first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MarkPredecessors(int first, int last)
    {
        var helps = false;
        for (var p = last; p > first; p--)
        {
            if (marks.At(state.ActivityAt(p)) == mark)
            {
                helps |= state[p].IsWaiting & (state[p].Ready < state[first].Finish);
                Mark(state.Instance.Network.Predecessors[state.ActivityAt(p)]);
            }
        }

        return helps && marks[state.ActivityAt(first)] != mark;
    }

    /// <summary>Returns whether any other activity could start sooner if the group went last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MarkSuccessors(int first, int last)
    {
        var helps = false;
        for (var p = first; p <= last; p++)
        {
            if (marks.At(state.ActivityAt(p)) == mark)
            {
                Mark(state.Instance.Network.Successors[state.ActivityAt(p)]);
            }
            else
            {
                helps |= state[p].IsWaiting & (state[p].Ready < state[first].Finish);
            }
        }

        return helps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(ReadOnlySpan<Arc> arcs)
    {
        foreach (ref readonly var arc in arcs)
        {
            marks.At(arc.Other) = mark;
        }
    }

    /// <summary>Puts the group first or last, and otherwise keeps the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Partition(ReadOnlySpan<int> list, bool groupFirst)
    {
        int front = 0, back = 0;
        foreach (var j in list)
        {
            back += (marks.At(j) == mark) == groupFirst ? 1 : 0;
        }

        foreach (var j in list)
        {
            shifted[(marks.At(j) == mark) == groupFirst ? front++ : back++] = j;
        }

        return shifted.AsSpan(0, list.Length);
    }
}
