using Mmrcps.Engine;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// Counts what a project only implies: the links that its groups stand for, the modes that it offers, and the
/// stretches of its calendars. A few bytes can imply millions of any.
/// </summary>
internal static class Expansion
{
    /// <summary>Building this many links, modes or stretches takes about a millisecond.</summary>
    private const int Slight = 10_000;

    private const int PeriodsAStretch = 10;

    /// <summary>Whether reading it may take long. This is quick, and the project may be malformed.</summary>
    public static bool MayBeLarge(V1.Project? source) =>
        source is not null && MostLinks(source) + MostOffers(source) + MostStretches(source) +
        ((double)source.RiskEvents.Count * source.Activities.Count) > Slight;

    public static long Of(ProjectReader reader)
    {
        if (reader.Source is { Groups.Count: 0, Calendar: null, Measures.Count: 0, Shorten: 0 })
        {
            return 0;
        }

        var (activities, timeline) = (reader.Project!.Activities, reader.Dates.Timeline);
        var links = activities.Sum(activity => (long)activity.Modes.Length + activity.Links.Length) - reader.Size;
        var calendars = activities
            .SelectMany(a => a.Modes.Select(mode => mode.Calendar).Concat(a.Links.Select(link => link.Calendar)))
            .Union<Calendar>([timeline.Periods, timeline.Work]);
        return Math.Max(links, 0) + calendars.Sum(Of);
    }

    /// <summary>
    /// The size of a calendar in stretches. A period of its usual week costs a small part of a stretch.
    /// </summary>
    public static long Of(Calendar calendar) =>
        calendar.Table is { } table ? table.Size + (table.Usual.Length / PeriodsAStretch) : 0;

    public static bool IsSlight(long expansion) => expansion <= Slight;

    private static double MostLinks(V1.Project source) => source.Groups.Count == 0
        ? 0
        : source.Activities.Count * (
            source.Groups.Sum(group => group.Predecessors.Count + group.Links.Count) * (source.Activities.Count / 4.0)
            + source.Activities.Sum(activity => activity.Predecessors.Count + activity.Links.Count));

    private static double MostOffers(V1.Project source) =>
        (double)source.Activities.Count * (source.Shorten > 0 ? Limits.ModesPerActivity : source.Measures.Count);

    /// <summary>An exception that lasts for several days is written out for each.</summary>
    private static double MostStretches(V1.Project source) => source.Calendar is not { } own ? 0 :
        source.Calendars.Append(own).Sum(calendar =>
        {
            var days = calendar.Holidays.Count + calendar.Exceptions.Sum(exception => exception.LastDate == "" ? 1
                : 366.0 * Math.Max(1, YearOf(exception.LastDate) - YearOf(exception.Date) + 1));
            var week = own.PeriodMinutes > 0 ? 7.0 * Moment.MinutesADay / own.PeriodMinutes / PeriodsAStretch : 1;
            return week + (days * Math.Max(1, calendar.Hours.Count));
        });

    private static int YearOf(string date) =>
        date.Length >= 4 && int.TryParse(date.AsSpan(0, 4), out var year) ? year : 0;
}
