using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Simulation;

/// <summary>
/// Carries a plan out with drawn durations. Activities are taken in order of planned start, and each starts at the
/// first time, no earlier than planned, that its links, its calendar and the capacity left by those before it allow.
/// </summary>
internal sealed class Execution(Instance instance)
{
    private readonly Work[] work = new Work[instance.Count];
    private readonly double[] shares = new double[instance.Count];
    private readonly int[] durations = new int[instance.Count];
    private readonly Interval[] spans = new Interval[instance.Count];
    private readonly PeriodLoads? byPeriod = PeriodLoads.For(instance);
    private readonly StepLoads bySteps = new(instance);
    private readonly HireMeter meter = new(instance.Calendar);
    private readonly List<Booking>[] bookings = [.. instance.Hires.Select(_ => new List<Booking>())];
    private bool isByPeriod;
    private int[] list = [];
    private double fees;

    public Strikes Strikes { get; } = new(instance);

    /// <summary>Sets the plan, which need not be valid.</summary>
    /// <param name="plan">Gives the modes, the order and the starts.</param>
    /// <param name="startsWhenReady">
    /// Whether work may start before its planned start, if its own dates allow. The project may say so too.
    /// </param>
    public void Follow(Schedule plan, bool startsWhenReady = false)
    {
        list = ActivityList.Forwards(instance.Network, j => ((long)plan[j].Start << 32) + j);
        fees = instance.FeesOf(plan);
        startsWhenReady |= instance.StartsWhenReady;
        Strikes.Follow(plan);
        foreach (var (position, j) in list.Index())
        {
            var mode = instance.ModeAt(j, plan[j].Mode);
            var (range, rate) = instance.VariationOf(mode);
            var start = startsWhenReady ? instance.Windows[j].ReleaseOf(mode.Timing) : plan[j].Start;
            work[j] = new(mode, Math.Max(0, start), position, range, mode.Duration == 0 ? 0 : rate);
        }

        foreach (var j in instance.UnderWay)
        {
            work[j] = work[j] with { IsUnderWay = plan[j].Mode == instance.PresentMode(j) };
        }

        // No run is longer than one that does the work end to end, after the last planned start.
        var longest = work.Max(one => one.Start) + work.Sum(one => (long)one.Range.Quantile(one.Mode.Duration, 1)) +
            Strikes.MostDelay;
        foreach (ref readonly var arc in instance.Network.Predecessors.Items)
        {
            longest += Math.Max(0, arc.LongestLag);
        }

        isByPeriod = byPeriod?.Reserve(longest, work.Length) == true;
    }

    /// <summary>One run's finish. It is <see cref="Project.Never"/> if some work finds no room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(Draws draws, int run)
    {
        draws.Fill(shares, Strikes.Shares, run, instance.Correlation);
        for (var j = 0; j < work.Length; j++)
        {
            durations[j] = work[j].Range.Quantile(work[j].Mode.Duration, shares[j]);
        }

        Strikes.Lengthen(durations);
        return Run();
    }

    /// <summary>The finish if every duration is as planned, except that one activity may take no time.</summary>
    public int RunAsPlanned(int? without = null)
    {
        for (var j = 0; j < work.Length; j++)
        {
            durations[j] = j == without ? 0 : work[j].Mode.Duration;
        }

        return Run();
    }

    /// <summary>The modes and starts of the last run.</summary>
    public Schedule ToSchedule() =>
        new([.. work.Select((one, j) => new Assignment(one.Mode.Position, spans[j].Start))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Run()
    {
        ILoads loads = isByPeriod ? byPeriod! : bySteps;
        loads.Clear();
        var finish = 0;
        foreach (var j in list)
        {
            ref readonly var planned = ref work[j];
            var timing = TimingOf(j);
            var ready =
                Propagation.EarliestStart(instance.Network.Predecessors[j], timing, planned.Start, new Drawn(this));

            spans[j] = timing.Duration == 0 || planned.Mode.Needs.Renewable.IsEmpty
                ? timing.FirstFrom(ready)
                : loads.Place(planned.Mode, timing.Duration, ready);
            finish = Math.Max(finish, spans[j].Finish);
            if (finish > 2 * Project.MaxPeriod)
            {
                return Project.Never;
            }
        }

        return finish;
    }

    /// <summary>The cost of the last run, given its finish.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(int finish)
    {
        var cost = fees + Strikes.Cost + instance.CostOfHandover(finish) - instance.GreatestBonus;
        for (var j = 0; j < work.Length; j++)
        {
            var heldFrom = work[j].IsUnderWay
                ? Math.Min(spans[j].Finish, TimingOf(j).FirstFrom(instance.Windows[j].Release).Finish)
                : spans[j].Finish;
            cost += instance.Holding.Total(
                work[j].Mode.Cost + (work[j].Rate * (durations[j] - work[j].Mode.Duration)),
                instance.Calendar.WorkedWithin(heldFrom, finish));
            var lateness = work[j].IsUnderWay ? instance.LatenessCost(j) with { Rate = 0 } : instance.LatenessCost(j);
            cost += lateness.IsFree ? 0 : lateness.Of(spans[j].Finish, instance.Calendar);
        }

        return bookings.Length == 0 ? cost : cost + CostOfHire();
    }

    /// <summary>Whether the last run put any two ends further apart than a maximum lag allows.</summary>
    public bool BreaksAMaxLag()
    {
        for (var j = 0; j < spans.Length; j++)
        {
            foreach (var lag in instance.MaxLagsOf(j))
            {
                if (EndOf(j, lag.ToFinish) > lag.Latest(lag.Since ?? EndOf(lag.Other, lag.FromFinish)))
                {
                    return true;
                }
            }
        }

        return false;

        int EndOf(int j, bool isFinish) => isFinish ? spans[j].Finish : spans[j].Start;
    }

    /// <summary>How much longer than planned an activity was drawn in the last run, before any event.</summary>
    public int Overrun(int activity) =>
        work[activity].Range.Quantile(work[activity].Mode.Duration, shares[activity]) - work[activity].Mode.Duration;

    /// <summary>
    /// The chain of waits that led to the last run's finish, from the end back to work that waited for no other. Each
    /// comes with whether it was its finish that counted, and not just its start.
    /// </summary>
    public IEnumerable<(int Activity, bool ByFinish)> Chain(int finish)
    {
        (int Activity, bool ByFinish)? next = (Array.FindLast(list, j => spans[j].Finish == finish), true);
        for (; next is { } link; next = WaitedFor(link.Activity))
        {
            yield return link;
        }
    }

    /// <summary>Units come and leave as the run needs them, and not as was planned.</summary>
    private double CostOfHire()
    {
        Array.ForEach(bookings, own => own.Clear());
        for (var j = 0; j < work.Length; j++)
        {
            foreach (var (k, amount) in durations[j] == 0 ? [] : work[j].Mode.Needs.Renewable)
            {
                bookings[k].Add(new(amount, work[j].Mode.Calendar, spans[j]));
            }
        }

        return instance.Hires.Select((hire, k) => hire is null ? 0 : meter.Measure(hire, bookings[k]).Cost).Sum();
    }

    /// <summary>Work that is drawn to take no time needs no calendar, and a delayed milestone needs one.</summary>
    private Timing TimingOf(int j) => new(durations[j], (durations[j], work[j].Mode.Duration) switch
    {
        (0, > 0) => default,
        ( > 0, 0) => instance.CalendarOf(work[j].Mode),
        _ => work[j].Mode.Calendar,
    });

    /// <summary>
    /// The activity that held this one up in the last run, through a link or a resource. Null if none did.
    /// </summary>
    private (int Activity, bool ByFinish)? WaitedFor(int j)
    {
        var (timing, start) = (TimingOf(j), spans[j].Start);
        if (timing.FirstFrom(work[j].Start).Start == start)
        {
            return null;
        }

        foreach (ref readonly var arc in instance.Network.Predecessors[j])
        {
            if (timing.FirstFrom(Propagation.EarliestStart([arc], timing, 0, new Drawn(this))).Start == start)
            {
                return (arc.Other, arc.FromFinish);
            }
        }

        for (var p = work[j].Position - 1; p >= 0; p--)
        {
            if (timing.FirstFrom(spans[list[p]].Finish).Start == start && Compete(j, list[p]))
            {
                return (list[p], true);
            }
        }

        return null;
    }

    private bool Compete(int one, int other)
    {
        foreach (var demand in work[one].Mode.Needs.Renewable)
        {
            if (work[other].Mode.Needs.AmountOf(demand.Resource) > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An activity as planned, with its place in the list and what each period of it costs.</summary>
    private readonly record struct Work(
        CompiledMode Mode, int Start, int Position, Uncertainty Range, double Rate, bool IsUnderWay = false);

    /// <summary>The times of the last run. A lag follows the planned duration, and not the drawn one.</summary>
    private readonly struct Drawn(Execution run) : ITimes
    {
        public Interval? SpanOf(int activity) => run.spans[activity];

        public int LagBaseOf(int activity) => run.work[activity].Mode.Timing.LagBase;
    }
}
