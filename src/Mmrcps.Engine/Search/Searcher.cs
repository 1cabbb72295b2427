using System.Collections.Immutable;

namespace Mmrcps.Engine.Search;

/// <summary>
/// One thread's search: rounds of annealing that grow longer, so that it has a good schedule early and a better one
/// later. Until a schedule is valid, rounds for cost take turns with rounds that only try to make it short.
/// </summary>
internal sealed class Searcher(Frames frames, ulong seed, ImmutableArray<Assignment?> baseline)
{
    private readonly Project project = frames.Reduction.Project;
    private readonly int count = frames.Reduction.Project.Activities.Length;
    private readonly Dictionary<Frame, Annealer> annealers = [];
    private readonly Elite elite = new(frames.Reduction.Project, ~seed);
    private readonly bool isReplan = !baseline.IsEmpty;
    private Rng rng = new(seed);
    private int rounds, shortenings;
    private long work;
    private double roundSize, goal, value = double.PositiveInfinity;

    // What the next round must start from, if anything.
    private ImmutableArray<Assignment?> lead = baseline;

    /// <summary>Always valid.</summary>
    public Schedule? Best { get; private set; }

    /// <summary>Where the last round ended, while there is no valid schedule.</summary>
    public Schedule? Attempt { get; private set; }

    public Previews? Previews { get; init; }

    /// <summary>Unset: the quickest for the project.</summary>
    public ProfileKind? Profile { get; init; }

    public long Evaluations => annealers.Values.Sum(annealer => annealer.Evaluations);

    private bool IsLarge => count > Tuning.WholeUpTo;

    /// <summary>A sweep of the whole list takes work in proportion to this.</summary>
    private double Square => Math.Pow(Math.Max(count, 10), 2);

    /// <summary>Makes a valid schedule from elsewhere the one to beat, if it is better.</summary>
    public void Adopt(Schedule schedule)
    {
        if (Keep(schedule) && lead.IsEmpty)
        {
            lead = schedule.AsBaseline();
        }
    }

    /// <summary>
    /// Searches until the allowance is spent or a schedule's value is at most the goal, and returns whether it is.
    /// </summary>
    public bool Run(Allowance allowance, double goal)
    {
        (this.goal, work) = (goal, 0);

        // A round may have to set up a frame, and cannot be cut short until it has.
        while (value > goal && allowance.HasTimeFor(frames.SetUpTime) && (work == 0 || allowance.Used(work) < 1))
        {
            var growth = IsLarge ? Tuning.PassGrowth : roundSize < Tuning.RoundCap * Square ? Tuning.Growth : 1.05;
            roundSize = rounds == 0 ? (IsLarge ? Tuning.FirstPass * count : Tuning.FirstRound * Square)
                : Best is not null || rounds % 3 == 0 ? roundSize * growth
                : roundSize;

            // A round that would leave too little for a longer one takes the rest.
            var left = allowance.WorkLeft(work);
            var isLast = Best is not null && left < roundSize * (1 + growth);
            Play(isLast ? allowance.Share(work, 1) : allowance.Take(work, roundSize), isLast ? left : roundSize);
            rounds++;
        }

        return value <= goal;
    }

    private void Play(Allowance round, double size)
    {
        var inWindows = IsLarge && size < Tuning.WholeRound * Square;

        // Cost goes first if it has somewhere to start. A project that dates tie down needs a likely handover.
        var isCostsTurn = rounds == 0 ? !lead.IsEmpty || (frames.IsFreeToShift && !IsLarge) : rounds % 3 == 0;
        if (frames.Objective == Objective.Makespan || (Best is null && !isCostsTurn))
        {
            Shorten(round, inWindows);
        }
        else if (IsLarge || elite.Count == 0)
        {
            Cheapen(round, inWindows);
        }
        else
        {
            Cheapen(round.Share(work, 1 - Tuning.CrossShare), inWindows: false);
            while (value > goal && round.Used(work) < 1)
            {
                var child = Prepare(frames.ForCost, int.MaxValue, elite.Cross());
                Finish(child, round.Take(work, Tuning.CrossRound * Square), Tuning.CrossHeat, inWindows: false);
            }
        }
    }

    private void Cheapen(Allowance round, bool inWindows)
    {
        // A baseline is near a good schedule, so most rounds go back to the best that came of it.
        var keepsNear = isReplan && Best is not null && rng.Chance(Tuning.ReplanShare);
        lead = lead.IsEmpty && keepsNear ? Best!.AsBaseline() : lead;
        var heat = !lead.IsEmpty && (rounds == 0 || Best is not null) ? Tuning.LeadHeat : 1;
        Finish(Prepare(frames.ForCost, int.MaxValue, lead), round, heat, inWindows);
    }

    /// <summary>A project that is hard to pack in one direction of time is often easy in the other.</summary>
    private void Shorten(Allowance round, bool inWindows)
    {
        var frame = shortenings++ % 2 == 1 && frames.IsFreeToShift ? frames.Backward : frames.Forward;
        var heat = rounds == 0 && !lead.IsEmpty ? Tuning.LeadHeat
            : rng.Chance(Tuning.SpanWarmShare) ? Tuning.SpanWarmHeat
            : 1;

        // A baseline that one round could not repair may be a worse start than none.
        var startsAfresh = isReplan && rounds == 1;
        var start = lead.IsEmpty ? (Best ?? (startsAfresh ? null : Attempt))?.AsBaseline() ?? [] : lead;
        Finish(Prepare(frame, Best is null ? int.MaxValue : (int)value - 1, start), round, heat, inWindows);
        if (frames.Objective == Objective.Cost)
        {
            lead = (Best ?? Attempt!).AsBaseline();
        }
    }

    /// <summary>With nothing to start from, a round for cost goes on from where the last one ended.</summary>
    private Annealer Prepare(Frame frame, int limit, ImmutableArray<Assignment?> start)
    {
        var isNew = !annealers.TryGetValue(frame, out var annealer);
        annealer ??= annealers[frame] =
            new(frame, Profile ?? Decoder.BestProfile(frame), rng.Next(), best => IsDone(frame, best));
        annealer.Work = work;
        annealer.Aim(limit);
        if (isNew || !start.IsEmpty || frame.Objective == Objective.Makespan)
        {
            annealer.Load(start);
        }

        lead = [];
        return annealer;
    }

    private void Finish(Annealer annealer, Allowance round, double heat, bool inWindows)
    {
        if (inWindows)
        {
            annealer.Pass(round, heat);
        }
        else
        {
            annealer.Anneal(round, heat);
        }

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
        elite.Add(schedule, offered);
        var isBetter = offered < value;
        (Best, value) = isBetter ? (schedule, offered) : (Best, value);
        return isBetter;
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
