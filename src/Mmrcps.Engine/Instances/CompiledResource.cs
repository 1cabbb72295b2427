using System.Collections.Immutable;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// A resource's capacity as steps from period 0. The last step never ends, and a budget has only one.
/// </summary>
internal sealed class CompiledResource
{
    private readonly Step[] steps;

    // The periods in which any of its users works. Capacity at other times supplies nothing.
    private readonly Calendar open;

    public CompiledResource(Resource resource, ImmutableArray<CalendarPart> parts, Calendar open)
    {
        (Parts, this.open) = (parts, open);
        (IsRenewable, Capacity) = (resource.IsRenewable, resource.Capacity);
        steps = new Step[resource.Changes.Length + (resource.Changes is [{ From: 0 }, ..] ? 0 : 1)];
        steps[0] = new(0, resource.Capacity, 0);
        var count = steps.Length - resource.Changes.Length;
        foreach (var (from, capacity) in resource.Changes)
        {
            steps[count] = new(from, capacity, count == 0 ? 0 : SupplyBefore(steps[count - 1], from));
            count++;
        }

        foreach (var step in steps)
        {
            Peak = Math.Max(Peak, step.Capacity);
        }
    }

    public bool IsRenewable { get; }

    /// <summary>The whole of a budget, or the capacity before any change.</summary>
    public int Capacity { get; }

    public int Peak { get; }

    /// <summary>Whether it always has its <see cref="Capacity"/>.</summary>
    public bool IsSteady => steps is [var only] && only.Capacity == Capacity;

    /// <summary>At least one. With no calendars it is all of time.</summary>
    public ImmutableArray<CalendarPart> Parts { get; }

    /// <summary>
    /// The same resource, with its capacity capped by a step function. The cap is 0 before the first step.
    /// </summary>
    public CompiledResource Within(IEnumerable<(int From, long Units)> limits)
    {
        var (changes, before) = (new List<CapacityChange>(), (From: 0, Units: 0L));
        foreach (var limit in limits.Append((From: int.MaxValue, Units: 0)))
        {
            for (var step = StepAt(before.From); before.From < limit.From; step++)
            {
                changes.Add(new(before.From, (int)Math.Min(CapacityIn(step), before.Units)));
                before.From = Math.Min(Until(step), limit.From);
            }

            before.Units = limit.Units;
        }

        return new(new("", ResourceKind.Renewable, 0) { Changes = [.. changes] }, Parts, open);
    }

    public int Steps => steps.Length;

    public int From(int step) => steps[step].From;

    public int Until(int step) => step + 1 < steps.Length ? steps[step + 1].From : int.MaxValue;

    public int CapacityIn(int step) => steps[step].Capacity;

    public int StepAt(int period)
    {
        var (low, high) = (0, steps.Length - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = steps[middle].From <= period ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>The unit-periods within <c>[0, period)</c>.</summary>
    public long SupplyBefore(int period) => SupplyBefore(steps[StepAt(period)], period);

    public long SupplyWithin(int from, int until) => SupplyBefore(until) - SupplyBefore(from);

    /// <summary>
    /// The first period up to <paramref name="limit"/> by which an amount of unit-periods has been supplied.
    /// </summary>
    public int TimeToSupply(long amount, int limit)
    {
        var low = 0;
        while (low < limit)
        {
            var middle = low + ((limit - low) / 2);
            (low, limit) = SupplyBefore(middle) >= amount ? (low, middle) : (middle + 1, limit);
        }

        return low;
    }

    private long SupplyBefore(Step step, int period) =>
        step.EarlierSupply + ((long)step.Capacity * open.WorkedWithin(step.From, period));

    private readonly record struct Step(int From, int Capacity, long EarlierSupply);
}
