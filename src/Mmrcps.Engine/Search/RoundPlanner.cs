using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Chooses each round from what the rounds before it found. Until a schedule is valid, rounds for cost take turns with
/// rounds for makespan. Then a small project fills an elite pool with whole runs of annealing, and spends the rest of
/// its budget on crosses of them and on the genetic search. A large one gets ever longer rounds.
/// </summary>
internal sealed class RoundPlanner(
    SearchInstances instances, SearchHistory history, ImmutableArray<Assignment?> baseline, int threads, ulong seed)
{
    /// <summary>No round is longer than this many times <see cref="SweepWork"/>, whatever the budget.</summary>
    private const double LongestAnnealing = 2_000, LongestBreeding = 30_000;

    private const int SmallestPool = 3, LargestPool = 100;

    /// <summary>The share of a replan's rounds that start from the best schedule.</summary>
    private const double ReplanShare = 0.75;

    /// <summary>
    /// Half of the rounds for makespan that go on from an earlier one start at this heat, and half at full heat.
    /// </summary>
    private const double ReheatHeat = 0.5;

    private readonly int count = instances.Source.Count;
    private readonly bool isReplan = !baseline.IsEmpty;
    private readonly Tuning tuning = instances.Tuning;
    private readonly double geneticShare = GeneticShare(instances);
    private Rng rng = new(seed);
    private int rounds, makespanRounds;
    private double roundWork, earlierWork;

    // What the next round must start from, if anything.
    private ImmutableArray<Assignment?> warmStart = baseline;

    private bool IsLarge => count > Tuning.LargestSmallProject;

    /// <summary>A sweep of the whole list takes work in proportion to this.</summary>
    private double SweepWork => Math.Pow(Math.Max(count, 10), 2);

    private double FirstRoundWork => tuning.FirstRoundWork * SweepWork * Math.Max(1 - geneticShare, 0.1);

    public ulong NextSeed() => rng.Next();

    /// <summary>Has the next round start from a schedule, unless it already has a warm start.</summary>
    public void Suggest(Schedule schedule) => warmStart = warmStart.IsEmpty ? schedule.AsBaseline() : warmStart;

    /// <summary>Each round must be played before the next is asked for.</summary>
    public IEnumerable<Round> Plan(SearchBudget budget, double goal)
    {
        // A round may have to set up its instance, and cannot be cut short until it has.
        for (; history.Value > goal && budget.HasTimeFor(instances.SetUpTime) &&
            (budget.WorkDone == 0 || !budget.IsSpent); rounds++)
        {
            if (history.Best is not null && history.Elite is { } elite)
            {
                yield return Improve(budget, elite);
                continue;
            }

            var (share, inWindows) = NextShare(budget);
            if (NextObjective() == Objective.Makespan)
            {
                yield return MinimiseMakespan(share) with { InWindows = inWindows };
                warmStart =
                    instances.Objective == Objective.Cost ? (history.Best ?? history.NearMiss!).AsBaseline() : [];
            }
            else
            {
                yield return MinimiseCost(share) with { InWindows = inWindows };
            }
        }

        earlierWork += budget.WorkDone;
    }

    /// <summary>Annealing is better at choosing modes, and the genetic search at ordering activities.</summary>
    private static double GeneticShare(SearchInstances instances)
    {
        var source = instances.Source;
        var withoutChoice = Enumerable.Range(0, source.Count).Average(j => source.Modes[j].Length == 1 ? 1 : 0);
        return instances.Objective == Objective.Makespan && source.IsFreeToShift
            ? double.Lerp(instances.Tuning.GeneticShare, 1, withoutChoice * withoutChoice)
            : 0;
    }

    /// <summary>The next round of a small project that has a valid schedule.</summary>
    private Round Improve(SearchBudget budget, ElitePool elite)
    {
        // Under a time limit, the first round shows how much work there is time for.
        if (budget.WorkDone == 0)
        {
            return Founder(budget.Take(FirstRoundWork));
        }

        var done = earlierWork + budget.WorkDone;
        var annealingWork = (done + budget.WorkLeft) * (1 - geneticShare);
        if (geneticShare > 0 && done >= annealingWork && instances.HasModesOf(history.Best!))
        {
            var work = Math.Min(budget.WorkLeft, LongestBreeding * SweepWork);
            var share = work < LongestBreeding * SweepWork ? budget.Share(1) : budget.Take(work);
            return new(instances.Forward, share, Heat: 0) { IsGenetic = true, ExpectedWork = work };
        }

        var progress = Math.Min(done / annealingWork, 1);
        var size = tuning.PoolFactor * Math.Sqrt(threads * annealingWork / SweepWork);
        elite.Capacity = (int)Math.Clamp(size, SmallestPool, LargestPool);
        elite.Spacing = tuning.PoolSpacing * (1 - progress);
        if (progress < tuning.FounderShare)
        {
            var work = tuning.FounderShare * annealingWork * Math.Min((double)threads / elite.Capacity, 1);
            return Founder(budget.Take(Math.Clamp(work, FirstRoundWork / 2, LongestAnnealing * SweepWork)));
        }

        var instance = instances.Objective == Objective.Cost ? instances.ForCost : NextDirection();
        return new(instance, budget.Take(tuning.CrossoverWork * SweepWork), tuning.CrossoverHeat)
        {
            WarmStart = elite.Crossover(),
        };
    }

    /// <summary>A round whose schedule owes nothing to the pool, unless it must follow a warm start.</summary>
    private Round Founder(SearchBudget budget)
    {
        var round = instances.Objective == Objective.Cost ? MinimiseCost(budget)
            : warmStart.IsEmpty ? new(NextDirection(), budget, Heat: 1)
            : MinimiseMakespan(budget);
        warmStart = [];
        return round;
    }

    /// <summary>A project that is hard to pack in one direction of time is often easy in the other.</summary>
    private SearchInstance NextDirection() =>
        makespanRounds++ % 2 == 1 && instances.Source.IsFreeToShift ? instances.Backward : instances.Forward;

    private (SearchBudget Share, bool InWindows) NextShare(SearchBudget budget)
    {
        var growth = IsLarge ? Tuning.LargeGrowth : roundWork < LongestAnnealing * SweepWork ? 2 : 1;
        if (rounds == 0)
        {
            roundWork = IsLarge ? Tuning.FirstLargeRoundWork * count : FirstRoundWork;
        }
        else if (history.Best is not null || rounds % 3 == 0)
        {
            roundWork *= growth;
        }

        // A round that would leave too little for a longer one takes the rest.
        var left = budget.WorkLeft;
        var isLast = history.Best is not null && left < roundWork * (1 + growth);
        var inWindows = IsLarge && (isLast ? left : roundWork) < Tuning.WholeListWork * SweepWork;
        return (isLast ? budget.Share(1) : budget.Take(roundWork), inWindows);
    }

    /// <summary>
    /// Until there is a schedule, two rounds in three are for makespan. The first is for cost only if it has a warm
    /// start, or the project is small and free to shift. Where work is tied to dates, a round for cost must be told
    /// about when the project ends, and a round for makespan finds that out.
    /// </summary>
    private Objective NextObjective()
    {
        var isTurnOfCost =
            rounds == 0 ? !warmStart.IsEmpty || (instances.Source.IsFreeToShift && !IsLarge) : rounds % 3 == 0;
        return history.Best is null && !isTurnOfCost ? Objective.Makespan : instances.Objective;
    }

    private Round MinimiseCost(SearchBudget budget)
    {
        // A baseline is near a good schedule, so most rounds go back to the best that came of it.
        var returnsToBest = isReplan && history.Best is not null && rng.Chance(ReplanShare);
        var start = warmStart.IsEmpty && returnsToBest ? history.Best!.AsBaseline() : warmStart;
        var heat = !start.IsEmpty && (rounds == 0 || history.Best is not null) ? tuning.WarmStartHeat : 1;
        warmStart = [];
        return new(instances.ForCost, budget, heat) { WarmStart = start, Resumes = start.IsEmpty };
    }

    private Round MinimiseMakespan(SearchBudget budget)
    {
        var heat = rounds == 0 && !warmStart.IsEmpty ? tuning.WarmStartHeat
            : rng.Chance(0.5) ? ReheatHeat
            : 1;

        // A baseline that one round could not repair may be a worse start than none.
        var last = history.Best ?? (isReplan && rounds == 1 ? null : history.NearMiss);
        return new(NextDirection(), budget, heat)
        {
            WarmStart = warmStart.IsEmpty ? last?.AsBaseline() ?? [] : warmStart,
            Limit = history.Best is null ? int.MaxValue : (int)history.Value - 1,
        };
    }
}
