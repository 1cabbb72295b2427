using Mmrcps.Engine;
using Mmrcps.Engine.Simulation;
using Mmrcps.Planning.Progress;

namespace Mmrcps.Planning.Changes;

/// <summary>
/// The dates that a planning tool would give a plan, in which each activity has one mode and no demands.
/// </summary>
/// <param name="Finishes">By activity.</param>
/// <param name="DrivingPath">The activities that decide the last finish, in order. The first may be finished.</param>
/// <param name="Status">The plan's progress.</param>
internal sealed record EarlySchedule(int[] Finishes, int[] DrivingPath, Status Status)
{
    public int Finish { get; } = Finishes.Max();

    public static EarlySchedule Of(StatedPlan plan, CancellationToken cancellation)
    {
        var status = new Status(plan, baseline: null, isAsPlanned: false, new(cancellation));
        var project = RemainingWork.Of(status);
        var early = new WhatIf(
            new(project, cancellation: cancellation), new([.. project.Activities.Select(_ => new Assignment(0, 0))]));
        return new(
            [.. project.Activities.Select((_, j) => early.Early.FinishOf(project, j))], early.DrivingPath, status);
    }

    public bool IsFinished(int j) => Status.Begun.GetValueOrDefault(j)?.Finish is not null;
}
