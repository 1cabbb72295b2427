using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>An activity's mode and times.</summary>
/// <param name="Mode">Its number in <see cref="Instance.Modes"/>.</param>
/// <param name="Start">The first period of work.</param>
/// <param name="Finish">The period after the last.</param>
internal readonly record struct Slot(int Mode, int Start, int Finish)
{
    public Slot(int mode, Interval span)
        : this(mode, span.Start, span.Finish)
    {
    }

    public int Length => Finish - Start;

    public Interval Span => new(Start, Finish);

    /// <summary>Null if the activity may not take that mode.</summary>
    public static Slot? Of(Instance instance, int activity, Assignment assignment) =>
        instance.Find(activity, assignment.Mode) is { } mode
            ? new(mode, assignment.Start, instance.Modes.Item(mode).Timing.FirstFrom(assignment.Start).Finish)
            : null;

    /// <summary>Null if any activity may not take its mode.</summary>
    public static Slot[]? AllOf(Instance instance, Schedule schedule)
    {
        Slot[] slots = [.. schedule.Assignments.Select((assignment, j) => Of(instance, j, assignment)).OfType<Slot>()];
        return slots.Length == instance.Count ? slots : null;
    }

    /// <summary>The same slots in an instance that numbers its modes otherwise. It must have all of them.</summary>
    public static Slot[] Renumber(Slot[] slots, Instance from, Instance to) => AllOf(to, ToSchedule(from, slots))!;

    public static int FinishOf(Slot[] slots) => slots.Max(slot => slot.Finish);

    /// <summary>When the work that can move begins.</summary>
    public static int StartOfUnpinned(Instance instance, Slot[] slots) =>
        slots.Where((_, j) => !instance.Windows[j].IsPinned).Select(slot => slot.Start).DefaultIfEmpty().Min();

    public static Schedule ToSchedule(Instance instance, Slot[] slots) =>
        new([.. slots.Select(slot => new Assignment(instance.Modes.Item(slot.Mode).Position, slot.Start))]);
}
