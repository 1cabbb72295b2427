using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;

namespace Mmrcps.Engine.Unscheduling;

/// <summary>The renewable capacity that is left, for work that is placed and taken out again.</summary>
internal abstract class SpareCapacity
{
    /// <summary>No work may be ready later than this.</summary>
    public abstract int End { get; }

    /// <summary>About how long a placement takes, in units of work.</summary>
    public abstract int Effort { get; }

    /// <summary>Periods are quicker than steps, but serve only short work with no calendars or dates.</summary>
    public static SpareCapacity For(Instance instance)
    {
        if (instance.HasCalendars || instance.HasDates)
        {
            return new BySteps(instance);
        }

        var compiled = new SearchInstance(instance, Objective.Makespan, isMirrored: false);
        var fitsBytes = ProfileChoice.QuickestFor(compiled) == ProfileKind.Bytes;
        return fitsBytes ? new ByPeriods(compiled) : new BySteps(instance);
    }

    /// <summary>Takes the first place for a mode from a time on. It starts at Never if there is none.</summary>
    public abstract Slot Place(int mode, int ready);

    public abstract void Remove(Slot slot);

    private sealed class ByPeriods(SearchInstance instance) : SpareCapacity
    {
        private PeriodProfile<byte> profile = new(instance);

        public override int End => instance.Horizon;

        public override int Effort => 1;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Slot Place(int mode, int ready)
        {
            var duration = instance.Modes.Item(mode).Duration;
            var start = profile.Place(mode, duration, ready);
            return new(mode, start, start + duration);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Remove(Slot slot) => profile.Remove(slot.Mode, slot.Span);
    }

    private sealed class BySteps(Instance instance) : SpareCapacity
    {
        private readonly PartialSchedule schedule = new(instance);

        public override int End => Project.MaxPeriod;

        public override int Effort => 8;

        public override Slot Place(int mode, int ready)
        {
            var slot = schedule.FirstFit(mode, ready);
            schedule.Place(instance.Modes.Item(mode).Activity, slot);
            return slot;
        }

        public override void Remove(Slot slot) => schedule.Remove(instance.Modes.Item(slot.Mode).Activity);
    }
}
