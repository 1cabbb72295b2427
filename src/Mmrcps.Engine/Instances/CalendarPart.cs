using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// The periods in which the same ones of a resource's users usually work, such as Saturdays or nights. Counted in a
/// part's own periods, work pauses only for its own holidays. So a resource with calendars is one ordinary resource for
/// each part, and there are few parts however many people take leave.
/// </summary>
internal sealed class CalendarPart
{
    private static readonly Interval[] AllOfIt = [new(int.MinValue, int.MaxValue)];

    // By user that works in it at all, the stretches that it works, in the part's own periods.
    private readonly Dictionary<Calendar, Interval[]> stretches;

    private CalendarPart(Calendar periods, Dictionary<Calendar, Interval[]> stretches) =>
        (Periods, this.stretches) = (periods, stretches);

    public static ImmutableArray<CalendarPart> AllOfTime { get; } = [Whole(Calendar.Always)];

    public Calendar Periods { get; }

    /// <summary>The calendars that work in any of it.</summary>
    public IReadOnlyCollection<Calendar> Users => stretches.Keys;

    /// <summary>Whether all of the resource's users work all of it.</summary>
    public bool IsUniform { get; private init; }

    /// <summary>Divides the time in which a resource is open, which is when any of its users works.</summary>
    public static ImmutableArray<CalendarPart> Of(Calendar[] users, Calendar open, CancellationToken cancellation)
    {
        if (users is [var only])
        {
            return [Whole(only)];
        }

        var classes = Classes([.. users.Select(user => user.Table?.Usual).OfType<UsualWeek>().Distinct()]);
        var parts = new List<CalendarPart>();
        foreach (var kind in classes.Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            var periods = Calendar.Of(new(classes.Length, period => classes[period] == kind), []).And(open);
            if (!periods.IsEmpty)
            {
                var worked = users.Select(user => (user, Work: WorkOf(user, periods, Array.IndexOf(classes, kind))));
                parts.Add(new(periods, worked.Where(entry => entry.Work.Length > 0).ToDictionary()));
            }
        }

        // The exact model counts the periods of each calendar once, so a part that has the same periods as a user takes
        // that user's calendar object.
        return [.. parts.Select(part => new CalendarPart(
            part.Users.FirstOrDefault(
                user => part.IsFilledBy(user) && parts.Count(other => other.IsWorkedBy(user)) == 1, part.Periods),
            part.stretches))];
    }

    public bool IsWorkedBy(Calendar user) => IsUniform || stretches.ContainsKey(user);

    public bool IsFilledBy(Calendar user) => IsUniform || stretches.GetValueOrDefault(user) == AllOfIt;

    /// <summary>A span of time, in the part's own periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval Own(Interval span) => new(Periods.Worked(span.Start), Periods.Worked(span.Finish));

    /// <summary>The stretches that a user works which meet a span. All are in the part's own periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Interval> WorkWithin(Calendar user, Interval own) =>
        own.Length <= 0 ? [] : IsUniform ? AllOfIt : Meeting(stretches.GetValueOrDefault(user), own);

    private static ReadOnlySpan<Interval> Meeting(ReadOnlySpan<Interval> work, Interval span)
    {
        var (first, high) = (0, work.Length);
        while (first < high)
        {
            var middle = (first + high) / 2;
            (first, high) = work[middle].Finish <= span.Start ? (middle + 1, high) : (first, middle);
        }

        var end = first;
        while (end < work.Length && work[end].Start < span.Finish)
        {
            end++;
        }

        return work[first..end];
    }

    private static CalendarPart Whole(Calendar only) => new(only, new() { [only] = AllOfIt }) { IsUniform = true };

    /// <summary>By period of the week, a number that is the same where the same weeks work.</summary>
    private static int[] Classes(UsualWeek[] weeks)
    {
        var classes = new int[weeks[0].Length];
        foreach (var week in weeks)
        {
            var (numbers, count) = (new int[2 * (classes.Max() + 1)], 0);
            for (var period = 0; period < classes.Length; period++)
            {
                ref var number = ref numbers[(2 * classes[period]) + (week.Works(period) ? 1 : 0)];
                number = number == 0 ? ++count : number;
                classes[period] = number - 1;
            }
        }

        return classes;
    }

    /// <param name="user">One of the resource's users.</param>
    /// <param name="part">The part's periods.</param>
    /// <param name="example">A period of the week that is usually in the part.</param>
    private static Interval[] WorkOf(Calendar user, Calendar part, int example)
    {
        var usuallyWorks = user.Table?.Usual.Works(example) != false;
        var others = user.Departures.Where(departure => departure.Works != usuallyWorks)
            .Select(departure => new Interval(part.Worked(departure.Start), part.Worked(departure.Finish)))
            .Where(stretch => stretch.Length > 0).ToArray();
        if (!usuallyWorks)
        {
            return others;
        }

        // The user works all of the part but for its own time off.
        return others.Length == 0 ? AllOfIt :
        [
            .. others.Select(off => off.Finish).Prepend(int.MinValue)
                .Zip(others.Select(off => off.Start).Append(int.MaxValue), (from, until) => new Interval(from, until))
                .Where(stretch => stretch.Start < stretch.Finish),
        ];
    }
}
