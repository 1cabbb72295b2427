using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// Ways to let work under way go on from the status date. Which of it must wait is the search's choice.
/// </summary>
internal static class Breaks
{
    /// <summary>
    /// The work under way that waits in a schedule and saves nothing by it, in the order that it began.
    /// </summary>
    public static IEnumerable<int> In(Instance instance, Schedule schedule) => instance.UnderWay.Where(j =>
        Waits(instance, schedule, j) && (instance.Holding.Rate == 0 || schedule[j].Mode == instance.PresentMode(j)));

    /// <summary>
    /// Moves each activity that has a needless break as early as the rest of a valid schedule lets it, which costs
    /// nothing.
    /// </summary>
    public static Schedule Shorten(Instance instance, Schedule valid)
    {
        if (!In(instance, valid).Any())
        {
            return valid;
        }

        var schedule = new PartialSchedule(instance);
        schedule.Load(Slot.AllOf(instance, valid)!);
        foreach (var j in In(instance, valid))
        {
            schedule.MoveEarly(j);
        }

        return schedule.ToSchedule();
    }

    /// <summary>
    /// A schedule in which the given activity has no break either, and other work is delayed no more than that needs.
    /// It may be dearer or too late. Null if the work that already goes on leaves no room.
    /// </summary>
    public static Schedule? Without(Instance instance, Schedule valid, int activity)
    {
        var (schedule, slots) = (new PartialSchedule(instance), Slot.AllOf(instance, valid)!);
        var going = instance.UnderWay.Where(j => !Waits(instance, valid, j)).Append(activity).ToList();
        schedule.PlacePinned(j => slots[j].Mode);
        if (!going.TrueForAll(j => TryToResume(schedule, j, slots[j].Mode)))
        {
            return null;
        }

        foreach (var j in ActivityList.Forwards(instance.Network, j => slots[j].Start).Except(going))
        {
            schedule.RemoveIfPlaced(j);
            var start = Math.Max(slots[j].Start, schedule.EarliestStart(instance.Modes.Item(slots[j].Mode)));
            schedule.Place(j, schedule.FirstFit(slots[j].Mode, start));
        }

        return schedule.ToSchedule();
    }

    /// <summary>
    /// Pins work under way to the status date, in the order that it began and while there is room. That rules schedules
    /// out, so it is only for methods that prove nothing.
    /// </summary>
    public static Instance Forbid(Instance instance)
    {
        if (instance.UnderWay.IsEmpty)
        {
            return instance;
        }

        var (schedule, windows) = (new PartialSchedule(instance), instance.Windows.ToBuilder());
        schedule.PlacePinned(instance.Modes.First);
        foreach (var j in instance.UnderWay.Where(j => TryToResume(schedule, j, instance.Modes.First(j))))
        {
            windows[j] = windows[j] with { Release = schedule[j].Start, LatestStart = schedule[j].Start };
        }

        return instance with { Windows = windows.DrainToImmutable() };
    }

    private static bool Waits(Instance instance, Schedule schedule, int j) =>
        schedule[j].Start > instance.ModeAt(j, schedule[j].Mode).Timing.FirstFrom(instance.Windows[j].Release).Start;

    private static bool TryToResume(PartialSchedule schedule, int j, int mode)
    {
        var instance = schedule.Instance;
        var slot = new Slot(mode, instance.Modes.Item(mode).Timing.FirstFrom(instance.Windows[j].Release));
        var hasRoom = slot.Start <= Project.MaxPeriod && schedule.Allows(slot, Project.Never);
        if (hasRoom)
        {
            schedule.Place(j, slot);
        }

        return hasRoom;
    }
}
