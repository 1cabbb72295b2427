using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Moves;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Runs the cursor through a state's window, tries moves at each position, and keeps the best valid solution seen.
/// </summary>
internal sealed class Sweeper
{
    private const int MovesPerPosition = 2;

    private readonly ModeMoves modeMoves;
    private readonly OrderMoves orderMoves;
    private readonly ProjectMoves projectMoves;
    private readonly TargetMoves targetMoves;
    private readonly AllOrNoneMoves allOrNoneMoves;
    private readonly Justification? justification;
    private readonly Tuning tuning;
    private Rng rng;

    public Sweeper(SearchInstance instance, ProfileKind profile, WorkCounter work, ulong seed)
    {
        (tuning, rng) = (instance.Tuning, new(seed));
        State = new(instance, profile, work, rng.Next());
        modeMoves = new(State, rng.Next());
        orderMoves = new(State, modeMoves, rng.Next());
        (projectMoves, targetMoves, allOrNoneMoves) = (new(State, rng.Next()), new(State, ~seed), new(State, seed + 1));
        justification = Justification.Suits(instance) ? new(State, profile) : null;
        Best = new(instance);
    }

    public SearchState State { get; }

    public Snapshot Best { get; }

    /// <inheritdoc cref="SearchState.Open"/>
    public void Open(int first, int end)
    {
        State.Open(first, end);
        Record();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(double temperature, in SearchBudget budget)
    {
        var state = State;
        Begin(temperature);
        for (var p = state.First; p < state.MovesEnd; p++)
        {
            // A sweep of a long list may outlast what is left of the time.
            if ((p - state.First) % 64 == 63 && budget.IsSpent)
            {
                break;
            }

            for (var i = 0; i < MovesPerPosition; i++)
            {
                // Drawing the threshold first lets a move be given up as soon as it is over it.
                var threshold = temperature * rng.Exponential();
                if (rng.Chance(tuning.ModeShare) ? modeMoves.Try(threshold) : orderMoves.Try(threshold))
                {
                    Record();
                }
            }

            if (!state.Instance.Source.Selectors.AllOrNoneOf(state.ActivityAt(p)).IsEmpty &&
                allOrNoneMoves.Try(temperature * rng.Exponential()))
            {
                Record();
            }

            if (state.Targets.Has(state.ActivityAt(p)) && targetMoves.Try(temperature * rng.Exponential()))
            {
                Record();
            }

            state.Advance();
        }

        state.Work.Add(2 * MovesPerPosition * (state.MovesEnd - state.First));
    }

    /// <summary>Begins a sweep. If the window is the whole list, it first tries the moves that need that.</summary>
    public void Begin(double temperature)
    {
        State.BeginSweep(ref rng);
        if (justification?.Try(temperature * rng.Exponential()) == true)
        {
            Record();
            State.BeginSweep(ref rng);
        }

        for (var i = 0; i < MovesPerPosition && State.First == 0 && State.End == State.Instance.Count; i++)
        {
            projectMoves.TryHandover(temperature * rng.Exponential());
            Record();
            projectMoves.TrySelectors(temperature * rng.Exponential());
            Record();
        }
    }

    /// <summary>
    /// For makespan, a valid solution at once becomes a late one: the search is for one that is a period shorter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record()
    {
        if (!State.IsValid)
        {
            return;
        }

        if (State.Instance.Objective == Objective.Makespan)
        {
            Best.Take(State, State.Finish());
            State.SetLimit((int)Best.Value - 1);
        }
        else if (Tolerance.IsBelow(State.Cost, Best.Value))
        {
            Best.Take(State, State.Cost);
        }
    }
}
