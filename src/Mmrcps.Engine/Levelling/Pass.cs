using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>How one pass weighs time against money when it chooses a mode.</summary>
/// <param name="Price">What the learnt prices of time are multiplied by.</param>
/// <param name="Late">The same, for ending later than the last pass left room for.</param>
/// <param name="LateFloor">What each such period costs besides, even off every critical chain.</param>
internal readonly record struct Weights(double Price, double Late, double LateFloor);

/// <summary>
/// Serial schedule generation in one direction of time, in which each activity takes the mode that is cheapest at the
/// prices. Backwards, times are negated, so that there too an activity goes as early as it can. Links and capacities
/// always hold, and work keeps its resources over its days off.
/// </summary>
internal sealed class Pass
{
    /// <summary>
    /// Where thousands of activities queue for one resource, searching every gap takes quadratic time. So these are the
    /// steps that a pass may search in all, and the fewest that each activity may.
    /// </summary>
    private const int MostSearched = 3_000_000, LeastReach = 64;

    /// <summary>A larger project outgrows the processor's cache, so each placement takes longer.</summary>
    private const int LargestInCache = 2_000;

    private readonly Instance instance;
    private readonly bool isForward;
    private readonly ChainPrices prices;
    private readonly Skyline[] skylines;
    private readonly int[] pinned;

    // By mode, as in Instance.ForgoneLead. By activity, whether its mode stays as it is.
    private readonly int[] forgone;
    private readonly bool[] isFixed;
    private readonly double density;
    private long effort;

    public Pass(Instance instance, bool isForward, ChainPrices prices)
    {
        (this.instance, this.isForward, this.prices) = (instance, isForward, prices);
        (Links, density) = (new(instance, isForward), instance.Calendar.Density);
        var reach = Math.Max(LeastReach, MostSearched / instance.Count);
        skylines = [.. instance.Resources.Select(resource => new Skyline(resource, isForward, reach))];
        pinned = [.. instance.Network.Order.Where(j => instance.Windows[j].IsPinned)];
        forgone = [.. instance.Modes.Select(mode => instance.ForgoneLead(mode)).Items];

        // Backwards, an overlap's lag has been counted by the time that its node is placed.
        isFixed = [.. instance.Windows.Select((window, j) => window.IsPinned || instance.Modes[j].Length == 1 ||
            (!isForward && forgone[instance.Modes.First(j)..instance.Modes.End(j)].Max() > 0))];
        (Times, Holdups) = (new int[2 * instance.Count], new Holdup[instance.Count]);
    }

    public PassLinks Links { get; }

    /// <summary>By event, as in <see cref="Holdup"/>.</summary>
    public int[] Times { get; }

    /// <summary>By activity.</summary>
    public Holdup[] Holdups { get; }

    /// <summary>Whether the pinned work had room in the last pass. It never changes its modes.</summary>
    public bool PinsFit { get; private set; }

    /// <summary>Places every activity, and returns the work that it took.</summary>
    /// <param name="list">Each activity after those that lead to it.</param>
    /// <param name="choice">The modes, which it changes.</param>
    /// <param name="opposite">The times of the last pass the other way.</param>
    /// <param name="dues">Backwards, the time by which each activity is to finish.</param>
    /// <param name="weights">Null to keep the modes.</param>
    /// <param name="tie">Any random number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(int[] list, ModeChoice choice, int[] opposite, int[] dues, Weights? weights, int tie)
    {
        var (modes, windows, (price, late, lateFloor)) = (choice.Modes, instance.Windows, weights ?? default);
        (price, late, effort) = (price * prices.Scale, late * prices.Scale, 0);
        Begin(modes);
        foreach (var j in list)
        {
            var window = isForward ? windows[j] : windows[j].Until(dues.At(j));
            var (start, finish) = Links.Limits(j, Times, modes, tie);
            int first = instance.Modes.First(j), end = instance.Modes.End(j), taken = modes.At(j);
            if (weights is null || isFixed.At(j))
            {
                Commit(Fit(taken, window, start, finish, out _), window);
                continue;
            }

            // The mode that is cheapest before any waiting goes first, and the rest can then mostly be ruled out.
            var (likeliest, least) = (taken, double.MaxValue);
            choice.Leave(j);
            for (var m = first; m < end; m++)
            {
                var cost = choice.CostOf(m, taken) + (price * prices.OfMode.At(m));
                (likeliest, least) = cost < least ? (m, cost) : (likeliest, least);
            }

            var (ofWait, ofLateness) = (price * prices.OfDelay.At(j), (late * prices.OfDelay.At(j)) + lateFloor);
            var (room, floor) = (-opposite.At(2 * j), least);
            var best = Fit(likeliest, window, start, finish, out var wait);
            least += (ofWait * density * wait) + (ofLateness * Overrun(best, room, taken));
            for (var m = first; m < end && least > floor; m++)
            {
                var cost = choice.CostOf(m, taken) + (price * prices.OfMode.At(m));
                if (m != likeliest && cost < least)
                {
                    var place = Fit(m, window, start, finish, out wait);
                    cost += (ofWait * density * wait) + (ofLateness * Overrun(place, room, taken));
                    (best, least) = cost < least ? (place, cost) : (best, least);
                }
            }

            choice.Take(j, best.Mode);
            Commit(best, window);
        }

        effort = (2 * effort) + instance.Modes.Items.Length + (skylines.Sum(skyline => skyline.Searched) / 16);
        return instance.Count > LargestInCache ? effort * 3 / 2 : effort;
    }

    private void Begin(int[] modes)
    {
        foreach (var skyline in skylines)
        {
            skyline.Clear();
        }

        PinsFit = true;
        foreach (var j in pinned)
        {
            ref readonly var mode = ref instance.Modes.Item(modes[j]);
            if (!mode.Needs.Renewable.IsEmpty)
            {
                var span = mode.Timing.FirstFrom(instance.Windows[j].Release);
                span = isForward ? span : new(-span.Finish, -span.Start);
                foreach (var (k, amount) in mode.Needs.Renewable)
                {
                    PinsFit &= !skylines[k].IsShort(amount, span.Start, span.Finish, out _);
                }

                Take(mode, span, activity: -1);
            }
        }
    }

    /// <summary>The working periods by which a place is too late for the room that was left for another mode.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Overrun(in Place place, int room, int other)
    {
        var (finish, lag, calendar) = (place.Finish, forgone.At(place.Mode) - forgone.At(other), instance.Calendar);
        return finish <= room && lag <= 0 ? 0 : Math.Max(
            0, lag + (isForward ? calendar.WorkedWithin(room, finish) : calendar.WorkedWithin(-finish, -room)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Interval FirstFrom(Timing timing, int start)
    {
        if (isForward)
        {
            return timing.FirstFrom(Math.Min(start, Project.Never));
        }

        var span = timing.LastUntil(-Math.Min(start, Project.Never));
        return new(-span.Finish, -span.Start);
    }

    /// <summary>The first place with room for a mode, and how long it waits there for resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Place Fit(int number, in Window window, PassLinks.Limit start, PassLinks.Limit finish, out int wait)
    {
        ref readonly var mode = ref instance.Modes.Item(number);
        var timing = mode.Timing;
        var release = isForward ? window.ReleaseOf(timing) : -window.Due(timing);
        var holdup = new Holdup(start.Time >= release ? start.Event : -1, HoldsFinish: false);
        var span = FirstFrom(timing, Math.Max(start.Time, release));
        if (span.Finish < finish.Time)
        {
            holdup = new(finish.Event, HoldsFinish: true);
            span = FirstFrom(
                timing, isForward ? timing.StartToFinishFrom(finish.Time) : -timing.FinishToStartBy(-finish.Time));
        }

        var demands = window.IsPinned ? [] : mode.Needs.Renewable;
        var ready = span.Start;
        for (int i = 0, met = 0; met < demands.Length && span.Start < Project.Never; met++)
        {
            var (k, amount) = demands[i];
            if (skylines.At(k).IsShort(amount, span.Start, span.Finish, out var relief))
            {
                (span, holdup, met) = (FirstFrom(timing, relief.From), new((2 * relief.Ended) + 1, false, k), -1);
                effort++;
            }
            else if (++i == demands.Length)
            {
                i = 0;
            }
        }

        (wait, effort) = (span.Start - ready, effort + 2 + demands.Length);
        return new(number, span.Start, span.Finish, holdup);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Commit(in Place place, in Window window)
    {
        ref readonly var mode = ref instance.Modes.Item(place.Mode);
        var j = mode.Activity;
        (Times.At(2 * j), Times.At((2 * j) + 1), Holdups.At(j)) =
            (place.Start, Math.Min(place.Finish, Project.Never), place.Holdup);
        if (!window.IsPinned && place.Start < Project.Never)
        {
            Take(mode, new(place.Start, place.Finish), j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(in CompiledMode mode, Interval span, int activity)
    {
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            skylines.At(k).Take(amount, span.Start, span.Finish, activity);
        }
    }

    private readonly record struct Place(int Mode, int Start, int Finish, Holdup Holdup);
}
