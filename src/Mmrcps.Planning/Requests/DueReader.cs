using Mmrcps.Engine;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Requests;

internal static class DueReader
{
    /// <summary>Reads the due date of the project or the activity at a place.</summary>
    public static DueDate? Read(V1.Due? source, Place owner, bool mayHaveBonus, DateReader dates, FaultList faults)
    {
        if (source is null)
        {
            return null;
        }

        var period = dates.Due(
            owner["due.period"], source.Period == 0 && source.Date.Length > 0 ? null : source.Period, source.Date);
        var lateness = faults.Money(owner["due.lateness_cost"], source.LatenessCost);
        var bonus = faults.Money(owner["due.early_bonus"], source.EarlyBonus);
        if (bonus > (mayHaveBonus ? lateness : 0))
        {
            faults.Add(owner["due.early_bonus"], mayHaveBonus
                ? $"The bonus of {bonus:#,0.######} a period must be at most the lateness cost, which is " +
                    $"{lateness:#,0.######}."
                : "Only the project can have a bonus. Remove it, or move it to the project's due date.");
        }

        return new(period ?? 0, lateness, bonus)
        {
            Days = source.PerCalendarDay ? ReadDays(source, period ?? 0, owner, dates.Timeline, faults) : null,
        };
    }

    private static DayCount? ReadDays(V1.Due source, int period, Place owner, Timeline timeline, FaultList faults)
    {
        var day = (Moment.Parse(source.Date) ?? timeline.Last(period))?.Day;
        if (!timeline.HasDates || source.EarlyBonus != 0)
        {
            faults.Add(owner["due.per_calendar_day"], timeline.HasDates
                ? "A bonus counts working time, so it cannot go with damages by the calendar day. Remove one of them."
                : "Calendar days need the project to have a calendar. Add one with a start date.");
        }

        // Period 0 is the very start, so then the first day is already late.
        return timeline.HasDates && day is { } last
            ? timeline.DaysAfter(
                source is { Date: "", Period: 0 } && last > DateOnly.MinValue ? last.AddDays(-1) : last)
            : null;
    }
}
