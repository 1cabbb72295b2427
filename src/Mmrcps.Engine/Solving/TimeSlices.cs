using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Solving;

/// <summary>A run of the search or the exact model, bounded by work (each has its own unit) or by time.</summary>
internal readonly record struct TimeSlice(bool IsExact, double? Work = null, TimeSpan? Time = null);

/// <summary>How a solve stands, as far as that decides its next slice.</summary>
/// <param name="HasExact">Whether the exact model may still be of use.</param>
/// <param name="HasSchedule">Whether a valid schedule is known.</param>
/// <param name="IsNearProof">Whether a proof is within reach at any size. Finding out reads the whole project.</param>
internal readonly record struct Standing(bool HasExact, bool HasSchedule, Func<bool> IsNearProof);

/// <summary>Shares out a solve's effort between the rules, the search and the exact model.</summary>
internal sealed class TimeSlices(Instance instance, SolveOptions options, SolveClock clock)
{
    /// <summary>The search's work at 100 activities: about a second.</summary>
    private const double UsualWork = 40e6;

    /// <summary>
    /// Past this size the exact model is tried only with no resource in the way, a long time limit or no schedule.
    /// </summary>
    public const int ProvableSize = 60;

    /// <summary>Up to this size, the exact model gets a turn if the search has found no schedule.</summary>
    private const int LargestForLastResort = 300;

    /// <summary>
    /// A project with more <see cref="Instance.ExtraModes"/> is not small, however few its activities.
    /// </summary>
    private const int MostExtraModes = 2_000;

    private readonly int activities = instance.Count;
    private readonly bool isSmall = IsSmall(instance);

    // The reduction has just read the project once, which shows how long such a step takes here and now.
    private readonly TimeSpan step =
        TimeSpan.FromMicroseconds(Math.Clamp(clock.Elapsed.TotalMicroseconds, instance.Count, 8.0 * instance.Count));

    /// <summary>What the search needs before it can be interrupted.</summary>
    public TimeSpan SetUpTime => 3.5 * step;

    /// <summary>Whether there is time for a step that reads the whole project once and cannot be cut short.</summary>
    public bool HasTimeForAStep => Left is not { } left || left > TimeSpan.Zero;

    /// <summary>A share of the search's usual work, and no more than that share of the time that is left.</summary>
    public TimeSlice ForSearch(double share) => new(IsExact: false, SearchWork * share, Left * share);

    public TimeSlice? ForTieBreak => isSmall ? new(IsExact: true, ExactWork, Left) : null;

    /// <summary>The time that is left, less what it will take to check and report a large schedule.</summary>
    private TimeSpan? Left => clock.Left - (step * (options.Baseline.IsEmpty ? 0.8 : 3));

    /// <summary>
    /// The search's work with no time limit. It grows with the square of the activities up to 100, and slowly after
    /// that.
    /// </summary>
    private double SearchWork => options.Effort * Math.Max(
        UsualWork * Math.Pow(activities / 100.0, activities < 100 ? 2 : 0.25), 1_500.0 * activities);

    /// <summary>The exact model's turn with no time limit, in CP-SAT's deterministic seconds.</summary>
    private double ExactWork =>
        options.Effort * (activities <= 16 ? 1 : instance.IsLinear ? 0.3 : activities <= 35 ? 0.15 : 0.04);

    /// <summary>The time by which crashing has gained most of what it will.</summary>
    private TimeSpan SettlingTime => TimeSpan.FromSeconds(instance.IsLinear ? 0.3 : 1);

    /// <summary>With less time than this, the exact model seldom proves anything.</summary>
    private TimeSpan ShortestExactSlice => TimeSpan.FromSeconds(
        (instance.Hires.IsEmpty ? 0.02 : 0.2) * Math.Pow(Math.Clamp(activities, 10, 5_000) / 20.0, 2.5));

    /// <summary>Whether annealing and the exact model are all that a project needs.</summary>
    public static bool IsSmall(Instance instance) =>
        instance.Count <= ProvableSize && instance.ExtraModes <= MostExtraModes;

    /// <summary>
    /// The time that the rules may take. Most is kept for the search, which does better, unless stages are wanted.
    /// </summary>
    public TimeSpan? ForRules(bool withStages) => Left is { } left && left > 2 * SetUpTime
        ? Shorter(left * (withStages ? 0.6 : 0.2), left - (1.5 * SetUpTime))
        : Left;

    /// <summary>Each slice is worked out when it is asked for, from how the solve then stands.</summary>
    public IEnumerable<TimeSlice> Plan(Func<Standing> now) =>
        options.Method == Method.Exact ? ExactAlone(now)
        : options.TimeLimit is null ? ByWork(now)
        : ByTime(now);

    /// <summary>
    /// A brief search gives the model a schedule to beat. If the model cannot run, the search goes on.
    /// </summary>
    private IEnumerable<TimeSlice> ExactAlone(Func<Standing> now)
    {
        yield return new(IsExact: false, SearchWork * 0.02, Left * 0.05);
        yield return new(IsExact: true, Left is null ? 2 * options.Effort : null, Left);
        if (!now().HasExact)
        {
            yield return new(IsExact: false, Left is null ? SearchWork : null, Left);
        }
    }

    private IEnumerable<TimeSlice> ByWork(Func<Standing> now)
    {
        // At a fraction of the usual effort, as for one point of a curve, building a large model would take most of it.
        var isProvable = now().HasExact && (isSmall || (instance.IsLinear && options.Effort >= 1));
        yield return new(IsExact: false, SearchWork * (isProvable ? 0.4 : 1));
        if (isProvable)
        {
            if (isSmall || now().IsNearProof())
            {
                yield return new(IsExact: true, ExactWork);
            }

            yield return new(IsExact: false, SearchWork * 0.6);
        }

        if (now().HasExact && !now().HasSchedule && activities <= LargestForLastResort)
        {
            yield return new(IsExact: true, 0.3 * options.Effort);
        }
    }

    private IEnumerable<TimeSlice> ByTime(Func<Standing> now)
    {
        // With no resource in the way, a proof is within reach at any size, once the search has had time to settle.
        if (!isSmall && instance.IsSerial && Left > 2.5 * SettlingTime)
        {
            yield return new(IsExact: false, Time: SettlingTime);
            if (now().IsNearProof())
            {
                yield return new(IsExact: true, Time: Left * 0.7);
            }
        }

        for (var slice = 2 * ShortestExactSlice; now().HasExact && Left >= 3 * ShortestExactSlice; slice *= 4)
        {
            yield return new(IsExact: false, Time: Shorter(slice, Left!.Value * 0.45));
            yield return new(IsExact: true, Time: Shorter(slice, Left!.Value * 0.45));
        }

        yield return new(IsExact: false, Time: Left * (now().HasSchedule ? 1 : 0.9));

        // If that found nothing, the last tenth goes to explaining why.
        if (now().HasSchedule)
        {
            yield return new(IsExact: false, Time: Left);
        }
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
