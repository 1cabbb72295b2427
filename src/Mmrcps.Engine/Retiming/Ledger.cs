using System.Diagnostics;
using System.Runtime.CompilerServices;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Retiming;

/// <summary>What a timetable costs, with its crews' penalties. It prices a change, and keeps it or undoes it.</summary>
internal sealed class Ledger
{
    private readonly Instance instance;
    private readonly Timetable table;
    private readonly ModeTally tally;

    // By mode, the idle cost that its work saves. Time on site is charged in full, and this is taken off.
    private readonly double[] credits;

    // By resource, what its time on site costs now, and whether the change in hand has touched it.
    private readonly double[] onSite;
    private readonly bool[] isTouched;
    private readonly List<(int Resource, double OnSite)> touched = [];

    // What holding all of the work for one more period costs.
    private double holding;

    public Ledger(Reduction reduction, Timetable table)
    {
        (instance, this.table, tally) = (reduction.Instance, table, new(reduction.Instance));
        var (users, least) = (new List<int>?[instance.Resources.Length], HireBound.LeastUnits(reduction));
        foreach (ref readonly var mode in instance.Modes.Items)
        {
            foreach (var (k, _) in mode.Needs.Renewable)
            {
                var own = users[k] ??= [];
                if (own.Count == 0 || own[^1] != mode.Activity)
                {
                    own.Add(mode.Activity);
                }
            }
        }

        Users = new(users.Length, (k, row) => row.AddRange(users[k] ?? []));
        Crews = [.. users.Select((own, k) => new Crew(instance, k, own?.Count ?? 0, least.ElementAtOrDefault(k)))];
        (onSite, isTouched) = (new double[Crews.Length], new bool[Crews.Length]);
        credits = Array.ConvertAll([.. instance.Modes.Items], mode =>
            mode.Needs.Renewable.ToArray().Sum(demand => demand.Amount * Crews[demand.Resource].IdlePrice) *
            Math.Min(mode.Duration, instance.MeanLength(mode)));
        PricesHandover = !instance.HandoverCost.IsFree || instance.Holding.Rate > 0;
    }

    /// <summary>By resource. A budget's crew is never used.</summary>
    public Crew[] Crews { get; }

    /// <summary>By resource, the activities that may use it.</summary>
    public Rows<int> Users { get; }

    /// <summary>
    /// No work finishes later. The time up to it is paid for, even if the work ends sooner, until a move brings it
    /// forward.
    /// </summary>
    public int Handover { get; private set; }

    /// <summary>The cost without mobilisation and without the penalties.</summary>
    public double Cost { get; private set; }

    /// <summary>How many changes have reached the crews. It measures effort.</summary>
    public long Bookings { get; private set; }

    public bool PricesHandover { get; }

    /// <summary>Prices the timetable afresh.</summary>
    public void Load()
    {
        Array.ForEach(Crews, crew => crew.Clear());
        tally.Clear();
        (Handover, holding, Cost) = (Slot.FinishOf([.. table.Slots]), 0, 0);
        foreach (var slot in table.Slots)
        {
            Book(slot, sign: 1);
            tally.Add(instance.Modes.Item(slot.Mode), sign: 1);
            holding += instance.Holding.PerPeriod(instance.Modes.Item(slot.Mode).Cost);
            Cost += CostOf(slot, Handover);
        }

        for (var k = 0; k < Crews.Length; k++)
        {
            onSite[k] = Crews[k].OnSite();
            Cost += onSite[k];
        }

        Cost += tally.Fees + instance.CostOfHandover(Handover);
        ClearTouched();
    }

    /// <summary>The whole cost, with each crew as large as its peak. Null if any is over its capacity.</summary>
    public double? Survey()
    {
        var cost = Cost + Crews.Sum(crew => crew.Survey());
        if (Crews.Any(crew => crew.IsOverloaded))
        {
            return null;
        }

        CheckCost(cost);
        return cost;
    }

    /// <summary>Keeps the timetable's change if it adds no more than an allowance, and otherwise undoes it.</summary>
    /// <param name="allowance">In money.</param>
    /// <param name="handover">No work that the change has left alone finishes later.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(double allowance, int handover)
    {
        var (fees, held) = (tally.Fees, 0.0);
        foreach (var (j, _) in table.Replaced)
        {
            handover = Math.Max(handover, table[j].Finish);
        }

        var more = handover == Handover || !PricesHandover ? 0 : instance.CostOfHandover(handover) -
            instance.CostOfHandover(Handover) + (holding * instance.Calendar.WorkedWithin(Handover, handover));
        foreach (var (j, before) in table.Replaced)
        {
            more += CostOf(table[j], handover) - CostOf(before, handover);
            held += Switch(before.Mode, table[j].Mode);
        }

        more += tally.Fees - fees;
        if (tally.KeepsLimits && Rebook(allowance - more) is { } forStays)
        {
            (Cost, Handover, holding) = (Cost + more + forStays, handover, holding + held);
            table.Keep();
            return;
        }

        foreach (var (j, before) in table.Replaced)
        {
            Switch(table[j].Mode, before.Mode);
        }

        table.Undo();
    }

    /// <summary>
    /// Moves the changed work on the crews, and returns what that adds to the cost of time on site. If that and the
    /// penalties pass the allowance, it moves the work back and returns null.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? Rebook(double allowance)
    {
        var (penalty, forStays) = (0.0, 0.0);
        foreach (var (j, before) in table.Replaced)
        {
            penalty += Book(before, sign: -1) + Book(table[j], sign: 1);
        }

        for (var i = 0; i < touched.Count; i++)
        {
            var k = touched[i].Resource;
            onSite[k] = Crews[k].OnSite();
            forStays += onSite[k] - touched[i].OnSite;
        }

        var isKept = penalty + forStays <= allowance;
        if (!isKept)
        {
            foreach (var (j, before) in table.Replaced)
            {
                Book(table[j], sign: -1);
                Book(before, sign: 1);
            }

            foreach (var (k, before) in touched)
            {
                onSite[k] = before;
            }
        }

        ClearTouched();
        return isKept ? forStays : null;
    }

    /// <summary>The sum is exact only with no days off, no past and no handover that is yet to come forward.</summary>
    [Conditional("DEBUG")]
    private void CheckCost(double cost)
    {
        Slot[] slots = [.. table.Slots];
        if (!instance.HasCalendars && instance.Hires.All(hire => hire?.Past.IsEmpty != false) &&
            (!PricesHandover || Handover == Slot.FinishOf(slots)))
        {
            RunningCost.Check(instance, Slot.ToSchedule(instance, slots), cost);
        }
    }

    private void ClearTouched()
    {
        foreach (var (k, _) in touched)
        {
            isTouched[k] = false;
        }

        touched.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Book(Slot slot, int sign)
    {
        var penalty = 0.0;
        foreach (var (k, amount) in instance.Modes.Item(slot.Mode).Needs.Renewable)
        {
            var crew = Crews.At(k);
            penalty += crew.Add(sign * amount, slot.Span);
            Bookings++;
            if (crew.IdlePrice > 0 && !isTouched.At(k))
            {
                isTouched.At(k) = true;
                touched.Add((k, onSite.At(k)));
            }
        }

        return penalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(Slot slot, int handover) =>
        instance.CostOf(instance.Modes.Item(slot.Mode), slot.Finish, handover) - credits.At(slot.Mode);

    /// <summary>Changes a mode in the tally, and returns what that adds to the holding for each period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Switch(int from, int to)
    {
        if (from == to)
        {
            return 0;
        }

        tally.Add(instance.Modes.Item(from), sign: -1);
        tally.Add(instance.Modes.Item(to), sign: 1);
        return instance.Holding.PerPeriod(instance.Modes.Item(to).Cost - instance.Modes.Item(from).Cost);
    }
}
