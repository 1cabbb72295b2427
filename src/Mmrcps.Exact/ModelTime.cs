using Mmrcps.Engine.Instances;

namespace Mmrcps.Exact;

/// <summary>
/// How the model counts time: in ticks of <paramref name="Unit"/> periods, forward from 0 or back from the horizon.
/// </summary>
internal readonly record struct ModelTime(int Horizon, int Unit, bool IsMirrored)
{
    public long End => Down(Horizon);

    public static ModelTime Forward(Instance instance, int horizon) =>
        new(horizon, UnitOf(instance), IsMirrored: false);

    /// <summary>
    /// A schedule that is free to shift may as well end on the horizon, and then a wait is a mirrored start.
    /// </summary>
    public static ModelTime ForCost(Instance instance) =>
        new(instance.Horizon, UnitOf(instance), instance.IsFreeToShift);

    public long Down(int periods) => periods / Unit;

    public long Up(int periods) => (periods + Unit - 1L) / Unit;

    private static int UnitOf(Instance instance) => instance.Allows(Shortcuts.TimeUnit) ? TimeUnit.Of(instance) : 1;
}
