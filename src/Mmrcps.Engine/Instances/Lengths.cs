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
    private Dictionary<(int, Calendar, Interval?), (int Least, int Most)>? known;
    private Dictionary<Calendar, Difference>? differences;

    // How many more starts may be tried, in all of time and within windows. After that, ranges are wider but still
    // true.
    private int triesLeft = 300_000, triesLeftInWindows = 300_000;

    public double Mean(int work, Calendar calendar) => work * project.Density / calendar.Density;

    /// <param name="mode">The work.</param>
    /// <param name="starts">
    /// Its first and its last start, if they are known. A shutdown outside them does not count.
    /// </param>
    public (int Least, int Most) Of(in CompiledMode mode, Interval? starts = null) =>
        mode.Duration == 0 ? (0, 0) : Of(mode.Duration, mode.Calendar, starts);

    /// <summary>The time that a link puts between its two ends, at least.</summary>
    /// <param name="arc">The link.</param>
    /// <param name="from">The first and the last time for its predecessor's end, if they are known.</param>
    public int Least(in Arc arc, Interval? from = null) => (int)Math.Max(
        (long)Of(arc.Lag, arc.Calendar, from).Least + Of(0, arc.Terms?.Rest ?? default, null).Least,
        -Project.MaxPeriod);

    /// <summary>The mean length, kept within the range that the given starts allow.</summary>
    public double Likely(int work, Calendar calendar, Interval starts) =>
        work != 0 && Of(work, calendar, starts) is var (least, most)
            ? Math.Clamp(Mean(work, calendar), least, Math.Max(least, most))
            : 0;

    private (int Least, int Most) Of(int work, Calendar calendar, Interval? starts)
    {
        // A lag of 0 on a calendar of its own can reach back over that calendar's days off.
        if ((work == 0 && calendar.IsAlways) || calendar == project)
        {
            return (work, work);
        }

        lock (gate)
        {
            if (!(differences ??= []).TryGetValue(calendar, out var difference))
            {
                differences[calendar] = difference = Compare(calendar);
            }

            var lastEdge = difference.LastEdge;
            var all = new Interval(0, Math.Min(horizon, Math.Max(lastEdge, FinishOf(calendar, lastEdge, -work))));
            starts = starts is { Start: >= 0, Length: >= 0 } && starts?.Length < all.Length ? starts : null;
            if ((known ??= []).TryGetValue((work, calendar, starts), out var range))
            {
                return range;
            }

            if (starts is { } window)
            {
                return Find(work, calendar, difference, window, ref triesLeftInWindows) is { } narrow
                    ? known[(work, calendar, starts)] = narrow
                    : Of(work, calendar, null);
            }

            return known[(work, calendar, null)] = Find(work, calendar, difference, all, ref triesLeft) ??
                (work <= 0 ? -Project.MaxPeriod : difference.IsWithin ? work : 0, Project.MaxPeriod);
        }
    }

    private static int FinishOf(Calendar calendar, int start, int work) =>
        Math.Min(calendar.EndOf(calendar.Worked(start) + work), 2 * Project.MaxPeriod);

    /// <summary>
    /// The least and the greatest length over a range of starts. It is enough to try those at which one end of the work
    /// meets a time where the two calendars differ.
    /// </summary>
    /// <returns>Null if the tries run out.</returns>
    private (int Least, int Most)? Find(
        int work, Calendar calendar, Difference difference, Interval starts, ref int tries)
    {
        IEnumerable<int> Edges(Interval range) => difference.Periods.Edges(range).Select(calendar.Worked);
        var finishes = new Interval(FinishOf(calendar, starts.Start, work), FinishOf(calendar, starts.Finish, work));
        var (least, most) = (int.MaxValue, int.MinValue);
        foreach (var first in Edges(starts).Concat(Edges(finishes).Select(worked => worked - work + 1)))
        {
            if (tries <= 0)
            {
                return null;
            }

            tries--;
            for (var worked = Math.Max(0, first - 1); worked <= first; worked++)
            {
                var length = project.WorkedWithin(calendar.StartOf(worked), calendar.EndOf(worked + work));
                (least, most) = (Math.Min(least, length), Math.Max(most, length));
            }
        }

        return (Math.Clamp(least, -Project.MaxPeriod, Project.MaxPeriod), Math.Min(most, Project.MaxPeriod));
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
