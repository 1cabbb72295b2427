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
