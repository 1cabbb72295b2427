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
    /// <summary>From the first day to the end of a usual week after the last exception.</summary>
    public int Days => 7 * (((Exceptions.Count == 0 ? 0 : Exceptions.Keys.Max()) / 7) + 2);

    public int LongestDay => Usual.Max(day => day.Sum(stretch => stretch.Length));

    /// <summary>The same for two that work the same ticks because they say the same.</summary>
    public string Key => string.Join(';', Usual.Index().Select(day => (-1 - day.Index, day.Item))
        .Concat(Exceptions.OrderBy(day => day.Key).Select(day => (day.Key, day.Value)))
        .Select(day => $"{day.Item1}:{string.Join(',', day.Item2.Select(s => (s.Start, s.Finish)))}"));

    public Interval[] UsualOn(int day) => Usual[((int)FirstDay.DayOfWeek + day + 7) % 7];

    public Calendar ToCalendar() => Calendar.Of(Stretches(), new(-7 * TicksADay, Days * TicksADay), 7 * TicksADay);

    private IEnumerable<Interval> Stretches()
    {
        for (int day = -7, end = Days; day < end; day++)
        {
            foreach (var (from, until) in Exceptions.GetValueOrDefault(day) ?? UsualOn(day))
            {
                yield return new((day * TicksADay) + from, (day * TicksADay) + until);
            }
        }
    }
}
