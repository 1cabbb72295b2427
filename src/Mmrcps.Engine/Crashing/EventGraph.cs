using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Events, with at most one edge between any two, which holds the cost of shifting one against the other. Edge e has
/// the half-edge 2e at its first event and 2e + 1 at its second. Its cost is of the second's shift less the first's.
/// </summary>
/// <param name="events">How many events there are.</param>
internal sealed class EventGraph(int events)
{
    public const int None = -1;

    private readonly int[] firsts = new int[events];
    private readonly int[] degrees = new int[events];
    private ShiftCost[] costs = new ShiftCost[events];
    private HalfEdge[] halves = new HalfEdge[2 * events];

    public int Events => events;

    public int Edges { get; private set; }

    /// <summary>The cost of the edge that <see cref="Add"/> makes next. Fill it in first.</summary>
    public ref ShiftCost NextCost => ref costs[Edges];

    public int Degree(int from) => degrees.At(from);

    /// <summary>The first of an event's half-edges, or <see cref="None"/>.</summary>
    public int First(int from) => firsts.At(from);

    public int Next(int half) => halves.At(half).Next;

    /// <summary>The event at the far end.</summary>
    public int Target(int half) => halves.At(half).Target;

    public ref ShiftCost Cost(int half) => ref costs.At(half >> 1);

    public void Clear()
    {
        Edges = 0;
        Array.Fill(firsts, None);
        Array.Clear(degrees);
    }

    public void Add(int from, int to)
    {
        Attach(Edges++, from, to);
        if (Edges == costs.Length)
        {
            Array.Resize(ref costs, Edges + (Edges / 2));
            Array.Resize(ref halves, 2 * costs.Length);
        }
    }

    /// <summary>Takes an edge out. Its cost and its ends can still be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int half)
    {
        Unlink(half);
        Unlink(half ^ 1);
    }

    /// <summary>Moves a half-edge to another event, which must not be its target.</summary>
    public void Move(int half, int to)
    {
        Remove(half);
        Attach(half >> 1, (half & 1) == 0 ? to : Target(half), (half & 1) == 0 ? Target(half) : to);
    }

    /// <summary>
    /// Turns a removed edge's cost into that of the half-edge's target shifting against its own event.
    /// </summary>
    public void Orient(int half)
    {
        if ((half & 1) == 1)
        {
            Cost(half).Reverse();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Attach(int edge, int from, int to)
    {
        var (near, far) = Degree(from) <= Degree(to) ? (from, to) : (to, from);
        for (var half = First(near); half != None; half = Next(half))
        {
            if (Target(half) == far)
            {
                if (Target(half & ~1) != to)
                {
                    costs.At(edge).Reverse();
                }

                Cost(half).AddInParallel(costs.At(edge));
                return;
            }
        }

        Link(2 * edge, from, to);
        Link((2 * edge) + 1, to, from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int half, int from, int to)
    {
        halves.At(half) = new(to, First(from), None);
        if (First(from) != None)
        {
            halves.At(First(from)).Previous = half;
        }

        firsts.At(from) = half;
        degrees.At(from)++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int half)
    {
        var (from, (_, next, previous)) = (Target(half ^ 1), halves.At(half));
        if (previous == None)
        {
            firsts.At(from) = next;
        }
        else
        {
            halves.At(previous).Next = next;
        }

        if (next != None)
        {
            halves.At(next).Previous = previous;
        }

        degrees.At(from)--;
    }

    private record struct HalfEdge(int Target, int Next, int Previous);
}
