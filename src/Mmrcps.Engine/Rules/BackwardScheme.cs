using System.Runtime.InteropServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// The paper's backward parallel scheme. No choice depends on the deadline H, only on H − t, so time is counted back
/// from the end and the schedule is placed afterwards. It takes only what <see cref="Takes"/> allows. The letters are
/// the paper's: t is the time of a stage, and the activities are eligible (E), active (A) or complete (C).
/// </summary>
internal sealed class BackwardScheme : IScheme
{
    private readonly Instance instance;
    private readonly bool endsEarly;
    private readonly RuleInputs inputs;
    private readonly CancellationToken cancellation;
    private readonly Priorities priorities;
    private readonly ReadySet ready;
    private readonly ModeTally tally;

    // A: the pairs in progress, latest start first.
    private readonly PriorityQueue<int, int> active = new(8);

    // R: the free capacity of each renewable resource.
    private readonly int[] free;

    // How many of each activity's links lead to successors that are not yet in C.
    private readonly int[] waitingFor;

    // Each start is counted back from the end.
    private readonly Assignment[] assignments;
    private int scheduledCount;
    private int length;
    private double cost;

    /// <param name="instance">The project.</param>
    /// <param name="endsEarly">Whether a schedule ends as soon as it can, and not on the deadline.</param>
    /// <param name="cancellation">Stops any run.</param>
    public BackwardScheme(Instance instance, bool endsEarly, CancellationToken cancellation)
    {
        (this.instance, this.endsEarly, this.cancellation) = (instance, endsEarly, cancellation);
        inputs = new(instance, cancellation);
        free = new int[instance.Resources.Length];
        (waitingFor, assignments) = (new int[instance.Count], new Assignment[instance.Count]);
        priorities = new(inputs, free);
        ready = new(inputs, priorities, free, cancellation);
        tally = new(instance);
    }

    /// <summary>Whether a project has only plain links, earliest starts and constant capacities.</summary>
    public static bool Takes(Instance instance)
    {
        foreach (ref readonly var arc in instance.Network.Predecessors.Items)
        {
            if (!arc.IsPlain)
            {
                return false;
            }
        }

        return instance is { HasCalendars: false, Selectors.AllOrNone.IsEmpty: true } &&
            instance.Resources.All(resource => resource.IsSteady) &&
            instance.Windows.All(window => window with { Release = 0 } == Window.Open);
    }

    public Attempt Run(Rule rule) => Run(rule, null);

    public void Explain(Attempt attempt, Action<Stage> onStage) =>
        Run(attempt.Rule, new StageRecorder(inputs, priorities, ready, free, attempt.End, onStage));

    public Schedule ScheduleOf(Attempt last)
    {
        var placed = new Assignment[assignments.Length];
        for (var j = 0; j < placed.Length; j++)
        {
            placed[j] = new(assignments[j].Mode, last.End - assignments[j].Start);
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
            if (failure is not null || scheduledCount == instance.Count)
            {
                return Outcome(rule, failure);
            }

            if (!OpenNextStage())
            {
                return Outcome(rule, NoModeFits(ready.Members[0]));
            }
        }
    }

    private Attempt Outcome(Rule rule, Cause? failure) =>
        new(
            rule,
            cost + tally.Fees,
            length,
            endsEarly && failure is null ? length : instance.Deadline ?? length,
            failure);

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

            var pair = inputs.Pairs.First(winner.Activity) + priorities.BestOf(inputs.Pairs[winner.Activity]);
            recorder?.Record(winner, inputs.Pairs.Item(pair));
            if (FinishNow(pair) is { } failure)
            {
                return failure;
            }
        }
    }

    private void Begin(Rule rule)
    {
        (priorities.Rule, priorities.Wait, scheduledCount, length) = (rule, 0, 0, 0);
        active.Clear();
        ready.Clear();
        tally.Clear();
        cost = 0;
        for (var k = 0; k < free.Length; k++)
        {
            free[k] = instance.Resources[k] is { IsRenewable: true } resource ? resource.Capacity : 0;
        }

        for (var j = 0; j < instance.Count; j++)
        {
            if ((waitingFor[j] = instance.Network.Successors[j].Length) == 0)
            {
                ready.Add(j);
            }
        }
    }

    /// <summary>Schedules a pair to finish at t, and adds it to A.</summary>
    private Cause? FinishNow(int position)
    {
        ref readonly var pair = ref inputs.Pairs.Item(position);
        var (j, start) = (pair.Activity, priorities.Wait + pair.Duration);
        length = Math.Max(length, start + instance.Windows[j].Release);
        if (instance.Deadline is { } deadline && length > deadline)
        {
            var needed = new Interval(deadline - start, deadline - priorities.Wait);
            return new(CauseKind.RuleOverran) { Activities = [j], Interval = needed };
        }

        if (tally.BreachBy(pair) is { } breach)
        {
            return Attempt.NearMiss(pair.Activity, breach);
        }

        tally.Add(pair, sign: 1);
        cost += instance.Holding.Total(pair.Cost, priorities.Wait);

        foreach (var (k, amount) in pair.Needs.Renewable)
        {
            free[k] -= amount;
        }

        assignments[j] = new(pair.Position, start);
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

        priorities.Wait = time;
        while (active.TryPeek(out _, out var start) && start == time)
        {
            Complete(inputs.Pairs.Item(active.Dequeue()));
        }

        return true;
    }

    private void Complete(in CompiledMode pair)
    {
        foreach (var (k, amount) in pair.Needs.Renewable)
        {
            free[k] += amount;
        }

        foreach (ref readonly var arc in instance.Network.Predecessors[pair.Activity])
        {
            if (--waitingFor[arc.Other] == 0)
            {
                ready.Add(arc.Other);
            }
        }
    }

    /// <summary>With A empty all capacity is free, so an activity that is still not eligible never will be.</summary>
    private Cause NoModeFits(int j)
    {
        var demands = inputs.Pairs[j][0].Needs.Renewable.ToArray();
        var (k, amount) = demands.First(demand => demand.Amount > free[demand.Resource]);
        return new(CauseKind.NoModeFits)
        {
            Activities = [j],
            Resource = k,
            Needed = amount,
            Available = free[k],
            Constraints = Constraints.PinnedModes(instance, [j]),
        };
    }
}
