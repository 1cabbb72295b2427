using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>An activity's mode, by position, and its start.</summary>
internal readonly record struct Assignment(int Mode, int Start);

/// <summary>An assignment for each activity, in the project's order.</summary>
internal sealed record Schedule(ImmutableArray<Assignment> Assignments)
{
    public Assignment this[int activity] => Assignments[activity];

    public Mode ModeOf(Project project, int activity) => project.Activities[activity].Modes[this[activity].Mode];

    public int FinishOf(Project project, int activity) => ModeOf(project, activity).FinishFrom(this[activity].Start);

    /// <summary>An activity's start and finish, widened so that any start has a finish.</summary>
    public (long Start, long Finish) SpanOf(Project project, int activity) =>
        ModeOf(project, activity) is { Calendar.IsAlways: true, Duration: var duration }
            ? (this[activity].Start, (long)this[activity].Start + duration)
            : (this[activity].Start, FinishOf(project, activity));

    /// <summary>
    /// The cheapest overlap with which a link holds. Null if the link needs no overlap, or if none is enough.
    /// </summary>
    public Overlap? OverlapOf(Project project, int activity, Link link)
    {
        if (link.Overlaps is not { } overlaps)
        {
            return null;
        }

        var (theirs, ours) = (SpanOf(project, link.Predecessor), SpanOf(project, activity));
        bool HoldsWith(int periods)
        {
            var (actual, limit) = link.Eased(periods).Compare(theirs, ours);
            return actual >= limit;
        }

        return HoldsWith(0) ? null : overlaps.Where(overlap => HoldsWith(overlap.Periods))
            .Cast<Overlap?>().MinBy(overlap => (overlap!.Value.Cost, overlap.Value.Periods));
    }

    public int Start() => Assignments.Min(assignment => assignment.Start);

    public int Finish(Project project)
    {
        var finish = int.MinValue;
        for (var j = 0; j < Assignments.Length; j++)
        {
            finish = Math.Max(finish, FinishOf(project, j));
        }

        return finish;
    }

    public ImmutableArray<Assignment?> AsBaseline() => ImmutableArray.CreateRange(Assignments, a => (Assignment?)a);

    public Schedule Shifted(int periods) =>
        periods == 0 ? this : new(ImmutableArray.CreateRange(Assignments, a => a with { Start = a.Start + periods }));
}
