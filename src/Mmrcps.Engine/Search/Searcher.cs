using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Genetic;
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

    public Searcher(SearchInstances instances, ulong seed, ImmutableArray<Assignment?> baseline, int threads = 1)
    {
        (this.instances, History) = (instances, new(instances, ~seed));
        planner = new(instances, History, baseline, threads, seed);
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
    /// <param name="budget">The effort to spend.</param>
    /// <param name="goal">A value that is good enough.</param>
    /// <param name="exchange">Gets what each round found, if anything, and returns other threads' schedules.</param>
    public bool Run(SearchBudget budget, double goal, Func<Schedule?, List<Schedule>>? exchange = null)
    {
        this.goal = goal;
        foreach (var round in planner.Plan(budget, goal))
        {
            var found = round.IsGenetic ? Breed(round) : Anneal(round);
            if (found is not null)
            {
                History.Add(found);
            }

            exchange?.Invoke(found).ForEach(schedule => History.Add(schedule));
        }

        return History.Value <= goal;
    }

    private Schedule Breed(Round round)
    {
        List<Schedule> valid = [History.Best!, .. History.Elite!.Members.Where(instances.HasModesOf)];
        var genetic = new GeneticSearch(instances, valid, ProfileFor(round.Instance), Work, planner.NextSeed());
        genetic.Run(round.Budget, round.ExpectedWork, () =>
        {
            if (Previews is { } previews && previews.Wants(genetic.Makespan))
            {
                previews.Show(genetic.Best);
            }

            return genetic.Makespan <= goal;
        });
        return genetic.Best;
    }

    private Schedule? Anneal(Round round)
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
        annealer.CheckCost();
        if (annealer.Best.IsEmpty && History.Best is null)
        {
            History.NearMiss = annealer.Current();
        }

        return annealer.Best.IsEmpty ? null : annealer.Best.ToSchedule();
    }

    private ProfileKind ProfileFor(SearchInstance instance) => Profile ?? ProfileChoice.QuickestFor(instance);

    private Annealer NewAnnealer(SearchInstance instance) => new(
        instance, ProfileFor(instance), Work, planner.NextSeed(), best =>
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
