using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Changes;

/// <summary>
/// States one project's times on another's timeline, which may start on another day or have other periods. Either both
/// have dates, or neither has.
/// </summary>
internal sealed class Translation(Timeline from, Timeline to)
{
    private readonly Dictionary<Calendar, Calendar> calendars = [];

    // How far apart the two timelines start. It is null unless their periods are the same stretches of time.
    private readonly int? offset = !from.HasDates ? 0
        : from.TicksADay == to.TicksADay && from.Periods.IsAlways && to.Periods.IsAlways
            ? to.Signed(new(from.FirstDay!.Value), isEnd: false)
        : null;

    /// <summary>The same time on the other timeline. It is negative if it comes before that timeline's start.</summary>
    public int Start(int time) =>
        time + offset ?? (from.First(time, time + 1L) is { } at ? to.Signed(at, false) : time);

    /// <inheritdoc cref="Start"/>
    public int Finish(int time) => time + offset ?? (from.Last(time) is { } at ? to.Signed(at, isEnd: time > 0) : time);

    public int Length(int periods) => from.TicksADay == to.TicksADay ? periods
        : (int)Math.Clamp(
            Math.Round(periods * to.WorkADay / from.WorkADay), -Limits.WorkOnACalendar, Limits.WorkOnACalendar);

    /// <summary>Where periods differ, all work is taken to follow the other project's own calendar.</summary>
    public Calendar Of(Calendar calendar) => offset is not { } by ? to.Work
        : calendars.TryGetValue(calendar, out var known) ? known
        : calendars[calendar] = by == 0 ? calendar : calendar.Mirrored(0).Mirrored(by);

    public StatedProgress Of(StatedProgress progress) => progress with
    {
        Start = progress.Start is { } start ? Clamp(Start(start)) : null,
        Finish = progress.Finish is { } finish ? Clamp(Finish(finish)) : null,
        Remaining = progress.Remaining is { } left ? Length(left) : null,
        StartDate = to.HasHours ? progress.StartDate : progress.StartDate is { } first ? new(first.Day) : null,
        FinishDate = to.HasHours ? progress.FinishDate : progress.FinishDate is { } last ? new(last.Day) : null,
    };

    /// <param name="activity">It has one mode.</param>
    /// <param name="positions">By activity, where it is in the other project.</param>
    public Activity Of(Activity activity, int[] positions)
    {
        var mode = activity.Modes[0];
        Calendar IfAny(Calendar calendar) => calendar.IsAlways ? calendar : Of(calendar);
        return activity with
        {
            Modes =
            [
                mode with
                {
                    Duration = Length(mode.Duration),
                    Calendar = Of(mode.Calendar),
                    Moments = IfAny(mode.Moments),
                },
            ],
            Links = [.. activity.Links.Select(link => link with
            {
                Predecessor = positions[link.Predecessor],
                Lag = Length(link.Lag),
                Calendar = link.Lag == 0 ? IfAny(link.Calendar) : Of(link.Calendar),
                Rest = IfAny(link.Rest),
            })],
            EarliestStart = Clamp(Start(activity.EarliestStart)),
            EarliestFinish = activity.EarliestFinish == 0 ? 0 : Clamp(Finish(activity.EarliestFinish)),
            PinnedStart = activity.PinnedStart is { } pin ? Clamp(Start(pin)) : null,
        };
    }

    public static int Clamp(int time) => Math.Clamp(time, 0, Project.MaxPeriod);
}
