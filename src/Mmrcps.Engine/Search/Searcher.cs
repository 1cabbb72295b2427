using System.Collections.Immutable;

namespace Mmrcps.Engine.Search;

/// <summary>
/// One thread's search: rounds of annealing that grow longer, so that it has a good schedule early and a better one later.
/// Until a schedule is valid, rounds for cost take turns with rounds that only try to make it short.
/// </summary>
internal sealed class Searcher(Frames frames, ulong seed, ImmutableArray<Assignment?> baseline)
{
    private readonly Project project = frames.Reduction.Project;
    private readonly Dictionary<Frame, Annealer> annealers = [];
    private Rng rng = new(seed);
    private double roundSize;
    private int rounds, shortenings;
    private long work;
    private double value = double.PositiveInfinity, goal;

    // What the next round for cost must start from, if not from where the last one ended.
    private ImmutableArray<Assignment?>? lead = baseline.IsEmpty ? null : baseline;

    /// <summary>Valid, and at 0 if it is free to shift.</summary>
    public Schedule? Best { get; private set; }

    /// <summary>Where the last round ended, while there is no valid schedule.</summary>
    public Schedule? Attempt { get; private set; }

    public Previews? Previews { get; init; }

    /// <summary>Unset: the quickest for the project.</summary>
    public ProfileKind? Profile { get; init; }

    public long Evaluations => annealers.Values.Sum(annealer => annealer.Evaluations);

    /// <summary>Makes a valid schedule from elsewhere the one to beat, if it is better.</summary>
    public void Adopt(Schedule schedule)
    {
        if (Keep(schedule))
        {
            lead ??= AsEarlier(schedule);
        }
    }

    /// <summary>Searches until the allowance is spent or a schedule's value is at most the goal, and returns whether it is.</summary>
    public bool Run(Allowance allowance, double goal)
    {
        (this.goal, work) = (goal, 0);
        var count = project.Activities.Length;
        var isLarge = Annealer.IsWindowed(count);
        var square = (double)Math.Max(count, 10) * Math.Max(count, 10);
        do
        {
            var first = isLarge ? Tuning.FirstPass * count : Tuning.FirstRound * square;
            var growth = isLarge ? Tuning.PassGrowth : roundSize < Tuning.RoundCap * square ? Tuning.Growth : 1.05;
            roundSize = Math.Max(roundSize * growth, first);

            // A round that leaves too little for a longer one takes the rest.
            var isLast = allowance.WorkLeft(work) < roundSize * (1 + growth);
            var round = isLast && Best is not null ? allowance.Share(work, 1) : allowance.Take(work, roundSize);
            if (frames.Objective == Objective.Makespan || (Best is null && !IsCostsTurn(isLarge)))
            {
                Shorten(round);
            }
            else
            {
                Cheapen(round);
            }

            rounds++;
            roundSize /= Best is null && rounds % 3 != 0 ? growth : 1;
        }
        while (value > goal && allowance.Used(work) < 1);

        return value <= goal;
    }

    private static ImmutableArray<Assignment?> AsEarlier(Schedule schedule) =>
        ImmutableArray.CreateRange(schedule.Assignments, assignment => (Assignment?)assignment);

    /// <summary>Cost goes first if it has somewhere to start: a project that dates tie down needs a likely handover.</summary>
    private bool IsCostsTurn(bool isLarge) => 
        rounds == 0 ? lead is not null || (frames.IsFreeToShift && !isLarge) : rounds % 3 == 0;

    private void Cheapen(Allowance round)
    {
        var (annealer, isNew) = Use(frames.ForCost);
        var heat = lead is not null && (rounds == 0 || Best is not null) ? Tuning.LeadHeat : 1;
        if (lead is null && Best is not null && rng.Chance(Tuning.WarmShare) && !Annealer.IsWindowed(project.Activities.Length))
        {
            (lead, heat) = (AsEarlier(Best), Tuning.Warm);
        }

        annealer.Aim(int.MaxValue);
        if (lead is not null || isNew)
        {
            annealer.Load(lead ?? []);
        }

        lead = null;
        Finish(annealer, round, heat);
    }

    /// <summary>A project that is hard to pack in one direction of time is often easy in the other.</summary>
    private void Shorten(Allowance round)
    {
        var (annealer, isNew) = Use(shortenings++ % 2 == 1 && frames.IsFreeToShift ? frames.Backward : frames.Forward);
        var isFirst = annealers.Count == 1 && isNew;
        var heat = lead is not null && isFirst ? Tuning.LeadHeat : rng.Chance(Tuning.SpanWarmShare) ? Tuning.SpanWarm : 1;
        annealer.Aim(Best is null ? int.MaxValue : (int)value - 1);
        annealer.Load(lead ?? (Best is null ? [] : AsEarlier(Best)), Tuning.OpeningPace);
        lead = null;
        Finish(annealer, round, heat);
        if (frames.Objective == Objective.Cost && (Best is not null || !frames.IsFreeToShift))
        {
            lead = AsEarlier(Best ?? annealer.Current());
        }
        else if (annealer.Best.IsEmpty && rng.Chance(Tuning.CarryShare))
        {
            lead = AsEarlier(annealer.Current());
        }
    }

    private void Finish(Annealer annealer, Allowance round, double heat)
    {
        annealer.Anneal(round, heat);
        work = annealer.Work;
        if (!annealer.Best.IsEmpty)
        {
            Keep(annealer.Best.ToSchedule());
        }
        else if (Best is null)
        {
            Attempt = annealer.Current();
        }
    }

    private bool Keep(Schedule schedule)
    {
        var offered = frames.Objective.ValueOf(project, schedule);
        var isBetter = offered < value;
        (Best, value) = isBetter ? (schedule, offered) : (Best, value);
        return isBetter;
    }

    private (Annealer Annealer, bool IsNew) Use(Frame frame)
    {
        var isNew = !annealers.TryGetValue(frame, out var annealer);
        annealer ??= annealers[frame] = new(frame, Profile ?? Decoder.BestProfile(frame), rng.Next(), best => IsDone(frame, best));
        annealer.Work = work;
        return (annealer, isNew);
    }

    private bool IsDone(Frame frame, Snapshot best)
    {
        if (frame.Objective != frames.Objective)
        {
            return !best.IsEmpty;
        }

        if (Previews is { } previews && previews.Wants(Math.Min(best.Value, value)))
        {
            previews.Show(best.Value < value ? best.ToSchedule() : Best!);
        }

        return best.Value <= goal;
    }
}
