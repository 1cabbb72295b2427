using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Chooses each round from what the rounds before it found. Rounds grow longer, so that there is a good schedule early
/// and a better one later. Until a schedule is valid, rounds for cost take turns with rounds for makespan.
/// </summary>
internal sealed class RoundPlanner(
    SearchInstances instances, SearchHistory history, ImmutableArray<Assignment?> baseline, ulong seed)
{
    private readonly int count = instances.Source.Count;
    private readonly bool isReplan = !baseline.IsEmpty;
    private Rng rng = new(seed);
    private int rounds, makespanRounds;
    private double roundWork;

    // What the next round must start from, if anything.
    private ImmutableArray<Assignment?> warmStart = baseline;

    private bool IsLarge => count > Tuning.LargestSmallProject;

    /// <summary>A sweep of the whole list takes work in proportion to this.</summary>
    private double SweepWork => Math.Pow(Math.Max(count, 10), 2);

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
            var (share, inWindows) = NextShare(budget);
            if (NextObjective() == Objective.Makespan)
            {
                yield return MinimiseMakespan(share) with { InWindows = inWindows };
                warmStart =
                    instances.Objective == Objective.Cost ? (history.Best ?? history.NearMiss!).AsBaseline() : [];
            }
            else if (history.Elite is { Count: > 0 } elite)
            {
                yield return MinimiseCost(share.Share(1 - Tuning.CrossoverShare));
                while (history.Value > goal && !share.IsSpent)
                {
                    var brief = share.Take(Tuning.CrossoverWork * SweepWork);
                    yield return new(instances.ForCost, brief, Tuning.CrossoverHeat) { WarmStart = elite.Crossover() };
                }
            }
            else
            {
                yield return MinimiseCost(share) with { InWindows = inWindows };
            }
        }
    }

    private (SearchBudget Share, bool InWindows) NextShare(SearchBudget budget)
    {
        var growth = IsLarge ? Tuning.LargeGrowth : roundWork < Tuning.LongRoundWork * SweepWork ? Tuning.Growth : 1.05;
        roundWork = rounds == 0 ? (IsLarge ? Tuning.FirstLargeRoundWork * count : Tuning.FirstRoundWork * SweepWork)
            : history.Best is not null || rounds % 3 == 0 ? roundWork * growth
            : roundWork;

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
        var returnsToBest = isReplan && history.Best is not null && rng.Chance(Tuning.ReplanShare);
        var start = warmStart.IsEmpty && returnsToBest ? history.Best!.AsBaseline() : warmStart;
        var heat = !start.IsEmpty && (rounds == 0 || history.Best is not null) ? Tuning.WarmStartHeat : 1;
        warmStart = [];
        return new(instances.ForCost, budget, heat) { WarmStart = start, Resumes = start.IsEmpty };
    }

    private Round MinimiseMakespan(SearchBudget budget)
    {
        // A project that is hard to pack in one direction of time is often easy in the other.
        var isBackward = makespanRounds++ % 2 == 1 && instances.Source.IsFreeToShift;
        var heat = rounds == 0 && !warmStart.IsEmpty ? Tuning.WarmStartHeat
            : rng.Chance(Tuning.MakespanReheatShare) ? Tuning.MakespanReheat
            : 1;

        // A baseline that one round could not repair may be a worse start than none.
        var last = history.Best ?? (isReplan && rounds == 1 ? null : history.NearMiss);
        return new(isBackward ? instances.Backward : instances.Forward, budget, heat)
        {
            WarmStart = warmStart.IsEmpty ? last?.AsBaseline() ?? [] : warmStart,
            Limit = history.Best is null ? int.MaxValue : (int)history.Value - 1,
        };
    }
}
