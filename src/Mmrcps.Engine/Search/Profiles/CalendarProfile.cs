using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.Profiles;

/// <summary>A step function for work whose length depends on when it starts.</summary>
internal struct CalendarProfile : IProfile<CalendarProfile>
{
    private readonly Rows<Timing> timings;
    private StepProfile<VectorLanes> steps;

    public CalendarProfile(SearchInstance instance)
        : this(instance.Calendars.Timings, new(instance))
    {
    }

    private CalendarProfile(Rows<Timing> timings, StepProfile<VectorLanes> steps) =>
        (this.timings, this.steps) = (timings, steps);

    public static bool HasCalendars => true;

    public readonly CalendarProfile Empty() => new(timings, steps.Empty());

    public void CopyFrom(in CalendarProfile other, int from) => steps.CopyFrom(other.steps, from);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Place(int mode, int duration, int ready)
    {
        var span = timings.Item(mode).FirstFrom(ready);
        while (steps.EndOfShortage(mode, span) is { } later)
        {
            span = timings.Item(mode).FirstFrom(later);
        }

        return steps.Place(mode, span.Length, span.Start);
    }
}
