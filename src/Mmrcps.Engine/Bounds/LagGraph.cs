using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>One event is at least a length after another, in the project's working periods.</summary>
internal readonly record struct LagStep(int From, int To, int Length, bool IsMaxLag);

/// <summary>Links, maximum lags and durations as steps between events, each at its least whatever the modes.</summary>
internal static class LagGraph
{
    public static int StartOf(int activity) => 2 * activity;

    public static int FinishOf(int activity) => (2 * activity) + 1;

    public static int ActivityOf(int @event) => @event / 2;

    /// <summary>The steps that lead to an activity's two events.</summary>
    public static List<LagStep> Into(Instance instance, int j)
    {
        List<LagStep> steps = [];
        Add(instance.Network.Predecessors[j], isMaxLag: false);
        Add(instance.MaxLags!.Predecessors[j], isMaxLag: true);
        var lengths = Array.ConvertAll([.. instance.Modes[j]], mode => instance.Lengths.Of(mode));
        steps.Add(new(StartOf(j), FinishOf(j), lengths.Min(length => length.Least), IsMaxLag: false));
        steps.Add(new(FinishOf(j), StartOf(j), -lengths.Max(length => length.Most), IsMaxLag: false));
        return steps;

        void Add(ReadOnlySpan<Arc> arcs, bool isMaxLag)
        {
            foreach (ref readonly var arc in arcs)
            {
                var from = arc.FromFinish ? FinishOf(arc.Other) : StartOf(arc.Other);
                steps.Add(new(from, arc.ToFinish ? FinishOf(j) : StartOf(j), instance.Lengths.Least(arc), isMaxLag));
            }
        }
    }
}
