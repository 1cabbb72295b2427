using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search.Genetic;

/// <summary>
/// A genetic algorithm over activity lists and modes, with forward-backward justification of each child. It shortens
/// a project that is free to shift. Every individual keeps every constraint but the deadline.
/// </summary>
internal sealed class GeneticSearch
{
    private const int Forward = 0, Backward = 1;
    private const int MaxPasses = 3, FewestMembers = 4, ChildrenPerStep = 20;

    private readonly Tuning tuning;
    private readonly SearchInstance[] directions;
    private readonly Justifier[] justifiers;
    private readonly ListOperators listOperators;
    private readonly Population population = new();
    private readonly WorkCounter work;
    private readonly List<int[]> firstModes;
    private readonly ModeOperators modeOperators;
    private readonly int[] list;
    private Individual child;
    private Rng rng;

    /// <param name="instances">The project.</param>
    /// <param name="valid">Schedules whose modes it starts from, the best first. The instances must have them.</param>
    /// <param name="profile">How to hold free capacity. It has no effect on the result.</param>
    /// <param name="work">Counts the effort.</param>
    /// <param name="seed">Seeds every random choice.</param>
    public GeneticSearch(
        SearchInstances instances, List<Schedule> valid, ProfileKind profile, WorkCounter work, ulong seed)
    {
        var source = instances.Source;
        (tuning, this.work, rng) = (instances.Tuning, work, new(seed));
        (Best, Makespan) = (valid[0], source.FinishOf(valid[0]));
        firstModes = valid.ConvertAll(schedule =>
            schedule.Assignments.Select((assignment, j) => source.Find(j, assignment.Mode)!.Value).ToArray());
        directions = [instances.Forward, instances.Backward];
        justifiers = Array.ConvertAll(directions, direction => Justifier.For(direction, profile));
        (listOperators, modeOperators) = (new(source.Count, tuning, rng.Next()), new(instances.Forward, rng.Next()));
        (list, child) = (new int[source.Count], new(source.Count));
    }

    /// <summary>Always valid.</summary>
    public Schedule Best { get; private set; }

    public int Makespan { get; private set; }

    /// <summary>The population starts large and spread out, and narrows so as to converge as the budget ends.</summary>
    /// <param name="budget">The effort to spend.</param>
    /// <param name="expectedWork">About how much work that is.</param>
    /// <param name="isDone">Is asked now and then, and may end the search.</param>
    public void Run(SearchBudget budget, double expectedWork, Func<bool> isDone)
    {
        var size = FewestMembers + (tuning.PopulationFactor * Math.Sqrt(expectedWork / list.Length));
        while (population.Count < size && !budget.IsSpent)
        {
            var direction = rng.Below(2);
            firstModes[Tournament(firstModes.Count)].CopyTo(child.Modes, 0);
            listOperators.Sample(directions[direction], child.Modes, list);
            Justify(direction);
            population.Add(child);
            child = new(list.Length);
        }

        for (var used = budget.Used; used < 1 && !isDone(); used = budget.Used)
        {
            population.KeepBest(Math.Max(FewestMembers, (int)(size * Math.Pow(tuning.FinalPopulation, used))));
            for (var i = 0; i < ChildrenPerStep; i++)
            {
                Breed(spacing: (int)(tuning.PopulationSpacing * list.Length * (1 - used)));
            }
        }
    }

    /// <summary>The better of two ranks drawn at random.</summary>
    private int Tournament(int count) => Math.Min(rng.Below(count), rng.Below(count));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed(int spacing)
    {
        var direction = rng.Below(2);
        var father = population[rng.Below(population.Count)];
        var mother = population[Tournament(population.Count)];
        var stretch = listOperators.Cross(father.Lists[direction], mother.Lists[direction], list);
        modeOperators.Cross(father.Modes, mother.Modes, stretch, child.Modes);
        listOperators.Shift(directions[direction].Network, list);
        Justify(direction);
        child = population.Offer(child, spacing);
        work.Add(population.Count / 4);
    }

    /// <summary>Decodes the list as the child, and justifies that to and fro while it gets shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Justify(int direction)
    {
        var (from, before) = (list, int.MaxValue);
        for (var pass = 0; pass < MaxPasses; pass++, direction = Backward - direction)
        {
            var justifier = justifiers[direction];
            child.Makespan = justifier.Decode(from, child.Modes);
            justifier.Mirror(from, child.Makespan, child.Lists[Backward - direction]);
            from = child.Lists[Backward - direction];
            work.Add(justifier.Work);
            if (child.Makespan < Makespan)
            {
                (Best, Makespan) = (justifier.ToSchedule(), child.Makespan);
            }

            if (child.Makespan >= before)
            {
                break;
            }

            before = child.Makespan;
        }

        justifiers[Forward].CopyStarts(child.Starts);
    }
}
