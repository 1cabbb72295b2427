using System.Collections.Immutable;

namespace Mmrcps.Engine;

internal enum ResourceKind { Renewable, Nonrenewable }

internal readonly record struct CapacityChange(int From, int Capacity);

/// <summary>A capacity for each period if renewable, and a budget for the whole project if not.</summary>
internal sealed record Resource(string Id, ResourceKind Kind, int Capacity, double UnitCost = 0)
{
    /// <summary>In rising order of period, no two alike.</summary>
    public ImmutableArray<CapacityChange> Changes { get; init; } = [];

    /// <summary>What follows an amount of it in a message.</summary>
    public string UnitSign { get; init; } = "";

    /// <summary>Null if it costs nothing to have on site.</summary>
    public Hire? Hire { get; init; }

    public bool IsRenewable => Kind == ResourceKind.Renewable;
}
