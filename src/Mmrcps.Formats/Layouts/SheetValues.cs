using System.Globalization;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Layouts;

/// <summary>A project's numbers as cells. Where periods are minutes, people still think in days and hours.</summary>
internal sealed class SheetValues(Project project)
{
    private readonly int periodMinutes = project.Calendar?.PeriodMinutes ?? 0;
    private readonly WeekLength own = WeekLength.Of(project.Calendar ?? new());

    private readonly Dictionary<string, WeekLength> weeks =
        project.Calendars.DistinctBy(calendar => calendar.Id).ToDictionary(calendar => calendar.Id, WeekLength.Of);

    public bool HasHours => periodMinutes > 0;

    public static object Units(Resource resource, int units) => (units, resource.InPercent) switch
    {
        (int.MaxValue, var inPercent) => inPercent ? "unlimited (%)" : "unlimited",
        (_, true) => $"{units}%",
        _ => units,
    };

    public static string CalendarOf(Activity activity, Mode mode) =>
        mode.CalendarId == "" ? activity.CalendarId : mode.CalendarId;

    public static string Percent(double percent) => $"{CellText.Number(percent)}%";

    /// <summary>In percent if that reads back the same.</summary>
    public static string? Range(Uncertainty? range)
    {
        var factors = Factors(range);
        var isRound = Array.TrueForAll(factors, factor => Math.Round(factor, 4) == factor);
        return range is null ? null
            : factors is [1, 1] ? "none"
            : string.Join(" to ", factors.Select(
                factor => isRound
                    ? Percent(NumberReader.Tidy(100 * factor))
                    : factor.ToString("R", CultureInfo.InvariantCulture)));
    }

    /// <summary>A mode's optimistic and pessimistic durations, if they are whole.</summary>
    public static (int Low, int High)? Estimates(Mode mode)
    {
        var factors = Factors(mode.Uncertainty);
        var ends = Array.ConvertAll(factors, factor => (int)Math.Round(factor * mode.Duration));
        return mode.Uncertainty is not null && ends.Select(end => (double)end / mode.Duration).SequenceEqual(factors)
            ? (ends[0], ends[1])
            : null;
    }

    /// <summary>Adds to the heading of a rate what it is for, if that is not plain.</summary>
    public string Per(string heading) => HasHours ? $"{heading} per day" : heading;

    public object? Moment(bool hasPeriod, int period, string date) =>
        !hasPeriod ? OutputRow.Day(date) : HasHours ? $"{period} periods" : period;

    /// <summary>The time of a period, where periods are minutes and so mean nothing to people.</summary>
    public object? Clock(int period) =>
        HasHours && (long)period * periodMinutes is >= 0 and <= FileLimits.Minutes and var minutes
        && DateOnly.TryParse(project.Calendar.StartDate, out var first) && first.Year is > 1900 and < 9000
            ? first.ToDateTime(default).AddMinutes(minutes)
            : null;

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
    public object Days(double periods, string calendarId = "") => Math.Round(
        HasHours ? periods * periodMinutes / weeks.GetValueOrDefault(calendarId, own).DayMinutes : periods, 2);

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

    /// <summary>The columns of modes' own ranges. Each is left out if no mode needs it.</summary>
    public IEnumerable<OutputColumn<T>> RangeColumns<T>(Func<T, (Activity Activity, Mode? Mode)> of, bool isShown)
    {
        OutputColumn<T> Estimate(Heading heading, Func<(int Low, int High), int> end) => new(
            heading.Label(),
            row => of(row) is (var activity, { } mode) && Estimates(mode) is { } ends
                ? Span(end(ends), CalendarOf(activity, mode))
                : null,
            Optional: !isShown);

        return
        [
            Estimate(Heading.Optimistic, ends => ends.Low),
            Estimate(Heading.Pessimistic, ends => ends.High),
            new(
                Heading.Uncertainty.Label(),
                row => of(row).Mode is { } mode && Estimates(mode) is null ? Range(mode.Uncertainty) : null,
                Optional: true),
        ];
    }

    private static double[] Factors(Uncertainty? range) =>
    [
        range is { HasLowFactor: true } ? range.LowFactor : 1,
        range is { HasHighFactor: true } ? range.HighFactor : 1,
    ];
}
