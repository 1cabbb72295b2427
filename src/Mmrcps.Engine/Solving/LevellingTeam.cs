using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Levelling;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Solving;

/// <summary>Runs a leveller on each thread, with a seed of its own, and offers the incumbent what they find.</summary>
internal sealed class LevellingTeam
{
    /// <summary>Above this many activities, levelling starts from crashing's schedule.</summary>
    private const int LargestAlone = 2_000;

    private readonly Instance instance;
    private readonly Incumbent incumbent;
    private readonly ImprovementFeed feed;
    private readonly Leveller[] levellers;

    // Levelling does not count holding. Where that has a price, a leveller's value is not its schedule's cost.
    private readonly bool isValueExact;
    private bool hasRun;

    /// <param name="reduction">It must allow <see cref="Shortcuts.Levelling"/>.</param>
    /// <param name="crashed">Crashing's best, if it has run.</param>
    /// <param name="incumbent">Gets the schedules.</param>
    /// <param name="feed">Hears of them as they come.</param>
    public LevellingTeam(Reduction reduction, Slot[]? crashed, Incumbent incumbent, ImprovementFeed feed)
    {
        (instance, this.incumbent, this.feed) = (reduction.Instance, incumbent, feed);
        var options = incumbent.Options;
        isValueExact = options.Objective == Objective.Makespan || instance.Allows(Shortcuts.EarlyStarts);
        levellers = [.. Enumerable.Range(0, options.Threads)
            .Select(i => new Leveller(instance, options.Objective, ((ulong)i << 32) | options.Seed))];

        // Unlike crashing's best, this start does not depend on the time limit, so a longer run passes through a
        // shorter one.
        Slot[] urgentFirst =
            [.. reduction.LatestFinish.ToArray().Select((end, j) => new Slot(instance.Modes.First(j), end, end))];
        foreach (var leveller in levellers)
        {
            leveller.Consider(UsesOtherSearches ? crashed ?? urgentFirst : urgentFirst);
        }
    }

    /// <inheritdoc cref="Leveller.HasBegun"/>
    public bool HasBegun => levellers[0].HasBegun;

    /// <summary>The best valid schedule that levelling itself has found, if there is one.</summary>
    public Slot[]? Best => Leader is { Value: not null } leader ? leader.Best() : null;

    private Leveller Leader => levellers.MinBy(leveller => leveller.Value ?? double.MaxValue)!;

    /// <summary>
    /// Whether levelling goes on from what the other searches find. It cannot trade within budgets as they do, and on a
    /// very large project it has too few steps to catch up with crashing.
    /// </summary>
    private bool UsesOtherSearches => instance.HasModeLimits || instance.Count > LargestAlone;

    /// <summary>Returns what the second half of the budget gained.</summary>
    public double Run(SearchBudget budget, SolveClock clock)
    {
        if (incumbent.Schedule is { } known && Slot.AllOf(instance, known) is { } slots)
        {
            foreach (var leveller in levellers.Where(NeedsIncumbent))
            {
                leveller.Consider(slots);
            }
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(clock.Cancellation);
        var ((work, time), before) = (budget.Remainder, levellers[0].Work.Done);
        var halfway = SearchThreads.Run(levellers.Length, thread => Search(levellers[thread]), stop);
        hasRun = true;
        budget.Counter.Add(levellers[0].Work.Done - before);
        if (Leader is not { Value: { } value } best)
        {
            return 0;
        }

        if (!(incumbent.Value <= value))
        {
            incumbent.Offer(ScheduleOf(best), MethodName.Search);
        }

        return (halfway.Min() - value) ?? 0;

        // Returns the leveller's value when half of its budget was spent.
        double? Search(Leveller leveller)
        {
            var (own, half) = (new SearchBudget(leveller.Work, work, clock.Time, time, stop.Token), leveller.Value);
            for (var used = own.Used; leveller.HasBegun && used < 1; used = own.Used)
            {
                leveller.Step();
                half = used < 0.5 ? leveller.Value : half ?? leveller.Value;
                if (Settles(leveller))
                {
                    break;
                }
            }

            // Under a time limit nothing is promised to repeat, so the first to end stops the rest.
            if (time is not null)
            {
                stop.Cancel();
            }

            return half;
        }
    }

    /// <summary>
    /// Whether a leveller should take up the incumbent. It keeps to its own course unless that has failed, or another
    /// method has found something better.
    /// </summary>
    private bool NeedsIncumbent(Leveller leveller) => !(leveller.Value <= incumbent.Value) &&
        (!leveller.HasBegun || (hasRun && leveller.Value is null) || incumbent.Method != MethodName.Search ||
            UsesOtherSearches);

    /// <summary>Shows a leveller's best schedule to the feed, and says whether the search can stop at it.</summary>
    private bool Settles(Leveller leveller)
    {
        if (!isValueExact || leveller.Value is not { } value)
        {
            return false;
        }

        if (feed.Wants(value) && !(incumbent.Value <= value))
        {
            feed.Send(ScheduleOf(leveller), MethodName.Search);
        }

        return incumbent.IsSettledBy(value);
    }

    private Schedule ScheduleOf(Leveller leveller)
    {
        var schedule = Slot.ToSchedule(instance, leveller.Best());
        if (isValueExact && incumbent.Options.Objective == Objective.Cost)
        {
            RunningCost.Check(instance, schedule, leveller.Value!.Value);
        }

        return schedule;
    }
}
