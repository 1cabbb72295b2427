using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// Counts what a project only implies: the links that its groups stand for, and the stretches of its calendars. A few
/// bytes can imply millions of either.
/// </summary>
internal static class Expansion
{
    /// <summary>So many take about a millisecond.</summary>
    private const int Slight = 10_000;

    /// <summary>Whether reading it may take long. This is quick, and the project may be malformed.</summary>
    public static bool MayBeLarge(V1.Project? source) =>
        source is not null && MostLinks(source) + MostStretches(source) > Slight;

    public static long Of(ProjectReader reader)
    {
        if (reader.Source is { Groups.Count: 0, Calendar: null })
        {
            return 0;
        }

        var (activities, timeline) = (reader.Project!.Activities, reader.Dates.Timeline);
        var links = activities.Sum(activity => (long)activity.Modes.Length + activity.Links.Length) - reader.Size;
        var calendars = activities
            .SelectMany(a => a.Modes.Select(mode => mode.Calendar).Concat(a.Links.Select(link => link.Calendar)))
            .Union<Calendar>([timeline.Periods, timeline.Work]);
        return Math.Max(links, 0) + calendars.Sum(calendar => (long)(calendar.Table?.Size ?? 0));
    }

    public static bool IsSlight(long expansion) => expansion <= Slight;

    private static double MostLinks(V1.Project source) => source.Groups.Count == 0
        ? 0
        : source.Activities.Count * (
            source.Groups.Sum(group => group.Predecessors.Count + group.Links.Count) * (source.Activities.Count / 4.0)
            + source.Activities.Sum(activity => activity.Predecessors.Count + activity.Links.Count));

    /// <summary>A calendar is written out up to its last exception.</summary>
    private static double MostStretches(V1.Project source) => source.Calendar is not { } own
        ? 0
        : source.Calendars.Append(own).Sum(calendar =>
        {
            var lastYear = calendar.Holidays.Concat(calendar.Exceptions.SelectMany(e => (string[])[e.Date, e.LastDate]))
                .Select(YearOf).Append(YearOf(own.StartDate)).Max();
            return 366.0 * (lastYear - YearOf(own.StartDate) + 1) * Math.Max(1, calendar.Hours.Count);
        });

    private static int YearOf(string date) =>
        date.Length >= 4 && int.TryParse(date.AsSpan(0, 4), out var year) ? year : 0;
}
