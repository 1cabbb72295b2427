using System.Collections.Immutable;
using System.Diagnostics;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Simulated annealing of the whole activity list, or of a window that slides from its head to its end.
/// </summary>
internal sealed class Annealer
{
    /// <summary>How much higher the penalty weights are during the polish, and how much cooler it ends.</summary>
    private const double PolishFactor = 3;

    /// <summary>For makespan, what a period of duration costs when the first modes are chosen.</summary>
    private const double InitialPeriodCost = 0.05;

    /// <summary>About how much work a sweep takes at each position of the list.</summary>
    private const int WorkPerPosition = 50;

    private readonly SearchInstance instance;
    private readonly Tuning tuning;
    private readonly SearchState state;
    private readonly Sweeper sweeper;
    private readonly ModePrices prices;
    private readonly DelayCost delayCost;
    private readonly Func<Snapshot, bool> isDone;

    /// <param name="instance">The project, and the direction and objective to work in.</param>
    /// <param name="profile">How to hold free capacity. It has no effect on the result.</param>
    /// <param name="work">Counts the effort.</param>
    /// <param name="seed">Seeds every random choice.</param>
    /// <param name="isDone">Sees the round's best after each sweep, and may end the round.</param>
    public Annealer(
        SearchInstance instance, ProfileKind profile, WorkCounter work, ulong seed, Func<Snapshot, bool> isDone)
    {
        (this.instance, this.isDone, sweeper) = (instance, isDone, new(instance, profile, work, seed));
        (state, tuning) = (sweeper.State, instance.Tuning);
        (prices, delayCost) = (new(state), new(state));
    }

    /// <summary>The best valid solution of the round.</summary>
    public Snapshot Best => sweeper.Best;

    public long Evaluations => state.Evaluations;

    private bool IsForCost => instance.Objective == Objective.Cost;

    /// <summary>The solution as it stands, valid or not.</summary>
    public Schedule Current() => state.ToSchedule();

    /// <inheritdoc cref="SearchState.CheckCost"/>
    [Conditional("DEBUG")]
    public void CheckCost() => state.CheckCost();

    /// <summary>Begins a round in which nothing may finish after a limit.</summary>
    public void BeginRound(int limit)
    {
        Best.Clear();
        state.SetLimit(Math.Min(limit, instance.Horizon));
    }

    /// <summary>Starts the round from a warm start, or afresh if that is empty.</summary>
    public void Load(ImmutableArray<Assignment?> warmStart)
    {
        state.Load(InitialSolution.From(warmStart, state, IsForCost ? 0 : InitialPeriodCost));
        foreach (var (first, end) in Windows())
        {
            sweeper.Open(first, end);
        }
    }

    /// <param name="budget">The effort to spend.</param>
    /// <param name="heat">From 0, which only polishes the solution, to 1, which forgets it.</param>
    public void Anneal(SearchBudget budget, double heat)
    {
        state.OpenAll();
        if (!IsForCost)
        {
            var start = Between(tuning.MakespanCool, tuning.MakespanHot, heat);
            Cool(budget, start, tuning.MakespanCool, weightsFall: true);
            return;
        }

        // Penalty weights that rise and fall keep the solution from settling, so the best one is then polished with
        // weights that are high and do not fall, and with sharp corners at the budgets.
        Cool(budget.Share(1 - tuning.PolishShare), Between(tuning.Cool, tuning.Hot, heat), tuning.Cool, true);
        if (!Best.IsEmpty)
        {
            state.Restore(Best);
            state.OpenAll();
        }

        var latenessWeight = state.Penalties.Lateness;
        state.Penalties.Lateness *= PolishFactor;
        state.ScaleLimitPenalties(PolishFactor, PolishFactor);
        Cool(budget.Share(1), tuning.Cool, tuning.Cool / PolishFactor, weightsFall: false);
        state.Penalties.Lateness = latenessWeight;
        state.ScaleLimitPenalties(1 / PolishFactor, 1 / PolishFactor);
    }

    /// <summary>Anneals a window at a time. That is less exact, but a move costs the same at any size.</summary>
    public void AnnealInWindows(SearchBudget budget, double heat)
    {
        state.OpenAll();
        sweeper.Begin(0);
        delayCost.BeginPass();
        foreach (var (first, end) in Windows())
        {
            sweeper.Open(first, end);
            state.WeightBeyond = delayCost.Beyond(first, end);
            var share = end == instance.Count ? 1 : (double)Tuning.Stride / (instance.Count - first);
            var sweeps = budget.WorkLeft * share / (Tuning.Window * WorkPerPosition);

            // A window that is heated with no time to cool ends worse than it began.
            var warmth = heat * Math.Clamp(Math.Log(1 + sweeps, Tuning.FullHeatSweeps), 0, 1);
            var (hot, cool) =
                IsForCost ? (Tuning.WindowHot, Tuning.WindowCool) : (tuning.MakespanHot, tuning.MakespanCool);
            Cool(budget.Share(share), Between(cool, hot, warmth), cool, weightsFall: end < instance.Count);
        }
    }

    private static double Between(double from, double to, double share) => from * Math.Pow(to / from, share);

    private IEnumerable<(int First, int End)> Windows()
    {
        var first = 0;
        for (; first + Tuning.LargestSmallProject < instance.Count; first += Tuning.Stride)
        {
            yield return (first, first + Tuning.Window);
        }

        yield return (first, instance.Count);
    }

    /// <summary>Sweeps while the temperature falls, and adjusts the penalty weights after each sweep.</summary>
    private void Cool(SearchBudget budget, double hot, double cold, bool weightsFall)
    {
        state.Penalties.RoundBudgets(weightsFall ? tuning.BudgetRounding : 0);
        for (var used = budget.Used; used < 1 && !isDone(Best); used = budget.Used)
        {
            sweeper.Sweep(instance.CostScale * Between(hot, cold, used), budget);
            state.ScaleLimitPenalties(1 + tuning.BudgetRate, weightsFall ? 1 / (1 + tuning.BudgetRate) : 1);
            if (state.End - state.First == instance.Count)
            {
                prices.Update();
            }

            if (IsForCost)
            {
                var fall = weightsFall ? 1 / (1 + tuning.LatenessFall) : 1;
                state.Penalties.ScaleLateness(IsWindowLate() ? 1 + tuning.LatenessRise : fall);
            }
        }
    }

    private bool IsWindowLate()
    {
        for (var p = state.End - 1; p >= state.First && state.Lateness > 0; p--)
        {
            if (state[p].Lateness > 0)
            {
                return true;
            }
        }

        return false;
    }
}
