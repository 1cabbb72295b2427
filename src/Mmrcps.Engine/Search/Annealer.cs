using System.Collections.Immutable;

namespace Mmrcps.Engine.Search;

/// <summary>
/// Simulated annealing in one frame: of the whole list, or of a window that slides from its head to its end.
/// </summary>
internal sealed class Annealer
{
    private readonly Frame frame;
    private readonly Timetable table;
    private readonly Sweeper sweeper;
    private readonly Pace pace;
    private readonly Func<Snapshot, bool> isDone;

    /// <param name="frame">The project, and the direction and objective to work in.</param>
    /// <param name="profile">How to hold free capacity. It has no effect on the result.</param>
    /// <param name="seed">Seeds every random choice.</param>
    /// <param name="isDone">Sees the round's best after each sweep, and may end the round.</param>
    public Annealer(Frame frame, ProfileKind profile, ulong seed, Func<Snapshot, bool> isDone)
    {
        (this.frame, this.isDone) = (frame, isDone);
        table = new(frame) { LatePrice = frame.Scale / frame.Tick * (IsForCost ? 0.2 : Tuning.SpanLatePrice) };
        table.SetLimit(frame.Horizon);
        (sweeper, pace) = (new(table, profile, seed), new(table));
    }

    /// <summary>The best valid timetable since the last <see cref="Aim"/>.</summary>
    public Snapshot Best => sweeper.Best;

    public long Work { get => table.Work; set => table.Work = value; }

    public long Evaluations => sweeper.Evaluations;

    private bool IsForCost => frame.Objective == Objective.Cost;

    /// <summary>The timetable as it stands, valid or not.</summary>
    public Schedule Current() => frame.ToSchedule(table.Slots);

    /// <summary>Begins a round in which nothing may finish after a limit.</summary>
    public void Aim(int limit)
    {
        Best.Clear();
        table.SetLimit(Math.Min(limit, frame.Horizon));
    }

    /// <summary>Starts from an earlier schedule, which may be empty.</summary>
    public void Load(ImmutableArray<Assignment?> earlier)
    {
        Opening.Set(table, earlier, IsForCost ? 0 : Tuning.OpeningTimePrice);
        foreach (var (first, end) in Windows())
        {
            sweeper.Open(first, end);
        }
    }

    /// <param name="allowance">The effort to spend.</param>
    /// <param name="heat">From 0, which only polishes the timetable, to 1, which forgets it.</param>
    public void Anneal(Allowance allowance, double heat)
    {
        sweeper.OpenAll();
        if (!IsForCost)
        {
            Cool(allowance, Between(Tuning.SpanCool, Tuning.SpanHot, heat), Tuning.SpanCool, lenient: true);
        }
        else
        {
            // Prices that rise and fall keep the timetable restless, so the best one is then polished at firm prices.
            var hot = Between(Tuning.Cool, Tuning.Hot, heat);
            Cool(allowance.Share(Work, 1 - Tuning.PolishShare), hot, Tuning.Cool, lenient: true);
            if (!Best.IsEmpty)
            {
                Best.Restore();
                sweeper.OpenAll();
            }

            var latePrice = table.LatePrice;
            table.LatePrice *= Tuning.PolishPrice;
            table.Ledger.Reprice(Tuning.PolishPrice, Tuning.PolishPrice);
            Cool(allowance.Share(Work, 1), Tuning.PolishHot, Tuning.Cold, lenient: false);
            table.LatePrice = latePrice;
        }
    }

    /// <summary>Anneals a window at a time. That is less exact, but a move costs the same at any size.</summary>
    public void Pass(Allowance allowance, double heat)
    {
        sweeper.OpenAll();
        sweeper.Prepare(0);
        pace.Begin();
        foreach (var (first, end) in Windows())
        {
            sweeper.Open(first, end);
            table.Beyond = pace.PriceBeyond(first, end);
            var share = end == frame.Count ? 1 : (double)Tuning.Stride / (frame.Count - first);
            var sweeps = allowance.WorkLeft(Work) * share / (Tuning.Window * 50);

            // A window that is heated with no time to cool ends worse than it began.
            var warmth = heat * Math.Clamp(Math.Log(1 + sweeps, Tuning.FullHeatSweeps), 0, 1);
            var (hot, cool) = IsForCost ? (Tuning.WindowHot, Tuning.WindowCool) : (Tuning.SpanHot, Tuning.SpanCool);
            Cool(allowance.Share(Work, share), Between(cool, hot, warmth), cool, lenient: end < frame.Count);
        }
    }

    private static double Between(double from, double to, double share) => from * Math.Pow(to / from, share);

    private IEnumerable<(int First, int End)> Windows()
    {
        var first = 0;
        for (; first + Tuning.WholeUpTo < frame.Count; first += Tuning.Stride)
        {
            yield return (first, first + Tuning.Window);
        }

        yield return (first, frame.Count);
    }

    /// <summary>
    /// Sweeps while the temperature falls. Prices rise while limits are broken, and if lenient, fall while they are
    /// kept.
    /// </summary>
    private void Cool(Allowance allowance, double hot, double cold, bool lenient)
    {
        for (var used = allowance.Used(Work); used < 1 && !isDone(Best); used = allowance.Used(Work))
        {
            sweeper.Sweep(frame.Scale * Between(hot, cold, used), allowance);
            table.Ledger.Reprice(1 + Tuning.BudgetRise, lenient ? 1 / (1 + Tuning.BudgetFall) : 1);
            if (IsForCost)
            {
                var change = IsWindowLate() ? 1 + Tuning.LateRise : lenient ? 1 / (1 + Tuning.LateFall) : 1;
                table.LatePrice = Math.Clamp(
                    table.LatePrice * change, Tuning.LateFloor * frame.Scale / frame.Tick, 100 * frame.Scale);
            }
        }
    }

    private bool IsWindowLate()
    {
        for (var p = table.End - 1; p >= table.First && table.Late > 0; p--)
        {
            if (table[p].Late > 0)
            {
                return true;
            }
        }

        return false;
    }
}
