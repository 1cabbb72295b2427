using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Advice;

/// <summary>A valid schedule, with all that is needed to explain it. Here each overlap is a mode of its node.</summary>
internal sealed class SolvedPlan(
    OverlapNodes nodes, Status status, Statement statement, Instance instance, Schedule own, V1.SolveResult result)
{
    public OverlapNodes Nodes => nodes;

    public Status Status => status;

    public Statement Statement => statement;

    public Instance Instance => instance;

    public Schedule Schedule { get; } = nodes.Extend(own);

    /// <summary>The result so far. Its schedule is already written in full.</summary>
    public V1.SolveResult Result => result;

    public Timeline Timeline => status.Timeline;

    /// <summary>Whether an activity is one of the project's own, and has work or a date still to come.</summary>
    public bool IsUnfinished(int j) => nodes.LinkOf(j) is null && !nodes.Stated.Activities[j].IsFinished;

    public V1.ScheduledActivity Row(int j) => result.Schedule.Activities[j];

    public string Label(int j) => Labels.NameAndId(statement.NameOf(j), Row(j).ActivityId);
}
