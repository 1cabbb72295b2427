using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Runs the cursor through a timetable's window, tries moves at each position, and keeps the best valid timetable seen.
/// </summary>
internal sealed class Sweeper
{
    private readonly Timetable table;
    private readonly Decoder decoder;
    private readonly ModeMoves modeMoves;
    private readonly OrderMoves orderMoves;
    private readonly ProjectMoves projectMoves;
    private Rng rng;

    public Sweeper(Timetable table, ProfileKind profile, ulong seed)
    {
        (this.table, rng) = (table, new(seed));
        decoder = Decoder.For(table, new Adaptation(table, rng.Next()), profile);
        modeMoves = new(table, decoder, rng.Next());
        orderMoves = new(table, decoder, modeMoves, rng.Next());
        projectMoves = new(table, decoder, rng.Next());
        Best = new(table);
    }

    public Snapshot Best { get; }

    public long Evaluations => decoder.Evaluations;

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

        (table.End, table.EarliestFrom[end]) = (end, int.MaxValue);
        decoder.Try(new(end - 1, 0, 0, false), double.PositiveInfinity);
        Record();
    }

    /// <summary>Makes the whole list the window, with the starts as they are.</summary>
    public void OpenAll()
    {
        (table.End, table.Beyond) = (table.Order.Length, 0);
        decoder.Restart();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(double temperature, in Allowance allowance)
    {
        Prepare(temperature);
        for (var p = table.First; p < table.Guard; p++)
        {
            // A sweep of a long list may outlast what is left of the time.
            if ((p - table.First) % 64 == 63 && allowance.Used(table.Work) >= 1)
            {
                break;
            }

            for (var i = 0; i < Tuning.MovesPerPosition; i++)
            {
                // Drawing the threshold first lets a move be given up as soon as it is over it.
                var allowed = temperature * rng.Exponential();
                if (rng.Chance(Tuning.ModeShare) ? modeMoves.Try(allowed) : orderMoves.Try(allowed))
                {
                    Record();
                }
            }

            decoder.Advance();
        }

        table.Work += 2 * Tuning.MovesPerPosition * (table.Guard - table.First);
    }

    /// <summary>Sorts and surveys the window, and if it is the whole list, tries the moves that need that.</summary>
    public void Prepare(double temperature)
    {
        table.Sort(ref rng);
        table.Survey();
        decoder.Rewind();
        if (table.First > 0 || table.End < table.Order.Length)
        {
            return;
        }

        for (var i = 0; i < Tuning.ProjectMoves; i++)
        {
            projectMoves.TryHandover(temperature * rng.Exponential());
            Record();
            projectMoves.TryPartners(temperature * rng.Exponential());
            Record();
        }
    }

    /// <summary>
    /// For makespan, a valid timetable at once becomes a late one: the search is for one that is a period shorter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record()
    {
        if (!table.IsValid)
        {
            return;
        }

        if (table.Frame.Objective == Objective.Makespan)
        {
            Best.Take(table.Finish());
            table.SetLimit((int)Best.Value - 1);
        }
        else if (table.Cost + table.Ledger.Fees < Best.Value * (1 - 1e-11))
        {
            Best.Take(table.Cost + table.Ledger.Fees);
        }
    }
}
