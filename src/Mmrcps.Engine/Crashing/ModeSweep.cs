using System.Numerics;
using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// A backward and a forward pass over the critical work, in which each activity chooses its mode again. It takes the
/// cheapest that fits its float, or by chance a dearer one, which leaves time for others. Dates are those of the real
/// calendars, so a valid schedule stays valid.
/// </summary>
internal sealed class ModeSweep
{
    /// <summary>An activity with many modes tries only this many that are cheaper than its own.</summary>
    private const int MostCheaper = 6;

    /// <summary>The work for each mode in finding the critical work and sorting its modes.</summary>
    private const int SetUpWork = 20;

    private readonly Instance instance;
    private readonly CriticalWork critical;
    private readonly int[] order;
    private readonly WorkCounter work;

    // By activity, its modes from the cheapest on, and the number of the one that it has.
    private readonly Rows<Option> options;
    private readonly int[] choices;

    // By activity. A pass moves each span, and sets one side of each window. The other side is from the last pass.
    private readonly Interval[] spans;
    private readonly Window[] windows;
    private readonly bool[] setsLags;
    private readonly double costOfTheRest;
    private ulong closed;
    private int handover;
    private Rng rng;

    public ModeSweep(Instance instance, CriticalWork critical, WorkCounter work, ulong seed)
    {
        (this.instance, this.critical, this.work, rng) = (instance, critical, work, new(seed));
        (order, windows) = ([.. critical.Network.Order], [.. critical.Windows]);
        options = critical.CheapestFirst.Select(OptionOf);
        choices = [.. critical.Early.Select((slot, j) => ChoiceOf(j, slot.Mode))];
        spans = [.. critical.Early.Select(slot => slot.Span)];
        setsLags = [.. critical.Early.Select(
            (_, j) => Array.Exists([.. critical.Network.Successors[j]], arc => arc.DependsOnMode))];
        costOfTheRest = Enumerable.Range(0, instance.Count).Except(order).Sum(j => options.Item(choices[j]).Cost);
        work.Add(SetUpWork * instance.Modes.Items.Length);
        Forwards(temperature: null);
    }

    private interface IDirection
    {
        /// <summary>Places work at one side of a window, and returns how far it runs over the other.</summary>
        static abstract int Place(Timing timing, in Window window, out Interval span);
    }

    /// <summary>The whole project's cost, which is infinite if a date is missed.</summary>
    public double Cost { get; private set; }

    /// <summary>The work that one sweep takes.</summary>
    public int Effort =>
        10 + (6 * order.Length) + critical.Network.Predecessors.Items.Length + (instance.ExtraModes / 8);

    /// <summary>How many selectors have a fee, and so are worth closing.</summary>
    public int Fees => instance.Selectors.Charged.Length;

    /// <summary>
    /// Whether only time and fees tie the modes together, if renewable resources are left out. A mode with a fee must
    /// save nothing but time, as a measure does, so that work with float never wants one. Work that has begun in such
    /// a mode, or has no other, is simply taken as critical.
    /// </summary>
    public static bool Takes(Instance instance)
    {
        bool SavesOnlyTime(CompiledMode mode)
        {
            var (j, present) = (mode.Activity, instance.ModeAt(mode.Activity, instance.PresentMode(mode.Activity)));
            return mode.Selectors.IsEmpty || (present.Selectors.IsEmpty && present.Cost <= mode.Cost) ||
                instance.Modes[j].Length == 1 || instance.UnderWay.Contains(j);
        }

        return instance.Allows(Shortcuts.ModeSweep | Features.Renewables) &&
            instance.Resources.All(resource => resource.IsRenewable) &&
            instance.Selectors is { CanExceedCap: false, AllOrNone.IsEmpty: true, Charged.Length: <= 64 } &&
            (instance.Selectors.Count == 0 || Array.TrueForAll([.. instance.Modes.Items], SavesOnlyTime));
    }

    public Slot[] Slots() => [.. choices.Select((choice, j) => new Slot(ModeOf(choice), spans[j]))];

    /// <summary>Each fee, and what each of the critical work's modes costs above the next cheaper one.</summary>
    public IEnumerable<double> CostSteps() => instance.Selectors.Fees().Concat(
        from j in order
        from choice in Enumerable.Range(options.First(j) + 1, options[j].Length - 1)
        select options.Item(choice).Cost - options.Item(choice - 1).Cost);

    /// <summary>Gives the critical work the modes of a schedule.</summary>
    public void Load(Slot[] slots) => Restore(new(Array.ConvertAll(order, j => ChoiceOf(j, slots[j].Mode)), Closed: 0));

    public State Save() => new(Array.ConvertAll(order, j => choices[j]), closed);

    public void Restore(State saved)
    {
        for (var p = 0; p < order.Length; p++)
        {
            choices[order[p]] = saved.Choices[p];
        }

        closed = saved.Closed;
        Forwards(temperature: null);
        work.Add(Effort / 2);
    }

    /// <param name="temperature">The mean of what each choice may cost above the cheapest.</param>
    public void Run(double temperature)
    {
        Backwards(temperature);
        Forwards(temperature);
        work.Add(Effort);
    }

    /// <summary>With no temperature, the modes stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forwards(double? temperature)
    {
        var (cost, lateness, used, links) = (costOfTheRest, 0, 0ul, critical.Network.Predecessors);
        handover = critical.FreeHandover;
        foreach (var j in order)
        {
            var own = critical.Windows[j];
            var (start, _, finish, _) = own;
            foreach (ref readonly var arc in links[j])
            {
                var time = arc.Terms is null ? Earliest(arc) : Earliest(InPresentModes(arc));
                (start, finish) = arc.ToFinish ? (start, Math.Max(finish, time)) : (Math.Max(start, time), finish);
            }

            ref var window = ref windows.At(j);
            window = window with { Release = Math.Min(start, Project.Never), EarliestFinish = finish };
            var span = spans.At(j) = Choose<Early>(j, temperature);
            cost += options.Item(choices.At(j)).Cost +
                (instance.HasDueDates ? instance.LatenessCost(j).Of(span.Finish, instance.Calendar) : 0);
            used |= options.Item(choices.At(j)).Selectors;
            lateness = Math.Max(lateness, own.Lateness(span.Start, span.Finish));
            handover = Math.Max(handover, span.Finish);
        }

        for (; used != 0; used &= used - 1)
        {
            cost += instance.Selectors[instance.Selectors.Charged[BitOperations.TrailingZeroCount(used)]].Fee;
        }

        var isValid = lateness == 0 && handover <= instance.Horizon;
        Cost = isValid ? cost + instance.CostOfHandover(handover) : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backwards(double temperature)
    {
        var links = critical.Network.Successors;
        var end = Math.Min(instance.Horizon, Target(instance.HandoverCost, handover, temperature));
        for (var p = order.Length - 1; p >= 0; p--)
        {
            var j = order.At(p);
            var due = instance.HasDueDates ? Target(instance.LatenessCost(j), spans.At(j).Finish, temperature) : end;
            var (_, start, _, finish) = critical.Windows[j].Until(Math.Min(due, end));
            foreach (ref readonly var arc in links[j])
            {
                var time = arc.Latest(spans.At(arc.Other).Start, spans.At(arc.Other).Finish);
                (start, finish) = arc.FromFinish ? (start, Math.Min(finish, time)) : (Math.Min(start, time), finish);
            }

            ref var window = ref windows.At(j);
            window = window with { LatestStart = start, LatestFinish = Math.Max(finish, -Project.Never) };
            spans.At(j) = Choose<Late>(j, temperature);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Earliest(in Arc arc) => arc.Earliest(spans.At(arc.Other).Start, spans.At(arc.Other).Finish);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsClosed(int choice) => (options.Item(choice).Selectors & closed) != 0;

    private int ChoiceOf(int j, int mode) =>
        Enumerable.Range(options.First(j), options[j].Length).First(choice => ModeOf(choice) == mode);

    private int ModeOf(int choice) => options.Item(choice).Mode;

    private Option OptionOf(int number)
    {
        var mode = instance.Modes.Item(number);
        var selectors = mode.Selectors.ToArray().Select(selector => instance.Selectors.Charged.IndexOf(selector))
            .Aggregate(0ul, (all, bit) => bit < 0 ? all : all | (1ul << bit));
        return new(number, mode.Cost, mode.Timing, selectors);
    }

    private Arc InPresentModes(Arc arc) =>
        arc.DependsOnMode ? arc.Between(options.Item(choices[arc.Other]).Timing.LagBase, 0) : arc;

    /// <summary>How late a finish that has a price may be. By chance, that is later than it is now.</summary>
    private int Target(FinishCost cost, int finish, double temperature)
    {
        if (cost.IsFree)
        {
            return Project.Never;
        }

        finish = Math.Max(finish, cost.LastFree(instance.Calendar));
        var worked = instance.Calendar.Worked(finish);
        var rate = cost.RateAt(worked) is > 0 and var present ? present : cost.Rate + cost.LateRate;
        var more = (int)Math.Min(temperature * rng.Exponential() / rate, Project.MaxPeriod);
        return more > 0 ? instance.Calendar.EndOf(worked + more) : finish;
    }

    /// <summary>If no mode fits, it takes the one that comes nearest, so a late schedule mends itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Interval Choose<T>(int j, double? temperature)
        where T : IDirection
    {
        ref var choice = ref choices.At(j);
        var end = temperature is null ? choice + 1 : options.End(j);
        if (temperature is not null)
        {
            choice = IsClosed(choice) ? options.First(j) : Math.Max(options.First(j), choice - MostCheaper);
        }

        var overrun = Place<T>(j, choice, out var span);
        overrun = IsClosed(choice) ? int.MaxValue : overrun;
        for (var other = choice + 1; overrun > 0 && other < end; other++)
        {
            if (!IsClosed(other) && Place<T>(j, other, out var otherSpan) is var less && less < overrun)
            {
                (choice, overrun, span) = (other, less, otherSpan);
            }
        }

        if (choice + 1 < end)
        {
            var (dearer, least) = (choice, options.Item(choice).Cost);
            var most = least + (temperature.GetValueOrDefault() * rng.Exponential());
            for (var other = choice + 1; other < end && options.Item(other).Cost < most; other++)
            {
                dearer = IsClosed(other) ? dearer : other;
            }

            if (options.Item(dearer).Cost > least && Place<T>(j, dearer, out var dearerSpan) <= 0)
            {
                (choice, span) = (dearer, dearerSpan);
            }
        }

        return span;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place<T>(int j, int choice, out Interval span)
        where T : IDirection
    {
        var timing = options.Item(choice).Timing;
        return setsLags.At(j) ? PlaceWithLags<T>(j, timing, out span) : T.Place(timing, windows.At(j), out span);
    }

    /// <summary>The window was worked out with the least lags, and this mode may have longer ones.</summary>
    private int PlaceWithLags<T>(int j, Timing timing, out Interval span)
        where T : IDirection
    {
        var window = windows[j];
        foreach (ref readonly var arc in critical.Network.Successors[j])
        {
            var (start, finish) = spans[arc.Other];
            window = arc.DependsOnMode
                ? window.Until(arc.Between(timing.LagBase, 0).LatestFinish(start, finish, timing))
                : window;
        }

        return T.Place(timing, window, out span);
    }

    /// <param name="Choices">Each critical activity's mode, in their order.</param>
    /// <param name="Closed">
    /// A bit for each of <see cref="Selectors.Charged"/> whose modes the next sweeps give up, to save its fee.
    /// </param>
    public readonly record struct State(int[] Choices, ulong Closed);

    private readonly record struct Option(int Mode, double Cost, Timing Timing, ulong Selectors);

    private readonly struct Early : IDirection
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Place(Timing timing, in Window window, out Interval span)
        {
            span = timing.FirstFrom(window.ReleaseOf(timing));
            return window.Lateness(span.Start, span.Finish);
        }
    }

    private readonly struct Late : IDirection
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Place(Timing timing, in Window window, out Interval span)
        {
            span = timing.LastUntil(window.Due(timing));
            return window.Earliness(span.Start, span.Finish);
        }
    }
}
