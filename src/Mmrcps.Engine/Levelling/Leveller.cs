using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>
/// Orders the work on scarce resources and chooses its modes together, by justifying a schedule again and again. Each
/// step reverses about one wait for a resource on a critical chain, and lets every activity choose its mode at the
/// prices that the chains have taught. It never looks at the effort that is left, so a longer run passes through a
/// shorter one.
/// </summary>
internal sealed class Leveller
{
    /// <summary>The share of the prices that each pass replaces.</summary>
    private const double Fade = 0.03;

    /// <summary>The mean loss that a step may keep, as the price of this many typical durations.</summary>
    private const double Temperature = 0.1;

    /// <summary>
    /// A round goes back to its best after this many steps that gain nothing, and ends after twice as many.
    /// </summary>
    private const int Patience = 60;

    /// <summary>How many steps at the start of a round overprice the handover, and by what factor at most.</summary>
    private const int HastySteps = 80, MostHaste = 2;

    /// <summary>The share of rounds that begin from the best schedule of all, and not from the last round's.</summary>
    private const double ReturnChance = 0.25;

    /// <summary>The share of steps that only spend slack, and so keep a schedule as short as it is.</summary>
    private const double CarefulChance = 0.15;

    /// <summary>The range of the noise in the order, in typical durations.</summary>
    private const double LeastNoise = 0.005, MostNoise = 0.4;

    /// <summary>Work that is always critical goes this many typical durations sooner.</summary>
    private const double Urgency = 0.6;

    private readonly Instance instance;
    private readonly LevellingObjective goal;
    private readonly ChainPrices prices;
    private readonly Pass forward, backward;
    private readonly PassOrder order;
    private readonly ModeChoice choice;
    private readonly Plan current, bestOfRound, best;
    private readonly int[] dues;
    private int steps, idleSteps, hastySteps;
    private Rng rng;

    public Leveller(Instance instance, Objective objective, ulong seed)
    {
        (this.instance, goal, rng) = (instance, new(instance, objective), new(seed));
        (prices, choice) = (new(instance, goal.Lengths, Work), new(instance, goal.Costs));
        (forward, backward) = (new(instance, isForward: true, prices), new(instance, isForward: false, prices));
        (order, dues) = (new(instance.Count), new int[instance.Count]);
        (current, bestOfRound, best) = (new(instance.Count), new(instance.Count), new(instance.Count));
    }

    public WorkCounter Work { get; } = new();

    /// <summary>Whether it has been given modes that keep the budgets and the selectors.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>The best schedule's cost before holding, or its finish. Null while none is valid.</summary>
    public double? Value => HasBegun && best.Score.IsValid ? best.Score.Value : null;

    public Slot[] Best() =>
        [.. best.Modes.Select((mode, j) => new Slot(mode, best.Times[2 * j], best.Times[(2 * j) + 1]))];

    /// <summary>Goes on from the modes and the order of a schedule, if they give a better one than the best.</summary>
    public void Consider(Slot[] slots)
    {
        choice.Load(Array.ConvertAll(slots, slot => slot.Mode));
        if (!choice.KeepsLimits)
        {
            return;
        }

        ActivityList.Forwards(instance.Network, j => slots[j].Start).CopyTo(order.List, 0);
        if (RunForwards(weights: null) is var score && forward.PinsFit && (!HasBegun || score.Beats(best.Score)))
        {
            Save(best, score);
            Save(bestOfRound, score);
            Save(current, score);
            (HasBegun, idleSteps, hastySteps) = (true, 0, 0);
        }
    }

    /// <summary>One pass backwards and one forwards. It must have begun.</summary>
    public void Step()
    {
        var from = ChooseStart();
        var (price, fade) = (goal.PriceOfTime(from.Score, from.Times), Math.Max(Fade, 1.0 / (++steps + 1)));
        var score = Justify(from, price, fade);
        goal.Learn(prices, forward, choice.Modes, score, fade);
        if (score.Beats(best.Score))
        {
            Save(best, score);
        }

        if (hastySteps > 0 || score.Beats(bestOfRound.Score))
        {
            Save(bestOfRound, score);
            idleSteps = 0;
        }

        var allowance = Temperature * goal.Typical * price * rng.Exponential();
        if (from != current || goal.Merit(score) <= goal.Merit(current.Score) + allowance)
        {
            Save(current, score);
        }
    }

    /// <summary>
    /// A round that has stalled goes back to its best once, and then ends. The next begins in haste, with time priced
    /// too high, since the order that suits a shorter schedule seldom pays until its modes have followed.
    /// </summary>
    private Plan ChooseStart()
    {
        if (++idleSteps < 2 * Patience)
        {
            hastySteps = Math.Max(0, hastySteps - 1);
            goal.Haste = hastySteps > 0 ? goal.Haste : 1;
            return idleSteps == Patience ? bestOfRound : current;
        }

        (hastySteps, goal.Haste) = (HastySteps, Math.Pow(MostHaste, rng.Uniform()));
        return rng.Chance(ReturnChance) ? best : bestOfRound;
    }

    private PassScore Justify(Plan from, double price, double fade)
    {
        var (weights, noise) = (DrawWeights(price), LeastNoise * Math.Pow(MostNoise / LeastNoise, rng.Uniform()));
        var (turns, turnsFirst) = ((int)Math.Round(rng.Exponential()), rng.Chance(0.5));
        Restore(from);
        goal.FillDues(dues, from.Score, from.Times);
        FillKeys(forward, noise, price);
        for (var i = 0; turnsFirst && i < turns; i++)
        {
            ReverseAWait(from.Holdups, from.Times, goal.ChooseEnd(from.Score, from.Times, ref rng));
        }

        order.Turn(forward.Links);
        Work.Add(backward.Run(order.List, choice, forward.Times, dues, weights, DrawTie()));
        var first = Earliest();
        prices.Fade(fade);
        prices.Charge(backward.Holdups, choice.Modes, first, price);

        FillKeys(backward, noise, price);
        for (var i = 0; !turnsFirst && i < turns; i++)
        {
            ReverseAWait(backward.Holdups, backward.Times, first);
        }

        order.Turn(backward.Links);
        return RunForwards(weights);
    }

    /// <summary>
    /// The weights are drawn at random, since no one mix suits every project, or every moment of a search.
    /// </summary>
    private Weights DrawWeights(double price) => rng.Chance(CarefulChance + (1.0 / steps))
        ? new(Price: rng.Uniform(), Late: 0, LateFloor: 1e6 * price)
        : new(Price: 0.1 + rng.Uniform(), Late: 1, LateFloor: 0.01 * price * Math.Pow(50, rng.Uniform()));

    private int DrawTie() => rng.Below(int.MaxValue);

    private PassScore RunForwards(Weights? weights)
    {
        Work.Add(forward.Run(order.List, choice, backward.Times, dues, weights, DrawTie()));
        return goal.Judge(forward.Times, choice, DrawTie());
    }

    /// <summary>What ended last goes first, give or take some noise. Work that is often critical goes sooner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillKeys(Pass last, double noise, double price)
    {
        var (keys, times, typical) = (order.Keys, last.Times, goal.Typical / instance.Calendar.Density);
        var urgency = price == 0 ? 0 : Urgency * prices.Scale / price;
        for (var j = 0; j < keys.Length; j++)
        {
            var shift = (noise * rng.Uniform()) - Math.Min(urgency * prices.OfDelay.At(j), 2 * Urgency);
            keys[j] = (int)((typical * shift) - times.At((2 * j) + 1));
        }
    }

    /// <summary>
    /// Picks a wait for a resource on a chain. In the next pass the two activities come the other way round.
    /// </summary>
    private void ReverseAWait(Holdup[] holdups, int[] times, int end)
    {
        var (waiter, seen) = (-1, 0);
        for (var j = end; j >= 0; j = holdups[j].Activity)
        {
            waiter = holdups[j] is { Resource: >= 0, Activity: >= 0 } && rng.Below(++seen) == 0 ? j : waiter;
        }

        if (waiter >= 0 && holdups[waiter].Activity is var holder)
        {
            var length = times[(2 * holder) + 1] - times[2 * holder];
            order.Keys[holder] = (int)(order.Keys[waiter] - 1.0 - (length * rng.Exponential() / 3));
        }
    }

    /// <summary>The activity that the backward pass left furthest before its release, or nearest to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Earliest()
    {
        var (first, most, windows, times) = (0, int.MinValue, instance.Windows, backward.Times);
        for (var j = 0; j < instance.Count; j++)
        {
            var earliness = windows[j].Earliness(-times.At((2 * j) + 1), -times.At(2 * j));
            (first, most) = earliness > most && !windows[j].IsPinned ? (j, earliness) : (first, most);
        }

        return first;
    }

    private void Save(Plan plan, PassScore score)
    {
        plan.Score = score;
        choice.Modes.CopyTo(plan.Modes, 0);
        order.List.CopyTo(plan.List, 0);
        forward.Times.CopyTo(plan.Times, 0);
        forward.Holdups.CopyTo(plan.Holdups, 0);
    }

    private void Restore(Plan plan)
    {
        choice.Load(plan.Modes);
        plan.List.CopyTo(order.List, 0);
        plan.Times.CopyTo(forward.Times, 0);
    }

    /// <summary>A copy of what a forward pass left.</summary>
    private sealed class Plan(int count)
    {
        public int[] Modes { get; } = new int[count];

        public int[] List { get; } = new int[count];

        public int[] Times { get; } = new int[2 * count];

        public Holdup[] Holdups { get; } = new Holdup[count];

        public PassScore Score { get; set; }
    }
}
