namespace Mmrcps.Engine.Instances;

/// <summary>
/// How many of the project's working periods some work or a lag spans. On another calendar, that depends on when it
/// starts. Bounds need the extremes, and estimates the mean.
/// </summary>
/// <param name="project">The project's own calendar.</param>
/// <param name="deadline">Nothing later counts.</param>
internal sealed class Lengths(Calendar project, int? deadline)
{
    private readonly Dictionary<(int, Calendar), (int Least, int Most)> known = [];

    // Once this runs out, ranges are wider but still true.
    private int triesLeft = 1_000_000;

    public double Mean(int work, Calendar calendar) => work * project.Density / calendar.Density;

    public (int Least, int Most) Of(in CompiledMode mode) => Of(mode.Duration, mode.Calendar);

    /// <summary>The least time that a link puts between its two ends.</summary>
    public int Least(in Arc arc) => Of(arc.Lag, arc.Calendar).Least;

    private (int Least, int Most) Of(int work, Calendar calendar)
    {
        // A lag of 0 on a calendar of its own can reach back over that calendar's days off.
        if ((work == 0 && calendar.IsAlways) || calendar == project)
        {
            return (work, work);
        }

        lock (known)
        {
            return known.TryGetValue((work, calendar), out var range)
                ? range
                : known[(work, calendar)] = Find(work, calendar);
        }
    }

    /// <summary>A length changes its course only where its start or its finish meets an edge of a calendar.</summary>
    private (int Least, int Most) Find(int work, Calendar calendar)
    {
        var lastDifference = Math.Max(calendar.Table?.Range.Finish ?? 0, project.Table?.Range.Finish ?? 0);
        var starts = new Interval(
            0, Math.Min(deadline ?? int.MaxValue, Math.Max(lastDifference, FinishOf(lastDifference, -work))));
        var finishes = new Interval(FinishOf(starts.Start, work), FinishOf(starts.Finish, work));
        var (least, most) = (int.MaxValue, int.MinValue);
        foreach (var first in Edges(starts).Concat(Edges(finishes).Select(worked => worked - work + 1)))
        {
            if (--triesLeft < 0)
            {
                return (work <= 0 ? -Project.MaxPeriod : 0, Project.MaxPeriod);
            }

            for (var worked = first - 1; worked <= first; worked++)
            {
                var length = project.WorkedWithin(calendar.StartOf(worked), calendar.EndOf(worked + work));
                (least, most) = (Math.Min(least, length), Math.Max(most, length));
            }
        }

        return (Math.Clamp(least, -Project.MaxPeriod, Project.MaxPeriod), Math.Min(most, Project.MaxPeriod));

        int FinishOf(int start, int amount) =>
            Math.Min(calendar.EndOf(calendar.Worked(start) + amount), 2 * Project.MaxPeriod);

        IEnumerable<int> Edges(Interval range) =>
            calendar.Edges(range).Concat(project.Edges(range)).Select(calendar.Worked);
    }
}
