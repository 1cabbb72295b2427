using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>A project's values as cells. Where periods are minutes, people still think in days and hours.</summary>
internal sealed class CellWriter(Project project)
{
    private readonly int periodMinutes = project.Calendar?.PeriodMinutes ?? 0;
    private readonly WeekLength own = WeekLength.Of(project.Calendar ?? new());

    private readonly Dictionary<string, WeekLength> weeks =
        project.Calendars.DistinctBy(calendar => calendar.Id).ToDictionary(calendar => calendar.Id, WeekLength.Of);

    public bool HasHours => periodMinutes > 0;

    public LinkCells Links => field ??= new(project, this);

    public Dictionary<string, Resource> Resources =>
        field ??= project.Resources.FirstBy(resource => resource.Id);

    private Dictionary<string, int> Namesakes =>
        field ??= project.Activities.CountBy(activity => IdText.Loose(activity.Id)).ToDictionary();

    public static object Units(Resource resource, int units) => (units, resource.InPercent) switch
    {
        (int.MaxValue, var inPercent) => inPercent ? "unlimited (%)" : "unlimited",
        (_, true) => $"{units}%",
        _ => units,
    };

    /// <summary>Quotes say that ids which differ only in letter case or spaces are meant to.</summary>
    public string IdOf(Activity activity) =>
        Namesakes[IdText.Loose(activity.Id)] > 1 ? CellText.Quote(activity.Id) : IdText.Plain(activity.Id);

    /// <summary>A column's heading. Where periods are minutes, a rate's heading says that it is for a day.</summary>
    public string Label(SheetColumn column) =>
        HasHours && column.Field.IsRate ? $"{column.Label} per day" : column.Label;

    public object Period(int period) => HasHours ? $"{period} periods" : period;

    /// <summary>The time of a period, where periods are minutes and so mean nothing to people.</summary>
    public object? Clock(int period) =>
        HasHours && (long)period * periodMinutes is >= 0 and <= FileLimits.Minutes and var minutes
        && DateOnly.TryParse(project.Calendar.StartDate, out var first) && first.Year is > 1900 and < 9000
            ? first.ToDateTime(default).AddMinutes(minutes)
            : null;

    /// <summary>A duration or a lag, in days if it is whole days.</summary>
    public object Span(int periods, string calendarId)
    {
        if (!HasHours)
            return periods;
        var minutes = (long)periods * periodMinutes;
        var day = (long)weeks.GetValueOrDefault(calendarId, own).DayMinutes;
        if (minutes % day == 0)
            return (int)(minutes / day);
        return minutes % 60 == 0 ? $"{minutes / 60} h" : $"{minutes} min";
    }

    /// <summary>Periods as days to look at, which need not read back exactly.</summary>
    public double Days(double periods, string calendarId = "") => Math.Round(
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
}
