using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Layouts;

/// <summary>A project's numbers as cells. Where periods are minutes, people still think in days and hours.</summary>
internal sealed class SheetValues(Project project)
{
    private readonly int periodMinutes = project.Calendar?.PeriodMinutes ?? 0;
    private readonly WeekLength own = WeekLength.Of(project.Calendar ?? new Calendar());

    private readonly Dictionary<string, WeekLength> weeks =
        project.Calendars.DistinctBy(calendar => calendar.Id).ToDictionary(calendar => calendar.Id, WeekLength.Of);

    public bool HasHours => periodMinutes > 0;

    public static object Units(Resource resource, int units) => (units, resource.InPercent) switch
    {
        (int.MaxValue, var inPercent) => inPercent ? "unlimited (%)" : "unlimited",
        (_, true) => $"{units}%",
        _ => units,
    };

    public static string Percent(double percent) => $"{CellText.Number(percent)}%";

    /// <summary>Adds to the heading of a rate what it is for, if that is not plain.</summary>
    public string Per(string heading) => HasHours ? $"{heading} per day" : heading;

    public object? Moment(bool hasPeriod, int period, string date) =>
        !hasPeriod ? OutputRow.Day(date) : HasHours ? $"{period} periods" : period;

    /// <summary>A duration or a lag, in days if it is whole days.</summary>
    public object Span(int periods, string calendarId)
    {
        var (minutes, day) = ((long)periods * periodMinutes, (long)weeks.GetValueOrDefault(calendarId, own).DayMinutes);
        return !HasHours ? periods
            : minutes % day == 0 ? (int)(minutes / day)
            : minutes % 60 == 0 ? $"{minutes / 60} h"
            : $"{minutes} min";
    }

    /// <summary>Periods as days to look at, which need not read back exactly.</summary>
    public object Days(long periods, string calendarId = "") =>
        HasHours
            ? Math.Round(periods * periodMinutes / weeks.GetValueOrDefault(calendarId, own).DayMinutes, 2)
            : periods;

    /// <summary>A rate for each period, as one for each day if that reads back the same.</summary>
    public object? Rate(double rate)
    {
        if (rate == 0 || !HasHours)
            return rate == 0 ? null : rate;
        var periods = own.DayMinutes / periodMinutes;
        return NumberReader.Tidy(rate * periods) is var daily && daily / periods == rate
            ? daily
            : $"{CellText.Number(rate)} per period";
    }

    public object UnitCost(Resource resource)
    {
        var whole = !resource.InPercent ? resource.UnitCost
            : NumberReader.Tidy(100 * resource.UnitCost) is var tidy && tidy / 100 == resource.UnitCost ? tidy
            : 100 * resource.UnitCost;
        return resource.Kind == ResourceKind.Nonrenewable ? whole : Rate(whole) ?? 0.0;
    }
}
