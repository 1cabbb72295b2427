using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Moves that change who gets resources first. They are tried only where some activity is waiting for resources.
/// </summary>
internal sealed class OrderMoves(Timetable table, Decoder decoder, ModeMoves modes, ulong seed)
{
    private const int MaxReach = 150;

    // An activity is in the group being moved if its mark is the current one.
    private readonly long[] marks = new long[table.Order.Length];
    private readonly int farReach = Math.Clamp((int)(table.Order.Length * Tuning.FarReach), 30, MaxReach);
    private readonly int[] before = new int[MaxReach + 1];
    private long mark;
    private Rng rng = new(seed);

    /// <summary>
    /// Either pulls a later activity to the cursor, with the predecessors that it needs, or pushes the one at the
    /// cursor later, with the successors that it meets.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double allowed)
    {
        var first = decoder.Cursor;
        var reach = Math.Min(table.Guard - first - 1, rng.Chance(Tuning.FarShare) ? farReach : Tuning.NearReach);
        if (reach == 0)
        {
            return false;
        }

        var last = first + 1 + rng.Below(reach);
        var pulls = rng.Chance(Tuning.PullShare);
        var j = table.Order[pulls ? last : first];
        marks[j] = ++mark;
        table.Work += 1 + ((last - first) >> 2);
        if (!(pulls ? MarkPredecessors(first, last) : MarkSuccessors(first, last)))
        {
            return false;
        }

        var span = table.Order.AsSpan(first, last - first + 1);
        span.CopyTo(before);
        Partition(span, pulls);
        var move = new Move(last, 0, table.Frame.Tick, rng.Chance(Tuning.AdaptAfterOrderShare));
        if (rng.Chance(Tuning.RemodeShare) && modes.OtherMode(j) is var mode and >= 0)
        {
            move = modes.With(move, j, mode);
        }

        if (decoder.Try(move, allowed))
        {
            return true;
        }

        before.AsSpan(0, span.Length).CopyTo(span);
        table.Withdraw();
        return false;
    }

    /// <summary>Returns whether any of the group could start sooner by going first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MarkPredecessors(int first, int last)
    {
        var helps = false;
        for (var p = last; p > first; p--)
        {
            if (marks.At(table.Order.At(p)) == mark)
            {
                helps |= table[p].IsWaiting & (table[p].Ready < table[first].Finish);
                Mark(table.Frame.Network.Predecessors[table.Order.At(p)]);
            }
        }

        return helps && marks[table.Order[first]] != mark;
    }

    /// <summary>Returns whether any other activity could start sooner if the group went last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MarkSuccessors(int first, int last)
    {
        var helps = false;
        for (var p = first; p <= last; p++)
        {
            if (marks.At(table.Order.At(p)) == mark)
            {
                Mark(table.Frame.Network.Successors[table.Order.At(p)]);
            }
            else
            {
                helps |= table[p].IsWaiting & (table[p].Ready < table[first].Finish);
            }
        }

        return helps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(ReadOnlySpan<Arc> arcs)
    {
        foreach (ref readonly var arc in arcs)
        {
            marks.At(arc.Other) = mark;
        }
    }

    /// <summary>Puts the group first or last, and otherwise keeps the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Partition(Span<int> span, bool groupFirst)
    {
        int front = 0, back = 0;
        foreach (var j in span)
        {
            back += (marks.At(j) == mark) == groupFirst ? 1 : 0;
        }

        foreach (var j in before.AsSpan(0, span.Length))
        {
            span[(marks.At(j) == mark) == groupFirst ? front++ : back++] = j;
        }
    }
}
