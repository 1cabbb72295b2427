using System.Runtime.InteropServices;

namespace Mmrcps.Engine.Rules;

/// <summary>How one method fared.</summary>
/// <param name="Rule">The method.</param>
/// <param name="Cost">The total cost of what it scheduled.</param>
/// <param name="Length">The earliest time at which that can end.</param>
/// <param name="Failure">Where it stopped, if it did not finish.</param>
internal readonly record struct Attempt(Rule Rule, double Cost, int Length, Cause? Failure);

/// <summary>
/// The paper's backward parallel scheme. No choice depends on the deadline H, only on H − t, so time is counted back
/// from the end and the schedule is placed afterwards. One instance runs any number of methods in the same memory.
/// </summary>
internal sealed class BackwardScheme
{
    private readonly Network network;
    private readonly CancellationToken cancellation;
    private readonly Priorities priorities;
    private readonly ReadySet ready;
    private readonly Ledger ledger;

    // A: the pairs in progress, latest start first.
    private readonly PriorityQueue<int, int> active = new(8);

    // R: the free capacity of each renewable resource.
    private readonly int[] free;

    // How many of each activity's successors are not yet in C.
    private readonly int[] waitingFor;

    // Each start is counted back from the end.
    private readonly Assignment[] assignments;
    private int scheduledCount;
    private int length;

    public BackwardScheme(Project project, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        network = new(project, cancellation);
        free = new int[project.Resources.Length];
        (waitingFor, assignments) = (new int[network.Count], new Assignment[network.Count]);
        priorities = new(network, free);
        ready = new(network, priorities, free, cancellation);
        ledger = new(project);
    }

    /// <exception cref="OperationCanceledException">The scheme's token was cancelled.</exception>
    public Attempt Run(Rule rule) => Run(rule, null);

    /// <summary>
    /// Runs a method and tells each stage, with times for a schedule that ends at <paramref name="end"/>.
    /// </summary>
    public void Explain(Rule rule, int end, Action<Stage> onStage) =>
        Run(rule, new StageRecorder(network, priorities, ready, free, end, onStage));

    /// <summary>The schedule of the last run, which must have finished.</summary>
    public Schedule ScheduleEndingAt(int end)
    {
        var placed = new Assignment[assignments.Length];
        for (var j = 0; j < placed.Length; j++)
        {
            placed[j] = new(assignments[j].Mode, end - assignments[j].Start);
        }

        return new(ImmutableCollectionsMarshal.AsImmutableArray(placed));
    }

    private Attempt Run(Rule rule, StageRecorder? recorder)
    {
        Begin(rule);
        while (true)
        {
            var failure = RunStage(recorder);
            recorder?.CloseStage(scheduledCount);
            if (failure is not null || scheduledCount == network.Count)
            {
                return new(rule, ledger.Cost, length, failure);
            }

            if (!OpenNextStage())
            {
                return new(rule, ledger.Cost, length, NoModeFits(ready.Members[0]));
            }
        }
    }

    /// <summary>Makes choices until E is empty.</summary>
    private Cause? RunStage(StageRecorder? recorder)
    {
        recorder?.OpenStage();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (ready.Best() is not { IsNone: false } winner)
            {
                return null;
            }

            var pair = priorities.BestPair(winner.Activity);
            recorder?.Record(winner, network.Pairs[pair]);
            if (FinishNow(pair) is { } failure)
            {
                return failure;
            }
        }
    }

    private void Begin(Rule rule)
    {
        (priorities.Rule, priorities.Held, scheduledCount, length) = (rule, 0, 0, 0);
        active.Clear();
        ready.Clear();
        ledger.Clear();
        for (var k = 0; k < free.Length; k++)
        {
            free[k] = network.Project.Resources[k] is { IsRenewable: true } resource ? resource.Capacity : 0;
        }

        for (var j = 0; j < network.Count; j++)
        {
            if ((waitingFor[j] = network.SuccessorCounts[j]) == 0)
            {
                ready.Add(j);
            }
        }
    }

    /// <summary>Schedules a pair to finish at t, and adds it to A.</summary>
    private Cause? FinishNow(int position)
    {
        ref readonly var pair = ref network.Pairs[position];
        var (j, start) = (pair.Activity, priorities.Held + pair.Duration);
        length = Math.Max(length, start + network.Project.Activities[j].EarliestStart);
        if (network.Project.Deadline is { } deadline && length > deadline)
        {
            var needed = new Interval(deadline - start, deadline - priorities.Held);
            return new(CauseKind.RuleOverran) { Activities = [j], Interval = needed };
        }

        if (ledger.Book(pair, priorities.Held) is { } broken)
        {
            return new(CauseKind.NearMiss) { Activities = [j], Violations = [broken with { Activity = j }] };
        }

        foreach (var (k, amount) in network.DemandsOf(pair))
        {
            free[k] -= amount;
        }

        assignments[j] = new(pair.Mode, start);
        scheduledCount++;
        ready.Remove(j);
        active.Enqueue(position, start);
        return null;
    }

    /// <summary>Moves t to the latest start in A, and what starts then to C. False if A is empty.</summary>
    private bool OpenNextStage()
    {
        if (!active.TryPeek(out _, out var time))
        {
            return false;
        }

        priorities.Held = time;
        while (active.TryPeek(out _, out var start) && start == time)
        {
            Complete(network.Pairs[active.Dequeue()]);
        }

        return true;
    }

    private void Complete(in Pair pair)
    {
        foreach (var (k, amount) in network.DemandsOf(pair))
        {
            free[k] += amount;
        }

        foreach (var i in network.PredecessorsOf(pair.Activity))
        {
            if (--waitingFor[i] == 0)
            {
                ready.Add(i);
            }
        }
    }

    /// <summary>With A empty all capacity is free, so an activity that is still not eligible never will be.</summary>
    private Cause NoModeFits(int j)
    {
        var demands = network.DemandsOf(network.PairsOf(j)[0]).ToArray();
        var (k, amount) = demands.First(demand => demand.Amount > free[demand.Resource]);
        return new(CauseKind.NoModeFits)
        {
            Activities = [j],
            Resource = k,
            Needed = amount,
            Available = free[k],
            Constraints = network.Project.Activities[j].PinnedMode is null ? [] : [new(ConstraintKind.PinnedMode, j)],
        };
    }
}
