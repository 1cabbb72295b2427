using System.Collections.Immutable;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// The periods in which the same ones of a resource's users work, such as Fridays or nights. Counted in a part's own
/// periods no work pauses, so a resource with calendars is one ordinary resource for each part.
/// </summary>
/// <param name="Periods">The part.</param>
/// <param name="Users">The calendars that work in all of it. The others work in none of it.</param>
internal readonly record struct CalendarPart(Calendar Periods, ImmutableArray<Calendar> Users)
{
    /// <summary>The parts of the time in which any of some calendars works.</summary>
    public static ImmutableArray<CalendarPart> Of(IEnumerable<Calendar> calendars)
    {
        List<CalendarPart> parts = [new(Calendar.Always, [])];
        foreach (var calendar in calendars)
        {
            parts = [.. parts.SelectMany(part => part.Split(calendar))];
        }

        return [.. parts.Where(part => !part.Users.IsEmpty)];
    }

    public bool IsWorkedBy(Calendar calendar)
    {
        foreach (var user in Users)
        {
            if (user == calendar)
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<CalendarPart> Split(Calendar calendar)
    {
        var worked = new CalendarPart(Periods.And(calendar), Users.Add(calendar));
        if (worked.Periods.Table is not { IsEmpty: true })
        {
            yield return worked;
        }

        if (worked.Periods != Periods)
        {
            yield return this with { Periods = Calendar.Combine(Periods, calendar, (ours, theirs) => ours && !theirs) };
        }
    }
}
