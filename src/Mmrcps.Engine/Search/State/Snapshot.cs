using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.State;

/// <summary>A search state as it once was. Its arrays are reused, so taking one allocates nothing.</summary>
internal sealed class Snapshot(SearchInstance instance)
{
    private readonly ActivityState[] activities = new ActivityState[instance.Count];
    private readonly int[] order = new int[instance.Count];

    /// <summary>Its makespan, or its cost to within rounding. Infinite while it is empty.</summary>
    public double Value { get; private set; } = double.PositiveInfinity;

    public bool IsEmpty => double.IsInfinity(Value);

    public ReadOnlySpan<ActivityState> Activities => activities;

    public ReadOnlySpan<int> Order => order;

    public int Origin { get; private set; }

    public double ActivityCost { get; private set; }

    public void Clear() => Value = double.PositiveInfinity;

    public void Take(SearchState state, double value)
    {
        state.Activities.CopyTo(activities);
        state.Order.CopyTo(order);
        (Value, Origin, ActivityCost) = (value, state.Origin, state.ActivityCost);
        state.Work.Add(activities.Length >> 4);
    }

    public Schedule ToSchedule() => instance.ToSchedule(activities);
}
