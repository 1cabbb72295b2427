using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>Works out when the units of hired resources come and leave, and how long they are idle.</summary>
/// <param name="own">The project's calendar.</param>
internal sealed class HireMeter(Calendar own)
{
    // By calendar, the periods that the project works too.
    private readonly Dictionary<Calendar, Calendar> inCommon = [];

    /// <summary>By resource, for a schedule that need not be valid. Null for one that is not hired.</summary>
    public static Hiring?[] Of(Project project, Schedule schedule)
    {
        var bookings = project.Resources.Select(one => one.Hire is null ? null : new List<Booking>()).ToList();
        for (var j = 0; j < project.Activities.Length; j++)
        {
            var mode = schedule.ModeOf(project, j);
            foreach (var (k, amount) in mode.Duration == 0 ? [] : mode.Demands)
            {
                bookings[k]?.Add(new(amount, mode.Calendar, new(schedule[j].Start, schedule.FinishOf(project, j))));
            }
        }

        var meter = new HireMeter(project.Calendar);
        return [.. project.Resources.Zip(bookings, (one, use) => use is null ? null : meter.Measure(one.Hire!, use))];
    }

    /// <summary>Two lists of stays as one, in which each unit is there whenever either has it.</summary>
    public static ImmutableArray<Stay> Join(ImmutableArray<Stay> one, ImmutableArray<Stay> other)
    {
        static IEnumerable<Level> Levels(ImmutableArray<Stay> stays, Func<Interval, int> end)
        {
            var units = 0L;
            return stays.Select(stay => new Level(units += stay.Units, end(stay.Span)));
        }

        List<Level> Both(Func<Interval, int> end) => [.. Levels(one, end), .. Levels(other, end)];
        return Pair(
            [.. Both(span => span.Start).OrderBy(level => level.Time)],
            [.. Both(span => span.Finish).OrderByDescending(level => level.Time)]);
    }

    public Hiring Measure(Hire hire, List<Booking> bookings)
    {
        var changes = new Change[2 * bookings.Count];
        foreach (var (i, (amount, calendar, span)) in bookings.Index())
        {
            (changes[2 * i], changes[(2 * i) + 1]) =
                (new(span.Start, amount, calendar), new(span.Finish, -amount, calendar));
        }

        Array.Sort(changes, static (a, b) => a.Time.CompareTo(b.Time));
        var stays = Pair(Highs(hire, changes, direction: 1), Highs(hire, changes, direction: -1));
        stays = hire.Past.IsEmpty ? stays : Join(hire.Past, stays);
        var onSite = stays.Sum(stay => (double)stay.Units * own.WorkedWithin(stay.Span.Start, stay.Span.Finish));
        return new(hire, stays, Math.Max(0, onSite - hire.PastWork - WorkOf(bookings)));
    }

    /// <summary>The unit-periods of work that fall in the project's working periods.</summary>
    public double WorkOf(List<Booking> bookings) => bookings.Sum(
        one => (double)one.Amount * InCommon(one.Calendar).WorkedWithin(one.Span.Start, one.Span.Finish));

    private Calendar InCommon(Calendar calendar) =>
        inCommon.TryGetValue(calendar, out var known) ? known : inCommon[calendar] = calendar.And(own);

    /// <summary>The times at which the use needs more units than ever before, going forwards or backwards.</summary>
    private static List<Level> Highs(Hire hire, Change[] changes, int direction)
    {
        // By calendar, the units of the work that has begun and not ended, whether or not it is paused.
        var inHand = new Dictionary<Calendar, long>();
        var (highs, total, highest) = (new List<Level>(), 0L, 0L);
        for (var i = direction > 0 ? 0 : changes.Length - 1; (uint)(i + direction) < changes.Length; i += direction)
        {
            var ((time, amount, calendar), next) = (changes[i], changes[i + direction].Time);
            total += direction * amount;
            inHand[calendar] = inHand.GetValueOrDefault(calendar) + (direction * amount);
            if (inHand[calendar] == 0)
            {
                inHand.Remove(calendar);
            }

            // Pauses only lower the use, so they matter only where the work in hand could set a new high.
            for (; time != next && total > highest; time = NextEdge(inHand, time, next))
            {
                var period = direction > 0 ? time : time - 1;
                var units = hire.UnitsFor(inHand.Sum(work => work.Key.Works(period) ? work.Value : 0));
                if (units > highest)
                {
                    highest = units;
                    highs.Add(new(units, time));
                }
            }
        }

        return highs;
    }

    /// <summary>
    /// The nearest time at which paused work resumes, going from one time towards another in either direction.
    /// </summary>
    private static int NextEdge(Dictionary<Calendar, long> inHand, int time, int until)
    {
        var paused = inHand.Keys.Where(calendar => !calendar.Works(until > time ? time : time - 1));
        return until > time
            ? paused.Select(calendar => calendar.NextWork(time)).Where(edge => edge > time).Append(until).Min()
            : paused.Select(calendar => calendar.LastWork(time)).Where(edge => edge < time).Append(until).Max();
    }

    /// <summary>A unit comes when its level is first reached, and leaves when that is last reached.</summary>
    private static ImmutableArray<Stay> Pair(List<Level> comings, List<Level> leavings)
    {
        var (stays, units) = (ImmutableArray.CreateBuilder<Stay>(), 0L);
        for (int first = 0, last = 0; first < comings.Count && last < leavings.Count;)
        {
            var (level, span) = (
                Math.Min(comings[first].Units, leavings[last].Units),
                new Interval(comings[first].Time, leavings[last].Time));
            if (level > units && stays is [.., var before] && before.Span == span)
            {
                stays[^1] = before with { Units = before.Units + level - units };
            }
            else if (level > units)
            {
                stays.Add(new(level - units, span));
            }

            units = Math.Max(units, level);
            first += comings[first].Units <= units ? 1 : 0;
            last += leavings[last].Units <= units ? 1 : 0;
        }

        return stays.DrainToImmutable();
    }

    private readonly record struct Change(int Time, int Amount, Calendar Calendar);

    private readonly record struct Level(long Units, int Time);
}
