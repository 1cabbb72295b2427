namespace Mmrcps.Engine.Search;

/// <summary>A timetable as it once was.</summary>
internal sealed class Snapshot(Timetable table)
{
    private readonly Slot[] slots = new Slot[table.Slots.Length];
    private readonly int[] order = new int[table.Order.Length];
    private int origin;
    private double cost;

    /// <summary>Its makespan, or its cost to within rounding. Infinite while it is empty.</summary>
    public double Value { get; private set; } = double.PositiveInfinity;

    public bool IsEmpty => double.IsInfinity(Value);

    public void Clear() => Value = double.PositiveInfinity;

    public void Take(double value)
    {
        table.Slots.CopyTo(slots, 0);
        table.Order.CopyTo(order, 0);
        (Value, origin, cost) = (value, table.Origin, table.Cost);
        table.Work += slots.Length >> 4;
    }

    public void Restore()
    {
        slots.CopyTo(table.Slots, 0);
        order.CopyTo(table.Order, 0);
        (table.Origin, table.Cost) = (origin, cost);
        table.Ledger.Reset(table.Slots);
        table.SetLimit(table.Limit);
    }

    public Schedule ToSchedule() => table.Frame.ToSchedule(slots);
}
