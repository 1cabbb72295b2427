using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>An activity in one of its modes: the paper's pair (j, m).</summary>
/// <param name="Activity">Whose mode it is.</param>
/// <param name="Position">Its place among the activity's modes in the project, by which a schedule names it.</param>
/// <param name="Duration">The periods of work.</param>
/// <param name="Cost">The static cost, which is what it costs before holding.</param>
/// <param name="Needs">What it takes of the resources.</param>
internal readonly record struct CompiledMode(int Activity, int Position, int Duration, double Cost, Needs Needs)
{
    private readonly int[]? selectors;

    public CompiledMode(int activity, int position, int duration, double cost, Needs needs, int[] selectors)
        : this(activity, position, duration, cost, needs) => this.selectors = selectors;

    /// <summary>When it works, or with no duration, when it may fall.</summary>
    public Calendar Calendar { get; init; }

    /// <summary>The selectors that taking this mode switches on.</summary>
    public ReadOnlySpan<int> Selectors => selectors;

    /// <inheritdoc cref="Mode.Lead"/>
    public int Lead { get; init; }

    public Timing Timing => new(Duration, Calendar) { Lead = Lead };

    public bool Takes(int selector) => Selectors.Contains(selector);

    /// <summary>All that it takes of one resource: unit-periods of a renewable one, or units of a budget.</summary>
    public long UseOf(int resource) =>
        ((long)Needs.AmountOf(Needs.Renewable, resource) * Duration) + Needs.AmountOf(Needs.Budgets, resource);
}

/// <summary>A mode's demands, as a slice of an array that all modes share.</summary>
internal readonly struct Needs(Demand[] demands, int first, int firstBudget, int end)
{
    /// <summary>The capacity held while the mode runs. Empty if it takes no time.</summary>
    public ReadOnlySpan<Demand> Renewable => demands.Between(first, firstBudget);

    public ReadOnlySpan<Demand> Budgets => demands.Between(firstBudget, end);

    public ReadOnlySpan<Demand> All => demands.Between(first, end);

    public Needs BudgetsOnly => new(demands, firstBudget, firstBudget, end);

    public static int AmountOf(ReadOnlySpan<Demand> demands, int resource)
    {
        foreach (var demand in demands)
        {
            if (demand.Resource == resource)
            {
                return demand.Amount;
            }
        }

        return 0;
    }

    public int AmountOf(int resource) => AmountOf(All, resource);
}
