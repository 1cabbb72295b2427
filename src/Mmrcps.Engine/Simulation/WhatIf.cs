using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Simulation;

/// <summary>
/// Tells what a change to a plan does to its finish. The plan is carried out with all work as early as it can be, in
/// the planned order, once with the change and once without. Each answer takes a pass over the project, so they are
/// rationed.
/// </summary>
internal sealed class WhatIf
{
    /// <summary>
    /// How many activities may be placed for each kind of question: about a tenth of a second's work.
    /// </summary>
    private const int Ration = 400_000, RationWithResources = 120_000;

    private readonly Instance instance;
    private readonly Schedule plan;
    private readonly Execution execution;
    private readonly int finish;

    /// <param name="instance">It must allow every mode that will be asked about.</param>
    /// <param name="plan">It need not be valid.</param>
    public WhatIf(Instance instance, Schedule plan)
    {
        (this.instance, this.plan, execution) = (instance, plan, new(instance));
        execution.Follow(plan, startsWhenReady: true);
        finish = execution.RunAsPlanned();
        DrivingPath = finish >= Project.Never ? [] : [.. execution.Chain(finish).Select(one => one.Activity).Reverse()];
        Early = execution.ToSchedule();
    }

    /// <summary>The plan with all work as early as it can be.</summary>
    public Schedule Early { get; }

    /// <summary>The chain of waits that ends at its finish.</summary>
    public int[] DrivingPath { get; }

    /// <summary>How many questions of one kind to ask.</summary>
    public int Questions => 1 + ((instance.UsesRenewables ? RationWithResources : Ration) / instance.Count);

    /// <summary>
    /// The working periods lost if some activities are in their present modes. Null if some work then never finds room.
    /// </summary>
    public int? LossWithout(IEnumerable<int> activities)
    {
        execution.Follow(InPresentModes(activities), startsWhenReady: true);
        return execution.RunAsPlanned() is var later and < Project.Never
            ? instance.Calendar.WorkedWithin(finish, later)
            : null;
    }

    /// <summary>For each of some activities, the working periods gained if it alone took no time.</summary>
    public IEnumerable<(int Activity, int Periods)> Drags(IEnumerable<int> activities, CancellationToken cancellation)
    {
        execution.Follow(plan, startsWhenReady: true);
        foreach (var j in activities)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return (j, instance.Calendar.WorkedWithin(execution.RunAsPlanned(without: j), finish));
        }
    }

    /// <summary>
    /// The plan with every activity in its present mode. It may be late. Null if it breaks another limit.
    /// </summary>
    public Schedule? DoingNothing()
    {
        execution.Follow(InPresentModes(Enumerable.Range(0, instance.Count)), startsWhenReady: true);
        var (handover, early) = (execution.RunAsPlanned(), execution.ToSchedule());
        if (handover >= Project.Never)
        {
            return null;
        }

        var broken = Checker.Check(instance.Project, early);
        if (broken.Any(one => one.Kind is
            ViolationKind.Budget or ViolationKind.PartnerCap or ViolationKind.Package or ViolationKind.MaxLag))
        {
            return null;
        }

        // The plan has put its work late to save holding cost, so a fair comparison does too.
        if (instance.Holding.Rate == 0 || broken.Any(one => one.Kind != ViolationKind.Deadline))
        {
            return early;
        }

        var late = new PartialSchedule(instance);
        late.Load(Slot.AllOf(instance, early)!);
        late.MoveAllLate(handover);
        return late.ToSchedule();
    }

    private Schedule InPresentModes(IEnumerable<int> activities)
    {
        var assignments = plan.Assignments.ToBuilder();
        foreach (var j in activities)
        {
            assignments[j] = plan[j] with { Mode = instance.PresentMode(j) };
        }

        return new(assignments.DrainToImmutable());
    }
}
