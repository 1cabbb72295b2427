using Mmrcps.Engine;

namespace Mmrcps.Planning.Dates;

/// <summary>A calendar as people state it: a usual week, and days that differ. Hours are ticks from midnight.</summary>
/// <param name="FirstDay">The day of tick 0.</param>
/// <param name="TicksADay">1 if there are no hours.</param>
/// <param name="Usual">By <see cref="DayOfWeek"/>, its stretches of work in order.</param>
/// <param name="Exceptions">The same for days that differ, by their number from the first day.</param>
internal sealed record WorkingWeek(
    DateOnly FirstDay, int TicksADay, Interval[][] Usual, Dictionary<int, Interval[]> Exceptions)
{
    public int LongestDay => Usual.Max(day => day.Sum(stretch => stretch.Length));

    /// <summary>Two calendars that state the same hours and exceptions have the same key.</summary>
    public string Key => string.Join(';', Usual.Index().Select(day => (-1 - day.Index, day.Item))
        .Concat(Exceptions.OrderBy(day => day.Key).Select(day => (day.Key, day.Value)))
        .Select(day => $"{day.Item1}:{string.Join(',', day.Item2.Select(s => (s.Start, s.Finish)))}"));

    public Interval[] UsualOn(int day) => Usual[((int)FirstDay.DayOfWeek + day + 7) % 7];

    public Calendar ToCalendar()
    {
        var works = new bool[7 * TicksADay];
        for (var day = 0; day < 7; day++)
        {
            foreach (var stretch in UsualOn(day))
            {
                works.AsSpan((day * TicksADay) + stretch.Start, stretch.Length).Fill(true);
            }
        }

        return Calendar.Of(new(works.Length, tick => works[tick]), Departures());
    }

    private IEnumerable<Departure> Departures()
    {
        foreach (var (day, hours) in Exceptions.OrderBy(exception => exception.Key))
        {
            var (midnight, time) = (day * TicksADay, 0);
            foreach (var (from, until) in hours)
            {
                yield return new(midnight + time, midnight + from, Works: false);
                yield return new(midnight + from, midnight + until, Works: true);
                time = until;
            }

            yield return new(midnight + time, midnight + TicksADay, Works: false);
        }
    }
}
