using Mmrcps.Engine;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Planning.Progress;

internal static class BegunLinks
{
    /// <summary>A percentage lag after begun work is of its whole planned duration, and not of what remains.</summary>
    public static Link WithProgress(this Link link, Project planned, Dictionary<int, BegunWork> begun) =>
        link.Percent != 0 && begun.TryGetValue(link.Predecessor, out var work)
            ? link.After(planned.Activities[link.Predecessor].Modes[work.Mode].Duration)
            : link;

    /// <summary>
    /// Lowers the due floats of work under way that has start-to-start successors. Such a link has become a date, so a
    /// backward pass does not see it. Primavera counts what is left of its lag from when the work resumes, and so does
    /// this.
    /// </summary>
    public static void LimitFloats(
        Project planned, Dictionary<int, BegunWork> begun, Project remaining, Schedule schedule, int[] dueFloats)
    {
        foreach (var j in begun.Count == 0 ? [] : planned.Order.Where(j => !begun.ContainsKey(j)))
        {
            foreach (var link in planned.Activities[j].Links.Where(link => link.Type == LinkType.StartToStart))
            {
                if (begun.GetValueOrDefault(link.Predecessor) is { Finish: null } work)
                {
                    var (ours, theirs) =
                        (schedule.ModeOf(remaining, j).Calendar, schedule.ModeOf(remaining, link.Predecessor).Calendar);
                    var lateStart = ours.StartOf(ours.Worked(schedule[j].Start) + dueFloats[j]);
                    var allowed = Math.Max(
                        schedule[link.Predecessor].Start,
                        Arc.Of(link.WithProgress(planned, begun)).Earliest(work.Start, work.Start));
                    dueFloats[link.Predecessor] =
                        Math.Min(dueFloats[link.Predecessor], theirs.WorkedWithin(allowed, lateStart));
                }
            }
        }
    }
}
