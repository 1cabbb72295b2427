using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.State;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.Moves;

/// <summary>Moves that take or drop a whole package. Only one at its first member in the list can do so.</summary>
internal sealed class PackageMoves(SearchState state, ulong seed)
{
    private readonly Instance source = state.Instance.Source;
    private readonly Dictionary<int, int> changes = [];
    private Rng rng = new(seed);

    /// <summary>Taking a package drops those that its members were in.</summary>
    public bool Try(double threshold)
    {
        var offered = source.Packages.Of(state.ActivityAt(state.Cursor));
        var package = offered[rng.Below(offered.Length)];
        var takes = PackageOf(state.Of(state.ActivityAt(state.Cursor)).Mode) != package;
        changes.Clear();
        var isPossible = Change(package, takes);
        foreach (var j in takes && isPossible ? source.Packages.Members[package] : [])
        {
            if (PackageOf(state.Of(j).Mode) is var left && left != package && left != Packages.None)
            {
                isPossible &= Change(left, takes: false);
            }
        }

        state.Work.Add(1 + changes.Count);
        foreach (var (j, mode) in isPossible ? changes : [])
        {
            state.ProposeMode(j, mode);
        }

        return isPossible && state.TryMove(threshold, adapts: rng.Chance(0.5));
    }

    private int PackageOf(int mode) => source.Modes.Item(mode).Package;

    /// <summary>False if a member cannot follow, or lies outside the part of the list that a move may change.</summary>
    private bool Change(int package, bool takes)
    {
        foreach (var j in source.Packages.Members[package])
        {
            if ((PackageOf(state.Of(j).Mode) == package) != takes && !changes.ContainsKey(j))
            {
                var position = state.PositionOf(j);
                if (position < state.Cursor || position >= state.MovesEnd || state.ActivityAt(position) != j ||
                    BestMode(j, takes ? package : Packages.None, package) is not { } mode)
                {
                    return false;
                }

                changes[j] = mode;
            }
        }

        return true;
    }

    /// <summary>An activity that must leave a package and has no mode of its own joins another.</summary>
    private int? BestMode(int j, int wanted, int package)
    {
        ref readonly var activity = ref state.Of(j);
        var (best, least) = ((int?)null, (true, double.MaxValue));
        for (var m = source.Modes.First(j); m < source.Modes.End(j); m++)
        {
            var finish = activity.Start + state.Instance.Modes.Item(m).Duration;
            var score = (PackageOf(m) != wanted,
                state.ExtraCost(activity.Mode, m, activity.Start) + state.EvaluateBudgets(activity.Mode, m) +
                (state.Penalties.Lateness * Positive(finish - Max(activity.LatestFinish, activity.Finish))));
            if ((PackageOf(m) == package) == (wanted == package) && score.CompareTo(least) < 0)
            {
                (best, least) = (m, score);
            }
        }

        return best;
    }
}
