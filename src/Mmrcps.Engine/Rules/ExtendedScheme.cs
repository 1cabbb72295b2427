using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// The backward parallel scheme for any project. An activity is ready once its successors are scheduled. A mode is
/// eligible if its links, its window, its calendar and the capacity let it finish at t or later, and it goes as late as
/// they let it. Pinned work holds its room from the beginning. The priorities are the paper's.
/// </summary>
internal sealed class ExtendedScheme : IScheme
{
    /// <summary>How many ends are tried in the search for an early one, before the last that there is.</summary>
    private const int MaxEnds = 6;

    private readonly Instance instance;
    private readonly bool endsEarly;
    private readonly CancellationToken cancellation;
    private readonly Cause? impossible;
    private readonly int earliestEnd;
    private readonly Priorities priorities;
    private readonly PartialSchedule schedule;
    private readonly EligibleSet eligible;
    private readonly List<Choice> choices = [];

    // How many of each activity's links lead to successors that are not yet scheduled.
    private readonly int[] waitingFor;

    /// <inheritdoc cref="BackwardScheme(Instance, bool, CancellationToken)"/>
    public ExtendedScheme(Instance instance, bool endsEarly, CancellationToken cancellation)
    {
        var modes = new OpenModes(instance);
        impossible = ResourceLimits.DropOversized(instance, modes) ?? AllOrNone.Narrow(instance, modes);
        this.instance = impossible is null ? instance with { Modes = modes.ToRows() } : instance;
        (this.endsEarly, this.cancellation) = (endsEarly || instance.Deadline is null, cancellation);
        var inputs = new RuleInputs(instance, cancellation);
        earliestEnd = inputs.EarliestFinish.Max();

        // The priorities see only the modes that are eligible, so for them all capacity is free.
        priorities = new(inputs, [.. instance.Resources.Select(_ => int.MaxValue)]);
        (schedule, waitingFor) = (new(this.instance), new int[instance.Count]);
        eligible = new(schedule, priorities);
    }

    /// <summary>Dates tie the choices to the end, so an early end is found by moving it back by each overrun.</summary>
    public Attempt Run(Rule rule)
    {
        var end = endsEarly ? Math.Min(earliestEnd, instance.Horizon) : instance.Deadline!.Value;
        for (var tries = 1; ; tries++)
        {
            var attempt = Run(rule, end, onStage: null);
            if (attempt.Failure?.Kind != CauseKind.RuleOverran || end >= instance.Horizon)
            {
                return attempt;
            }

            var later = end + ((long)schedule.Overrun() << Math.Max(0, tries - 2));
            end = tries == MaxEnds ? instance.Horizon : (int)Math.Min(later, instance.Horizon);
        }
    }

    public Schedule ScheduleOf(Attempt last) => schedule.ToSchedule();

    public void Explain(Attempt attempt, Action<Stage> onStage) => Run(attempt.Rule, attempt.End, onStage);

    /// <summary>
    /// Unless stages are reported, the run goes on after an overrun, to find out how long the overrun becomes.
    /// </summary>
    private Attempt Run(Rule rule, int end, Action<Stage>? onStage)
    {
        if (impossible is not null)
        {
            return new(rule, 0, end, end, impossible);
        }

        Begin(rule, end);
        var (failure, stages, scheduled) = ((Cause?)null, 0, 0);
        for (; scheduled < instance.Count && (failure is null || onStage is null); eligible.OpenNextStage())
        {
            var free = onStage is null ? [] : Free();
            choices.Clear();
            while ((failure is null || onStage is null) && eligible.TakeLeaders() is { IsEmpty: false } leaders)
            {
                cancellation.ThrowIfCancellationRequested();
                var broken = Choose(leaders, isReported: onStage is not null);
                (failure, scheduled) = (failure ?? broken, scheduled + 1);
            }

            if (choices.Count > 0)
            {
                onStage!(new(rule, ++stages, eligible.Time, free, [.. choices], scheduled));
            }
        }

        return new(rule, schedule.Cost(), Slot.FinishOf([.. schedule.Slots]), end, failure);
    }

    private void Begin(Rule rule, int end)
    {
        priorities.Rule = rule;
        schedule.Clear();
        schedule.PlacePinned(instance.Modes.First);
        eligible.Begin(end);
        for (var j = 0; j < instance.Count; j++)
        {
            if ((waitingFor[j] = instance.Network.Successors[j].Length) == 0)
            {
                eligible.Add(j);
            }
        }
    }

    /// <summary>Schedules the first of the leaders, and returns what that breaks.</summary>
    private Cause? Choose(ReadOnlySpan<Rank> leaders, bool isReported)
    {
        var j = leaders[0].Activity;
        var pairs = eligible.ModesOf(j, out var slots);
        var best = priorities.BestOf(pairs);
        var (pair, slot) = (pairs[best], slots[best]);
        if (isReported)
        {
            ImmutableArray<Candidate> candidates = [.. leaders.ToArray().Select(priorities.AsCandidate)];
            choices.Add(
                new(Free(), candidates, eligible.Count, j, priorities.FactorsOf(pairs), pair.Position, slot.Span));
        }

        schedule.RemoveIfPlaced(j);
        var breach = schedule.Tally.BreachBy(pair);
        schedule.Place(j, slot);
        foreach (ref readonly var arc in instance.Network.Predecessors[j])
        {
            if (--waitingFor[arc.Other] == 0)
            {
                eligible.Add(arc.Other);
            }
        }

        return instance.Windows[j].Earliness(slot.Start, slot.Finish) > 0
            ? new(CauseKind.RuleOverran) { Activities = [j], Interval = slot.Span }
            : breach is null ? null : Attempt.NearMiss(j, breach);
    }

    private ImmutableArray<int> Free() => schedule.FreeBefore(eligible.Time);
}
