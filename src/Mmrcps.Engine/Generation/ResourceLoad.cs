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
        foreach (ref readonly var one in parts.AsSpan())
        {
            if (Within(one.Part, calendar, span) is var (from, until) && from < until)
            {
                one.Profile.Take(amount, from, until);
            }
        }
    }

    /// <summary>What is free in the last period before a time that any user works.</summary>
    public int FreeBefore(int time)
    {
        var (part, profile) = parts.MaxBy(one => one.Part.Periods.EndOf(one.Part.Periods.Worked(time)));
        return profile.FreeAt(part.Periods.Worked(time) - 1);
    }

    /// <summary>
    /// The first period of a span that a calendar works with less than an amount free, or else its end.
    /// </summary>
    public int FreeUntil(int amount, Calendar calendar, Interval span)
    {
        foreach (var (part, profile) in parts)
        {
            if (Within(part, calendar, span) is var (from, until) && from < until &&
                profile.FirstShortage(amount, from, until) is { } shortage)
            {
                span = span with { Finish = part.Periods.StartOf(shortage.Start) };
            }
        }

        return span.Finish;
    }

    /// <summary>Null if work has room in a span. Otherwise, a later time before which it cannot start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? LaterStart(int amount, Calendar calendar, Interval span)
    {
        foreach (ref readonly var one in parts.AsSpan())
        {
            if (Within(one.Part, calendar, span) is var (from, until) && from < until &&
                one.Profile.FirstShortage(amount, from, until) is { } shortage)
            {
                // Short work may fit in another part's periods while this part's shortage lasts.
                return parts.Length == 1
                    ? one.Part.Periods.EndOf(shortage.Finish)
                    : FirstFree(amount, calendar, one.Part.Periods.EndOf(Math.Min(shortage.Finish, until)));
            }
        }

        return null;
    }

    /// <summary>Null if work has room in a span. Otherwise, an earlier time after which it cannot finish.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? EarlierFinish(int amount, Calendar calendar, Interval span)
    {
        foreach (ref readonly var one in parts.AsSpan())
        {
            if (Within(one.Part, calendar, span) is var (from, until) && from < until &&
                one.Profile.LastShortage(amount, from, until) is { } shortage)
            {
                return parts.Length == 1
                    ? one.Part.Periods.StartOf(shortage.Start)
                    : LastFree(amount, calendar, one.Part.Periods.StartOf(Math.Max(shortage.Start, from)));
            }
        }

        return null;
    }

    /// <summary>A span in a part's own periods. It is empty if the calendar does not work in the part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Interval Within(in CalendarPart part, Calendar calendar, Interval span) =>
        parts.Length == 1 || part.IsWorkedBy(calendar)
            ? new(part.Periods.Worked(span.Start), part.Periods.Worked(span.Finish))
            : default;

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
