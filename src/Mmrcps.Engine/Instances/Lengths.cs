namespace Mmrcps.Engine.Instances;

/// <summary>
/// How many of the project's working periods some work or a lag spans. On another calendar, that depends on when it
/// starts. Bounds need the extremes, and estimates the mean.
/// </summary>
/// <param name="project">The project's own calendar.</param>
/// <param name="horizon">Nothing later counts.</param>
internal sealed class Lengths(Calendar project, int horizon)
{
    private readonly Lock gate = new();
    private Dictionary<(int, Calendar), (int Least, int Most)>? known;
    private Dictionary<Calendar, Difference>? differences;

    // Once this runs out, ranges are wider but still true.
    private int triesLeft = 300_000;

    public double Mean(int work, Calendar calendar) => work * project.Density / calendar.Density;

    public (int Least, int Most) Of(in CompiledMode mode) =>
        mode.Duration == 0 ? (0, 0) : Of(mode.Duration, mode.Calendar);

    /// <summary>The least time that a link puts between its two ends.</summary>
    public int Least(in Arc arc) =>
        (int)Math.Max(
            (long)Of(arc.Lag, arc.Calendar).Least + Of(0, arc.Terms?.Rest ?? default).Least, -Project.MaxPeriod);

    private (int Least, int Most) Of(int work, Calendar calendar)
    {
        // A lag of 0 on a calendar of its own can reach back over that calendar's days off.
        if ((work == 0 && calendar.IsAlways) || calendar == project)
        {
            return (work, work);
        }

        lock (gate)
        {
            return (known ??= []).TryGetValue((work, calendar), out var range)
                ? range
                : known[(work, calendar)] = Find(work, calendar);
        }
    }

    /// <summary>A length changes its course only where an end meets a time at which the two calendars differ.</summary>
    private (int Least, int Most) Find(int work, Calendar calendar)
    {
        var (periods, isWithin, lastEdge) = (differences ??= []).TryGetValue(calendar, out var difference)
            ? difference
            : differences[calendar] = Compare(calendar);
        var starts = new Interval(0, Math.Min(horizon, Math.Max(lastEdge, FinishOf(lastEdge, -work))));
        var finishes = new Interval(FinishOf(starts.Start, work), FinishOf(starts.Finish, work));
        var (least, most) = (int.MaxValue, int.MinValue);
        foreach (var first in Edges(starts).Concat(Edges(finishes).Select(worked => worked - work + 1)))
        {
            if (--triesLeft < 0)
            {
                return (work <= 0 ? -Project.MaxPeriod : isWithin ? work : 0, Project.MaxPeriod);
            }

            for (var worked = Math.Max(0, first - 1); worked <= first; worked++)
            {
                var length = project.WorkedWithin(calendar.StartOf(worked), calendar.EndOf(worked + work));
                (least, most) = (Math.Min(least, length), Math.Max(most, length));
            }
        }

        return (Math.Clamp(least, -Project.MaxPeriod, Project.MaxPeriod), Math.Min(most, Project.MaxPeriod));

        int FinishOf(int start, int amount) =>
            Math.Min(calendar.EndOf(calendar.Worked(start) + amount), 2 * Project.MaxPeriod);

        IEnumerable<int> Edges(Interval range) => periods.Edges(range).Select(calendar.Worked);
    }

    private Difference Compare(Calendar calendar)
    {
        var last = calendar.Departures.Concat(project.Departures).Select(departure => departure.Finish).Append(0).Max();
        var week = (calendar.Table ?? project.Table)!.Usual.Length;
        return new(
            Calendar.Combine(project, calendar, (ours, theirs) => ours != theirs),
            calendar.IsWithin(project),
            last + (2 * week));
    }

    /// <summary>How a calendar differs from the project's.</summary>
    /// <param name="Periods">Those that only one of the two works.</param>
    /// <param name="IsWithin">Whether it works only when the project does.</param>
    /// <param name="LastEdge">A time by which every way in which they differ has been seen.</param>
    private readonly record struct Difference(Calendar Periods, bool IsWithin, int LastEdge);
}
