using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.State;

// A sweep runs a cursor through a window of the list. What is before the window is settled, and the starts after it are
// out of date.
internal sealed partial class SearchState
{
    // From each position to the window's end: the earliest start, and what a period's delay of it all would cost.
    private readonly int[] earliestFrom;
    private readonly double[] weightFrom;

    // The activities that finish after the edge stand for what follows the window, and share its cost of delay.
    private int edge = int.MaxValue;
    private double edgeWeight;

    public int First { get; private set; }

    public int End { get; private set; }

    public int Cursor { get; private set; }

    /// <summary>
    /// Moves stay before this position. The rest of the window only shows what they do to later work: if moves could
    /// reach it, they would push long and heavy activities out of one window after another.
    /// </summary>
    public int MovesEnd => End == order.Length ? End : End - Tuning.Lookahead;

    /// <summary>What a period's delay of everything after the window would cost.</summary>
    public double WeightBeyond { get; set; }

    /// <summary>The earliest start in the window.</summary>
    public int EarliestStart => earliestFrom[First];

    /// <summary>What a period's delay of everything from a position on would cost, as the sweep began.</summary>
    public double WeightFrom(int position) => weightFrom.At(position);

    /// <summary>Slides the window forward, or back to the head of the list, and decodes it.</summary>
    public void Open(int first, int end)
    {
        if (first == 0)
        {
            decoder.Restart();
        }
        else
        {
            decoder.Settle(first);
        }

        (End, earliestFrom[end]) = (end, int.MaxValue);
        ProposeWholeWindow();
        TryMove(double.PositiveInfinity, adapts: false);
    }

    /// <summary>Makes the whole list the window, with the starts as they are.</summary>
    public void OpenAll()
    {
        (End, WeightBeyond) = (order.Length, 0);
        decoder.Restart();
    }

    /// <summary>Puts the cursor at the window's beginning.</summary>
    public void BeginSweep(ref Rng rng)
    {
        SortByStart(ref rng);
        UpdateGuides();
        decoder.Rewind();
    }

    public void Advance() => decoder.Advance();

    /// <summary>
    /// Puts the window in order of start as far as links allow, with ties at random. That leaves the schedule as it is,
    /// and an activity that then moves earlier takes no room from those after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByStart(ref Rng rng)
    {
        for (var p = First + 1; p < MovesEnd; p++)
        {
            int j = order[p], start = activities[j].Start, place = p;
            for (; place > First; place--)
            {
                ref readonly var before = ref this[place - 1];
                var isLater = before.Start > start ||
                    (before.Start == start && before.Finish > start && rng.Chance(0.5));
                if (!isLater || (!Instance.ReadyTimes.IsAllPlain && Precedes(order[place - 1], j)))
                {
                    break;
                }

                order[place] = order[place - 1];
            }

            order[place] = j;
        }
    }

    private bool Precedes(int predecessor, int activity)
    {
        foreach (ref readonly var arc in Instance.Network.Predecessors[activity])
        {
            if (arc.Other == predecessor)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Works out the figures by which moves are chosen and given up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateGuides()
    {
        (earliestFrom[End], weightFrom[End]) = (int.MaxValue, WeightBeyond);
        edge = End == order.Length ? int.MaxValue : this[MovesEnd].Start;
        var pastEdge = 0;
        for (var p = End - 1; p >= First; p--)
        {
            var j = order[p];
            ref var activity = ref activities[j];
            positions[j] = p;
            earliestFrom[p] = Min(earliestFrom[p + 1], activity.Start);
            weightFrom[p] = weightFrom[p + 1] + modes.Item(activity.Mode).Weight;
            var latest = activity.Due;
            foreach (ref readonly var arc in Instance.Network.Successors[j])
            {
                ref var next = ref activities.At(arc.Other);
                latest = Min(
                    latest,
                    arc.LatestFinish(next.LatestFinish - next.Duration, next.LatestFinish, new(activity.Duration)));
            }

            activity.LatestFinish = latest;
            pastEdge += activity.Finish > edge ? 1 : 0;
        }

        edgeWeight = WeightBeyond / Math.Max(pastEdge, 1);
        Work.Add(3 * (End - First));
    }
}
