using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>What is left of one renewable resource for work on any of its users' calendars.</summary>
internal sealed class ResourceLoad(CompiledResource resource)
{
    private readonly (CalendarPart Part, ResourceProfile Profile)[] parts =
        [.. resource.Parts.Select(part => (part, new ResourceProfile(resource, part.Periods)))];

    public void Clear() => Array.ForEach(parts, part => part.Profile.Clear());

    /// <summary>Takes an amount in the periods of a span that a calendar works. A negative one is given back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int amount, Calendar calendar, Interval span)
    {
        foreach (var (part, profile) in parts)
        {
            var own = part.Own(span);
            foreach (var stretch in part.WorkWithin(calendar, own))
            {
                profile.Take(amount, stretch.Within(own));
            }
        }
    }

    /// <summary>What is free in the last period before a time that any user works.</summary>
    public int FreeBefore(int time)
    {
        var (part, profile) = parts.MaxBy(one => one.Part.Periods.LastWork(time));
        return profile.FreeAt(part.Periods.Worked(time) - 1);
    }

    /// <summary>
    /// The first period of a span that a calendar works with less than an amount free, or else its end.
    /// </summary>
    public int FreeUntil(int amount, Calendar calendar, Interval span)
    {
        foreach (var (part, profile) in parts)
        {
            if (FirstShortage(part, profile, amount, calendar, span) is var (shortage, _))
            {
                span = span with { Finish = part.Periods.StartOf(shortage.Start) };
            }
        }

        return span.Finish;
    }

    /// <summary>
    /// The end of the last period of a span that a calendar works with less than an amount free, or else its start.
    /// </summary>
    public int FreeFrom(int amount, Calendar calendar, Interval span)
    {
        foreach (var (part, profile) in parts)
        {
            if (LastShortage(part, profile, amount, calendar, span) is var (shortage, _))
            {
                span = span with { Start = part.Periods.EndOf(shortage.Finish) };
            }
        }

        return span.Start;
    }

    /// <summary>Null if work has room in a span. Otherwise, a later time before which it cannot start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? LaterStart(int amount, Calendar calendar, Interval span)
    {
        foreach (var (part, profile) in parts)
        {
            if (FirstShortage(part, profile, amount, calendar, span) is var (shortage, work))
            {
                // Short work may fit in another part's periods while this part's shortage lasts.
                return parts.Length == 1
                    ? part.Periods.EndOf(shortage.Finish)
                    : FirstFree(amount, calendar, part.Periods.EndOf(Math.Min(shortage.Finish, work.Finish)));
            }
        }

        return null;
    }

    /// <summary>Null if work has room in a span. Otherwise, an earlier time after which it cannot finish.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? EarlierFinish(int amount, Calendar calendar, Interval span)
    {
        foreach (var (part, profile) in parts)
        {
            if (LastShortage(part, profile, amount, calendar, span) is var (shortage, work))
            {
                return parts.Length == 1
                    ? part.Periods.StartOf(shortage.Start)
                    : LastFree(amount, calendar, part.Periods.StartOf(Math.Max(shortage.Start, work.Start)));
            }
        }

        return null;
    }

    /// <summary>
    /// The first shortage that work meets in a part, and its stretch of work there, in the part's periods.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Interval Shortage, Interval Work)? FirstShortage(
        CalendarPart part, ResourceProfile profile, int amount, Calendar calendar, Interval span)
    {
        var own = part.Own(span);
        foreach (var stretch in part.WorkWithin(calendar, own))
        {
            if (stretch.Within(own) is var work &&
                profile.FirstShortage(amount, work.Start, work.Finish) is { } shortage)
            {
                return (shortage, work);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Interval Shortage, Interval Work)? LastShortage(
        CalendarPart part, ResourceProfile profile, int amount, Calendar calendar, Interval span)
    {
        var own = part.Own(span);
        var stretches = part.WorkWithin(calendar, own);
        for (var i = stretches.Length - 1; i >= 0; i--)
        {
            if (stretches[i].Within(own) is var work &&
                profile.LastShortage(amount, work.Start, work.Finish) is { } shortage)
            {
                return (shortage, work);
            }
        }

        return null;
    }

    private int FirstFree(int amount, Calendar calendar, int from)
    {
        var first = Project.Never;
        foreach (var (part, profile) in parts)
        {
            if (part.IsWorkedBy(calendar) && part.Periods.Worked(from) is var next)
            {
                first = Math.Min(
                    first, part.Periods.StartOf(profile.FirstShortage(amount, next, next + 1)?.Finish ?? next));
            }
        }

        return first;
    }

    private int LastFree(int amount, Calendar calendar, int until)
    {
        var last = -Project.Never;
        foreach (var (part, profile) in parts)
        {
            if (part.IsWorkedBy(calendar) && part.Periods.Worked(until) is var end)
            {
                last = Math.Max(last, part.Periods.EndOf(profile.LastShortage(amount, end - 1, end)?.Start ?? end));
            }
        }

        return last;
    }
}
