using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search;

/// <summary>One thread's search. It plays the rounds that its planner chooses, and can be run again for more.</summary>
internal sealed class Searcher
{
    private readonly SearchInstances instances;
    private readonly RoundPlanner planner;
    private readonly Dictionary<SearchInstance, Annealer> annealers = [];
    private double goal;

    public Searcher(SearchInstances instances, ulong seed, ImmutableArray<Assignment?> baseline)
    {
        (this.instances, History) = (instances, new(instances, ~seed));
        planner = new(instances, History, baseline, seed);
    }

    public SearchHistory History { get; }

    /// <summary>A budget for <see cref="Run"/> must count on this.</summary>
    public WorkCounter Work { get; } = new();

    public Previews? Previews { get; init; }

    /// <summary>Unset: the quickest for the project.</summary>
    public ProfileKind? Profile { get; init; }

    public long Evaluations => annealers.Values.Sum(annealer => annealer.Evaluations);

    /// <summary>Makes a valid schedule from elsewhere the one to beat, if it is better.</summary>
    public void Adopt(Schedule schedule)
    {
        if (History.Add(schedule))
        {
            planner.Suggest(schedule);
        }
    }

    /// <summary>
    /// Searches until the budget is spent or a value is at most the goal, and returns whether one is.
    /// </summary>
    public bool Run(SearchBudget budget, double goal)
    {
        this.goal = goal;
        foreach (var round in planner.Plan(budget, goal))
        {
            Play(round);
        }

        return History.Value <= goal;
    }

    private void Play(Round round)
    {
        var isNew = !annealers.TryGetValue(round.Instance, out var annealer);
        annealer ??= annealers[round.Instance] = NewAnnealer(round.Instance);
        annealer.BeginRound(round.Limit);
        if (isNew || !round.Resumes)
        {
            annealer.Load(round.WarmStart);
        }

        Action<SearchBudget, double> anneal = round.InWindows ? annealer.AnnealInWindows : annealer.Anneal;
        anneal(round.Budget, round.Heat);
        if (!annealer.Best.IsEmpty)
        {
            History.Add(annealer.Best.ToSchedule());
        }
        else if (History.Best is null)
        {
            History.NearMiss = annealer.Current();
        }
    }

    private Annealer NewAnnealer(SearchInstance instance) => new(
        instance, Profile ?? ProfileChoice.QuickestFor(instance), Work, planner.NextSeed(), best =>
            instance.Objective == instances.Objective ? ReachesGoal(best) : !best.IsEmpty);

    private bool ReachesGoal(Snapshot best)
    {
        if (Previews is { } previews && previews.Wants(Math.Min(best.Value, History.Value)))
        {
            previews.Show(best.Value < History.Value ? best.ToSchedule() : History.Best!);
        }

        return best.Value <= goal;
    }
}
