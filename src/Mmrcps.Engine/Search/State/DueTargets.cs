using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// When each activity with a due date is to finish. Decoding for cost puts work as late as it can go, so a target keeps
/// it early. In mirrored time it is a release. Lateness is charged on the target, and moves bring that to the finish.
/// </summary>
internal sealed class DueTargets
{
    private readonly SearchInstance instance;
    private readonly SearchMode[] modes = [];
    private readonly int[] targets = [];

    public DueTargets(SearchInstance instance)
    {
        (this.instance, Modes) = (instance, instance.Modes);
        if (instance.Objective == Objective.Cost && instance.Source.HasDueDates)
        {
            (modes, targets) = ([.. instance.Modes.Items], new int[instance.Count]);
            Modes = instance.Modes.Over(modes);
        }
    }

    /// <summary>The instance's modes, with releases that follow the targets.</summary>
    public Rows<SearchMode> Modes { get; }

    /// <summary>What the activities would pay if they finished on their targets.</summary>
    public double Cost { get; private set; }

    public int this[int activity] => targets[activity];

    public bool Has(int activity) => targets.Length > 0 && !instance.Source.LatenessCost(activity).IsFree;

    /// <summary>The target at which an activity is just on time.</summary>
    public int OnTime(int activity) =>
        Math.Max(0, instance.Convert(instance.Source.LatenessCost(activity).LastFree(instance.Source.Calendar), 0));

    public void Reset(Func<int, int> targetOf)
    {
        Cost = 0;
        for (var j = 0; j < targets.Length; j++)
        {
            if (Has(j))
            {
                SetRelease(j, targetOf(j));
                Cost += CostOf(j);
            }
        }
    }

    /// <summary>Moves a target, and returns what that adds to the cost.</summary>
    public double Set(int activity, int target)
    {
        var before = CostOf(activity);
        SetRelease(activity, target);
        Cost += CostOf(activity) - before;
        return CostOf(activity) - before;
    }

    private double CostOf(int j) =>
        instance.Source.LatenessCost(j).Of(instance.Convert(targets[j], 0), instance.Source.Calendar);

    private void SetRelease(int j, int target)
    {
        targets[j] = Math.Clamp(target, 0, OnTime(j));
        for (var m = Modes.First(j); m < Modes.End(j); m++)
        {
            modes[m] = modes[m] with { Release = Math.Max(instance.Modes.Item(m).Release, targets[j]) };
        }
    }
}
