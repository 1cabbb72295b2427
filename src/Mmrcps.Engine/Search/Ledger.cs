using System.Runtime.CompilerServices;
using static Mmrcps.Engine.Search.Branchless;

namespace Mmrcps.Engine.Search;

/// <summary>
/// What the chosen modes add up to, whenever they run: budgets and partners. Going over a limit is allowed at a price,
/// which rises while the limit is broken and falls while it is kept.
/// </summary>
internal sealed class Ledger
{
    private readonly Frame frame;
    private readonly Budget[] budgets;

    // The modes of one activity all list the same budgets in the same order, so that two can be compared in one pass.
    private readonly Rows<Demand> spending;
    private readonly int[] partnerOf;
    private readonly int[] jobs;
    private readonly double[] fees;
    private readonly int maxPartners;
    private double partnerPrice;
    private int engaged;

    public Ledger(Frame frame)
    {
        this.frame = frame;
        var (project, resources) = (frame.Project, frame.Project.Resources);
        int[] positions = [.. Enumerable.Range(0, resources.Length).Where(k => !resources[k].IsRenewable)];
        budgets = Array.ConvertAll(positions,
            k => new Budget(resources[k].Capacity, frame.Scale * frame.Count / (1.0 + resources[k].Capacity)));
        spending = Spending(frame, positions);
        partnerOf = Array.ConvertAll(frame.Sources, mode => mode.Partner ?? -1);
        jobs = new int[project.Partners.Length];
        fees = [.. project.Partners.Select(partner => frame.Objective == Objective.Cost ? partner.EngagementCost : 0)];
        (maxPartners, partnerPrice) = (project.MaxPartners ?? int.MaxValue, frame.Scale);
    }

    public bool HasBudgets => spending.ItemCount > 0;

    public int Partners => jobs.Length;

    public double Fees { get; private set; }

    public bool IsKept
    {
        get
        {
            foreach (ref var budget in budgets.AsSpan())
            {
                if (budget.Over > 0)
                {
                    return false;
                }
            }

            return engaged <= maxPartners;
        }
    }

    /// <summary>Whose bid a mode is, or -1.</summary>
    public int PartnerOf(int mode) => partnerOf[mode];

    public bool IsEngaged(int partner) => jobs[partner] > 0;

    public void Reset(Slot[] slots)
    {
        Array.Clear(jobs);
        (engaged, Fees) = (0, 0);
        foreach (ref var budget in budgets.AsSpan())
        {
            budget.Over = -budget.Capacity;
        }

        foreach (ref var slot in slots.AsSpan())
        {
            foreach (var (k, amount) in spending[slot.Mode])
            {
                budgets[k].Over += amount;
            }

            Assign(partnerOf[slot.Mode], 1);
        }
    }

    /// <summary>What swapping one of an activity's modes for another would add in penalties for overspending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double QuoteBudgets(int from, int to)
    {
        ReadOnlySpan<Demand> before = spending[from], after = spending[to];
        double change = 0;
        for (var i = 0; i < after.Length; i++)
        {
            ref var budget = ref budgets.At(after[i].Resource);
            var over = budget.Over + after[i].Amount - before[i].Amount;
            change += budget.Price * (Positive(over) - Positive(budget.Over));
        }

        return change;
    }

    /// <summary>What <see cref="Swap"/> would return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Quote(int from, int to)
    {
        var change = QuoteBudgets(from, to);
        if (jobs.Length > 0)
        {
            change += Reassign(from, to);
            Reassign(to, from);
        }

        return change;
    }

    /// <summary>
    /// Swaps one of an activity's modes for another, and returns what that adds in fees and penalties.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Swap(int from, int to)
    {
        var change = QuoteBudgets(from, to);
        ReadOnlySpan<Demand> before = spending[from], after = spending[to];
        for (var i = 0; i < after.Length; i++)
        {
            budgets.At(after[i].Resource).Over += after[i].Amount - before[i].Amount;
        }

        return jobs.Length > 0 ? change + Reassign(from, to) : change;
    }

    /// <summary>
    /// Multiplies each price by <paramref name="rise"/> if its limit is broken, and otherwise by
    /// <paramref name="fall"/>.
    /// </summary>
    public void Reprice(double rise, double fall)
    {
        foreach (ref var budget in budgets.AsSpan())
        {
            var floor = frame.Scale * Tuning.BudgetFloor / (1.0 + budget.Capacity);
            budget.Price = Math.Min(Math.Max(budget.Price * (budget.Over > 0 ? rise : fall), floor), frame.Scale * 1e4);
        }

        partnerPrice = Math.Clamp(
            partnerPrice * (engaged > maxPartners ? rise * rise : fall), frame.Scale, frame.Scale * 1e4 * frame.Count);
    }

    private static Rows<Demand> Spending(Frame frame, int[] positions)
    {
        var (used, activity) = (new List<int>(), -1);
        int[] budgetOf = [.. frame.Project.Resources.Select((_, k) => Array.IndexOf(positions, k))];
        return new(frame.Modes.Length, (mode, row) =>
        {
            if (positions.Length > 0 && mode == frame.FirstMode[activity + 1])
            {
                activity++;
                used.Clear();
                foreach (var source in frame.Sources.AsSpan(mode..frame.FirstMode[activity + 1]))
                {
                    foreach (var demand in source.Demands)
                    {
                        if (budgetOf[demand.Resource] is var budget and >= 0 && !used.Contains(budget))
                        {
                            used.Add(budget);
                        }
                    }
                }
            }

            foreach (var budget in used)
            {
                var amount = 0;
                foreach (var demand in frame.Sources[mode].Demands)
                {
                    amount += demand.Resource == positions[budget] ? demand.Amount : 0;
                }

                row.Add(new(budget, amount));
            }
        });
    }

    private double Reassign(int from, int to) =>
        partnerOf[from] == partnerOf[to] ? 0 : Assign(partnerOf[from], -1) + Assign(partnerOf[to], 1);

    /// <summary>Gives a partner one job more or one fewer.</summary>
    private double Assign(int partner, int change)
    {
        if (partner < 0 || (jobs[partner] += change) != Positive(change))
        {
            return 0;
        }

        var isOverCap = (change > 0 ? ++engaged : engaged--) > maxPartners;
        Fees += change * fees[partner];
        return change * (fees[partner] + (isOverCap ? partnerPrice : 0));
    }

    /// <summary><see cref="Over"/> is negative while some is left.</summary>
    private record struct Budget(int Capacity, double Price)
    {
        public long Over { get; set; }
    }
}
