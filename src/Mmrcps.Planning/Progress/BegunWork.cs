using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Progress;

/// <summary>What is known of an activity that had begun by the status date.</summary>
/// <param name="Mode">Its position.</param>
/// <param name="Start">The actual start.</param>
/// <param name="Finish">The actual finish, if it has finished.</param>
/// <param name="Remaining">The periods of work that are left.</param>
/// <param name="Work">The periods of work in all, done and left, for which its resources are paid.</param>
internal sealed record BegunWork(int Mode, int Start, int? Finish, int Remaining, int Work)
{
    /// <summary>The date as it was stated. It is kept because a day off has no period to work it out from.</summary>
    public Moment? StartDate { get; init; }

    /// <inheritdoc cref="StartDate"/>
    public Moment? FinishDate { get; init; }

    /// <summary>Fills in what a record of progress leaves out.</summary>
    public static BegunWork Of(StatedProgress stated, int position, Mode mode, Timeline timeline, int today)
    {
        var tookTime = stated.StartDate is { Minute: null, Day: var first }
            ? first < stated.FinishDate?.Day
            : stated.Start < stated.Finish;
        if (mode.Duration == 0 && stated.Remaining is null or 0 && !tookTime)
        {
            var (time, date) = (stated.Finish ?? stated.Start ?? today, stated.FinishDate ?? stated.StartDate);
            return new(position, time, time, 0, 0) { StartDate = date, FinishDate = date };
        }

        var work = Of(InWorkingHours(stated, mode.Calendar, timeline), position, mode, today);

        // Primavera keeps work open with nothing left to do, and ends it when its calendar next works.
        work = stated is { Finish: null, Remaining: 0 } && !mode.Moments.IsAlways ? work with { Finish = null } : work;
        return timeline.HasHours ? work : work with { StartDate = stated.StartDate, FinishDate = stated.FinishDate };
    }

    private static BegunWork Of(StatedProgress stated, int position, Mode mode, int today)
    {
        var (start, finish, remaining, percent) = stated;
        int WorkedFrom(int time) => Math.Max(0, mode.Calendar.WorkedWithin(time, finish ?? today));
        var left = finish is not null ? 0 : remaining ?? (percent is { } done
            ? (int)Math.Ceiling((mode.Duration * (100 - done) / 100) - 1e-9)
            : Math.Max(1, mode.Duration - WorkedFrom(start ?? today)));
        var sinceStart = new Timing(Math.Max(0, mode.Duration - left), mode.Calendar);
        var from = start ?? Math.Clamp(sinceStart.LastUntil(finish ?? today).Start, 0, finish ?? today);
        int? until = left > 0 ? null : Math.Max(from, finish ?? Math.Min(today, mode.FinishFrom(from)));

        // Work that is only said to be finished is taken to have had its planned time.
        var isMeasured = left > 0 || (start is not null && finish is not null);
        return new(position, from, until, left, isMeasured ? WorkedFrom(from) + left : Math.Max(mode.Duration, left));
    }

    /// <summary>A day alone stands for the hours that are worked in it, if there are any.</summary>
    private static StatedProgress InWorkingHours(StatedProgress stated, Calendar calendar, Timeline timeline)
    {
        List<Interval> Hours(Moment? date) =>
            date is { Minute: null, Day: var day } ? [.. calendar.Stretches(timeline.PeriodsOf(day))] : [];
        return stated with
        {
            Start = Hours(stated.StartDate) is [var first, ..] ? first.Start : stated.Start,
            Finish = Hours(stated.FinishDate) is [.., var last] ? last.Finish : stated.Finish,
        };
    }
}
