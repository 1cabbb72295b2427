using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Changes modes all over a schedule in one move, by shifting its starts and finishes against each other. It sees the
/// arcs of a relaxation's network and nothing else, so what it proposes must be decoded and may be no better.
/// </summary>
/// <remarks>
/// Each edge's cost is tilted by its flow. The tilts sum to the holding cost, and they leave each edge with its reduced
/// cost, which shows the solver where a shift is likely to pay.
/// </remarks>
internal sealed class ShiftNeighbourhood
{
    /// <summary>A period of lateness costs this many times the deadline's price.</summary>
    private const double LatenessFactor = 3;

    /// <summary>In a plan in minutes, the share of steps that are multiples of what most modes save.</summary>
    private const double AlignedShare = 0.85;

    private readonly Instance instance;
    private readonly Relaxation relaxation;
    private readonly TemporalNetwork network;
    private readonly EventGraph graph;
    private readonly SeriesParallelSolver solver;
    private readonly Flows flows;
    private readonly Slot[] slots;
    private readonly int[] earliest;
    private readonly double[] supplies;
    private readonly int timeUnit, modeUnit, horizon;

    // By arc and by mode, their lengths where the schedule has them. Only on another calendar do they change.
    private readonly int[] lags, lengths;

    // By activity, whether links hold it at both ends, so that a shorter mode cannot stand in for a longer one.
    private readonly bool[] isRigid;

    // The nodes of overlaps. Here each lasts for the lead that it forgoes.
    private readonly int[] overlaps;

    // How far the activities' modes differ in duration, in rising order.
    private readonly int[] spreads;
    private Rng rng;

    // The periods in one step of a shift.
    private int step;

    // The share of a step by which a mode may be longer than the room that it gets.
    private double leeway;

    public ShiftNeighbourhood(Instance instance, Relaxation relaxation, ulong seed)
    {
        (this.instance, this.relaxation, network, rng) = (instance, relaxation, relaxation.Network, new(seed));
        graph = new(2 * network.Nodes);
        (solver, flows, timeUnit) = (new(graph, rng.Next()), new(network), TimeUnit.Of(instance));
        horizon = instance.Calendar.Worked(instance.Horizon);
        modeUnit = instance.Calendar.HasHours ? Math.Max(timeUnit, TimeUnit.OfModes(instance)) : timeUnit;
        lags = [.. network.Arcs.Select(arc => arc.Lag).Items];
        lengths = [.. instance.Modes.Select(mode => mode.Duration + instance.ForgoneLead(mode)).Items];
        overlaps = [.. Enumerable.Range(0, instance.Count).Where(instance.HasLeads)];
        (slots, earliest, supplies) = (new Slot[network.Nodes], new int[network.Nodes], new double[network.Nodes]);
        var (isFinishHeld, isStartHeld) = (new bool[network.Nodes], new bool[network.Nodes]);
        foreach (var j in network.Order)
        {
            foreach (var arc in network.Arcs[j])
            {
                isFinishHeld[arc.Other] |= arc.ToFinish;
                isStartHeld[j] |= !arc.FromFinish;
            }
        }

        isRigid = [.. isFinishHeld.Zip(isStartHeld, (finish, start) => finish && start)];
        spreads = [.. Enumerable.Range(0, instance.Count)
            .Select(j => lengths[instance.Modes.First(j)..instance.Modes.End(j)])
            .Select(own => own.Max() - own.Min()).Where(spread => spread > 0).Order()];
    }

    private int Handover => slots[network.Handover].Start;

    /// <summary>Returns a slot for each node, in working periods. They hold until the next call.</summary>
    /// <param name="schedule">It must keep the network's arcs, except that it may start too early.</param>
    /// <param name="noise">By how much, as a share, to blur the differences of cost, to leave a local optimum.</param>
    /// <param name="isCoarse">
    /// Whether to take steps so long that even the longest activities can trade modes, with lengths rounded to the
    /// nearest step. The outcome may then be a little too long.
    /// </param>
    /// <param name="work">Counts the effort.</param>
    public Slot[] Propose(Slot[] schedule, double noise, bool isCoarse, WorkCounter work)
    {
        Load(schedule, instance.PricesHandover ? instance.Calendar.Worked(Slot.FinishOf(schedule)) : horizon);
        if (instance.Holding.Rate == 0 && rng.Below(3) is var style and > 0)
        {
            MoveSlack(earlyShare: style / 2.0);
        }

        (step, leeway) = isCoarse ? (Math.Max(DrawStep(), DrawCoarseStep()), 0.5) : (DrawStep(), 0);
        graph.Clear();
        AddArcs();
        for (var j = 0; j < instance.Count; j++)
        {
            AddModes(j, noise);
        }

        AddEnds();
        AddDueDates();
        var softness = 0.01 * step * flows.IntoStart[network.Handover];
        var shifts = solver.Solve(slack: 2 + rng.Below(ShiftCost.Reach - 4), (float)softness);
        work.Add((10 * graph.Edges) + graph.Events + network.Arcs.Items.Length + instance.ExtraModes);

        // With calendars, each mode's length was worked out afresh.
        work.Add(instance.HasCalendars ? 2 * lengths.Length : 0);
        Apply(shifts);
        return slots;
    }

    private bool HasChoice(int node) => node < instance.Count && instance.Modes[node].Length > 1;

    /// <summary>With no choice of mode, a start and a finish shift as one event.</summary>
    private int Event(int node, bool isFinish) => (2 * node) + (isFinish && HasChoice(node) ? 1 : 0);

    private int Time(int node, bool isFinish) => isFinish ? slots[node].Finish : slots[node].Start;

    private void Load(ReadOnlySpan<Slot> schedule, int handover)
    {
        schedule.CopyTo(slots);
        for (var j = 0; instance.HasCalendars && j < instance.Count; j++)
        {
            CountInWorkingPeriods(j);
        }

        foreach (var j in overlaps)
        {
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                lengths[m] = instance.ForgoneLead(instance.Modes.Item(m));
            }

            slots[j] = slots[j] with { Finish = slots[j].Start + lengths[slots[j].Mode] };
        }

        var source = 0;
        foreach (ref readonly var arc in network.Arcs[network.Source])
        {
            source = Math.Min(source, Time(arc.Other, arc.ToFinish) - arc.Lag);
        }

        (slots[network.Source], slots[network.Handover]) = (new(0, source, source), new(0, handover, handover));
        for (var j = 0; j < instance.Count; j++)
        {
            supplies[j] = instance.Holding.PerPeriod(instance.Modes.Item(slots[j].Mode).Cost);
        }

        supplies[network.Source] = relaxation.DeadlinePrice;
        flows.Route(supplies, relaxation.Shares);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountInWorkingPeriods(int j)
    {
        var ((mode, start, finish), calendar) = (slots[j], instance.Calendar);
        slots[j] = new(mode, calendar.Worked(start), calendar.Worked(finish));
        for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
        {
            lengths[m] = slots[j].Finish - calendar.Worked(instance.Modes.Item(m).Timing.LastUntil(finish).Start);
        }

        for (var a = network.Arcs.First(j); a < network.Arcs.End(j); a++)
        {
            ref readonly var arc = ref network.Arcs.Item(a);
            lags[a] = calendar.Worked(arc.Earliest(start, finish)) - Time(j, arc.FromFinish);
        }
    }

    /// <summary>
    /// Where timing is free, which arcs hold the slack is a choice, and each gives another neighbourhood.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveSlack(double earlyShare)
    {
        Array.Fill(earliest, slots[network.Source].Start);
        foreach (var j in network.Order)
        {
            if (rng.Chance(earlyShare))
            {
                slots[j] = slots[j] with { Start = earliest[j], Finish = earliest[j] + slots[j].Length };
            }

            for (var a = network.Arcs.First(j); a < network.Arcs.End(j); a++)
            {
                ref readonly var arc = ref network.Arcs.Item(a);
                var start = Time(j, arc.FromFinish) + lags[a] - (arc.ToFinish ? slots[arc.Other].Length : 0);
                earliest[arc.Other] = Math.Max(earliest[arc.Other], start);
            }
        }
    }

    /// <summary>Short steps are exact for typical activities, and long ones reach the modes of the longest.</summary>
    private int DrawStep()
    {
        if (spreads.Length == 0)
        {
            return timeUnit;
        }

        var (typical, share) = (spreads[spreads.Length / 2], Math.Max(0, rng.Uniform() * 2 - 1));
        var spread = 1.5 * typical * Math.Pow((double)spreads[^1] / typical, share);

        // A step that does not divide what a mode saves wastes the rest.
        var unit = modeUnit > timeUnit && rng.Chance(AlignedShare) ? modeUnit : timeUnit;
        return unit * Math.Max(1, (int)Math.Round(spread / ShiftCost.Reach / unit));
    }

    /// <summary>A shift then reaches about one to four times as far as any activity's modes differ.</summary>
    private int DrawCoarseStep() =>
        modeUnit * (int)(spreads.LastOrDefault() * double.Lerp(0.9, 3.9, rng.Uniform()) / ShiftCost.Reach / modeUnit);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddArcs()
    {
        foreach (var j in network.Order)
        {
            for (var a = network.Arcs.First(j); a < network.EndOfLimits(j); a++)
            {
                ref readonly var arc = ref network.Arcs.Item(a);
                var slack = Time(arc.Other, arc.ToFinish) - Time(j, arc.FromFinish) - lags[a];
                if (slack < (long)ShiftCost.Reach * step || flows.OfArc[a] > 0)
                {
                    graph.NextCost.Clear();
                    graph.NextCost.Allow(-Math.Clamp(slack / step, 0, ShiftCost.Reach), ShiftCost.Reach, 0);
                    Add(Event(j, arc.FromFinish), Event(arc.Other, arc.ToFinish), flows.OfArc[a]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddModes(int j, double noise)
    {
        if (HasChoice(j))
        {
            var now = CostOf(j, slots[j].Mode);
            graph.NextCost.Clear();
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                var extra = CostOf(j, m) - now;
                extra *= noise == 0 || double.IsInfinity(extra) ? 1 : 1 + (noise * ((2 * rng.Uniform()) - 1));
                graph.NextCost.Allow(StepsFor(j, m), isRigid[j] ? StepsFor(j, m) : ShiftCost.Reach, (float)extra);
            }

            Add(Event(j, isFinish: false), Event(j, isFinish: true), flows.OfDuration[j]);
        }
    }

    /// <summary>The handover may not pass the horizon. The source may be before period 0, at a penalty.</summary>
    private void AddEnds()
    {
        graph.NextCost.Clear();
        var room = Math.Clamp((horizon - Handover) / step, 0, ShiftCost.Reach);
        for (var shift = -ShiftCost.Reach; shift <= room; shift++)
        {
            graph.NextCost.Allow(shift, shift, Change(instance.HandoverCost, Handover, shift));
        }

        Add(2 * network.Zero, 2 * network.Handover, flows.OfHandover);

        graph.NextCost.Clear();
        var penalty = LatenessFactor * (flows.IntoStart[network.Handover] + flows.IntoStart[network.Zero]);
        for (var shift = -ShiftCost.Reach; shift <= ShiftCost.Reach; shift++)
        {
            var lateness = Math.Max(0, -slots[network.Source].Start - ((double)shift * step));
            graph.NextCost.Allow(shift, shift, (float)(penalty * lateness));
        }

        Add(2 * network.Zero, 2 * network.Source, relaxation.DeadlinePrice);
    }

    private void AddDueDates()
    {
        foreach (var (j, arc) in network.Dues)
        {
            graph.NextCost.Clear();
            for (var shift = -ShiftCost.Reach; shift <= ShiftCost.Reach; shift++)
            {
                graph.NextCost.Allow(shift, shift, Change(instance.LatenessCost(j), slots[j].Finish, -shift));
            }

            Add(Event(j, isFinish: true), 2 * network.Zero, flows.OfArc[arc]);
        }
    }

    private float Change(FinishCost cost, int finish, int steps) =>
        (float)(cost.At(finish + ((double)steps * step)) - cost.At(finish));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int from, int to, double flow)
    {
        graph.NextCost.Tilt((float)(flow * step));
        graph.Add(from, to);
    }

    /// <summary>By how many steps the activity must grow to hold a mode.</summary>
    private int StepsFor(int j, int mode) =>
        (int)Math.Ceiling(((double)(lengths[mode] - slots[j].Length) / step) - leeway);

    /// <summary>One activity alone can neither join an all-or-none selector nor leave one.</summary>
    private double CostOf(int j, int m) =>
        instance.Modes.Item(m) is var mode && instance.Selectors.CanSwap(mode, instance.Modes.Item(slots[j].Mode))
        ? instance.Holding.Total(mode.Cost, Handover - slots[j].Finish) + relaxation.Charge(mode)
        : double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(ReadOnlySpan<int> shifts)
    {
        var zero = shifts[2 * network.Zero];
        for (var j = 0; j < instance.Count; j++)
        {
            var (best, least) = (slots[j].Mode, double.MaxValue);
            var growth = shifts[Event(j, isFinish: true)] - shifts[Event(j, isFinish: false)];
            for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
            {
                if ((isRigid[j] ? StepsFor(j, m) == growth : StepsFor(j, m) <= growth) && CostOf(j, m) < least)
                {
                    (best, least) = (m, CostOf(j, m));
                }
            }

            var finish = Shifted(slots[j].Finish, shifts[Event(j, isFinish: true)] - zero);
            slots[j] = new(best, finish - lengths[best], finish);
        }
    }

    private int Shifted(int time, int steps) => (int)Math.Clamp(time + ((long)steps * step), 0, Project.Never);
}
