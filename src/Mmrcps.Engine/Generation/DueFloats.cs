using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// Total float as planning tools show it: from a backward pass over the links alone, which starts from the due dates
/// and the project's finish. It is negative where a due date is missed.
/// </summary>
internal static class DueFloats
{
    /// <summary>By activity, in the periods that it works.</summary>
    public static int[] Of(Instance instance, Schedule schedule)
    {
        var end = instance.HandoverDue ?? instance.FinishOf(schedule);
        var (late, floats) = (new Late(instance, schedule, new Interval[instance.Count]), new int[instance.Count]);
        for (var p = instance.Count - 1; p >= 0; p--)
        {
            var j = instance.Network.Order[p];
            ref readonly var mode = ref instance.ModeAt(j, schedule[j].Mode);
            var due = instance.Windows[j].Until(Math.Min(end, instance.DueOf(j))).Due(mode.Timing);
            var finish = Propagation.LatestFinish(instance.Network.Successors[j], mode.Timing, due, late);
            late.Spans[j] = mode.Timing.LastUntil(finish);
            floats[j] = instance.CalendarOf(mode).WorkedWithin(schedule[j].Start, late.Spans[j].Start);
        }

        return floats;
    }

    private readonly record struct Late(Instance Instance, Schedule Schedule, Interval[] Spans) : ITimes
    {
        public Interval? SpanOf(int activity) => Spans[activity];

        public int LagBaseOf(int activity) => Instance.ModeAt(activity, Schedule[activity].Mode).Timing.LagBase;
    }
}
