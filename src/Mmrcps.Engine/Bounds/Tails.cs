using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// The least time from each activity's finish to the handover, for which it must be held. Like every time here, it is
/// in the project's working periods.
/// </summary>
internal sealed class Tails
{
    private readonly Reduction reduction;
    private readonly Instance instance;
    private readonly int earliestHandover;

    // The least time to the handover that links ask for, from each end of an activity.
    private readonly int[] afterStart;
    private readonly int[] afterFinish;

    public Tails(Reduction reduction)
    {
        (this.reduction, instance, earliestHandover) = (reduction, reduction.Instance, reduction.EarliestHandover);
        var count = instance.Count;
        (afterStart, afterFinish, Shortest, Longest) = (new int[count], new int[count], new int[count], new int[count]);
        CriticalSuccessor = new int?[count];
        for (var position = count - 1; position >= 0; position--)
        {
            var j = instance.Network.Order[position];
            Shortest[j] = int.MaxValue;
            foreach (ref readonly var mode in instance.Modes[j])
            {
                var (least, most) = instance.Lengths.Of(mode);
                (Shortest[j], Longest[j]) = (Math.Min(Shortest[j], least), Math.Max(Longest[j], most));
                CriticalSuccessor[j] = Least(mode) > afterFinish[j] ? null : CriticalSuccessor[j];
            }

            PassToPredecessors(j);
        }
    }

    public int[] Shortest { get; }

    public int[] Longest { get; }

    /// <summary>A successor such that any extra tail or duration of its own adds to this activity's tail.</summary>
    public int?[] CriticalSuccessor { get; }

    public int Least(in CompiledMode mode)
    {
        var j = mode.Activity;
        var due = instance.Windows[j].Until(reduction.LatestFinish[j]).Due(mode.Timing);
        return Math.Max(
            Math.Max(afterFinish[j], afterStart[j] - instance.Lengths.Of(mode).Most),
            instance.Calendar.WorkedWithin(due, earliestHandover));
    }

    private void PassToPredecessors(int j)
    {
        var start = Math.Max(afterStart[j], afterFinish[j] + Shortest[j]);
        var finish = Math.Max(afterFinish[j], afterStart[j] - Longest[j]);
        foreach (ref readonly var arc in instance.Network.Predecessors[j])
        {
            var (i, after) = (arc.Other, (arc.ToFinish ? finish : start) + instance.Lengths.Least(arc));
            if (!arc.FromFinish)
            {
                afterStart[i] = Math.Max(afterStart[i], after);
            }
            else if (after > afterFinish[i] || (after == afterFinish[i] && CriticalSuccessor[i] is null))
            {
                afterFinish[i] = after;
                CriticalSuccessor[i] = !arc.ToFinish && start == afterFinish[j] + Shortest[j] ? j : null;
            }
        }
    }
}
