using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>
/// Moves that switch an all-or-none selector on or off. A move changes only the list from the cursor on, so it succeeds
/// only at the selector's first member.
/// </summary>
internal sealed class AllOrNoneMoves(SearchState state, ulong seed)
{
    private readonly Rows<CompiledMode> modes = state.Instance.Source.Modes;
    private readonly Selectors selectors = state.Instance.Source.Selectors;
    private readonly Dictionary<int, int> changes = [];
    private Rng rng = new(seed);

    /// <summary>Switching one on switches off those that its members were in.</summary>
    public bool Try(double threshold)
    {
        var offered = selectors.AllOrNoneOf(state.ActivityAt(state.Cursor));
        var selector = offered[rng.Below(offered.Length)];
        var takes = !ModeOf(state.ActivityAt(state.Cursor)).Takes(selector);
        changes.Clear();
        var isPossible = Change(selector, takes);
        foreach (var j in takes && isPossible ? selectors.Members(selector) : [])
        {
            foreach (var left in ModeOf(j).Selectors)
            {
                isPossible &= left == selector || !selectors[left].IsAllOrNone || Change(left, takes: false);
            }
        }

        state.Work.Add(1 + changes.Count);
        foreach (var (j, mode) in isPossible ? changes : [])
        {
            state.ProposeMode(j, mode);
        }

        return isPossible && state.TryMove(threshold, adapts: rng.Chance(0.5));
    }

    private ref readonly CompiledMode ModeOf(int j) => ref modes.Item(state.Of(j).Mode);

    /// <summary>False if a member cannot follow, or lies outside the part of the list that a move may change.</summary>
    private bool Change(int selector, bool takes)
    {
        foreach (var j in selectors.Members(selector))
        {
            if (ModeOf(j).Takes(selector) != takes && !changes.ContainsKey(j))
            {
                var position = state.PositionOf(j);
                if (position < state.Cursor || position >= state.MovesEnd || state.ActivityAt(position) != j ||
                    BestMode(j, selector, takes) is not { } mode)
                {
                    return false;
                }

                changes[j] = mode;
            }
        }

        return true;
    }

    /// <summary>
    /// The best mode that takes a selector, or leaves it. A mode in another all-or-none selector is the last resort.
    /// </summary>
    private int? BestMode(int j, int selector, bool takes)
    {
        var (best, least) = ((int?)null, (true, double.MaxValue));
        for (var m = modes.First(j); m < modes.End(j); m++)
        {
            var joinsAnother = false;
            foreach (var other in modes.Item(m).Selectors)
            {
                joinsAnother |= other != selector && selectors[other].IsAllOrNone;
            }

            var score = (joinsAnother, state.EstimateMode(j, m));
            if (modes.Item(m).Takes(selector) == takes && score.CompareTo(least) < 0)
            {
                (best, least) = (m, score);
            }
        }

        return best;
    }
}
