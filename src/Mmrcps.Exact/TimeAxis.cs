using System.Numerics;
using Mmrcps.Engine;

namespace Mmrcps.Exact;

/// <summary>
/// How the model counts time: in ticks of <paramref name="Unit"/> periods, forward from 0 or back from the horizon.
/// </summary>
internal readonly record struct TimeAxis(int Horizon, int Unit, bool IsMirrored)
{
    public long End => Down(Horizon);

    /// <summary>If every time is a multiple of some unit, then so is every start of some best schedule.</summary>
    public static TimeAxis Forward(Project project, int horizon)
    {
        var times = project.Resources.SelectMany(resource => resource.Changes.Select(change => change.From)).Concat(
            project.Activities.SelectMany(activity => (IEnumerable<int>)
            [
                activity.EarliestStart, activity.LatestFinish ?? 0, activity.PinnedStart ?? 0,
                .. activity.Modes.Select(mode => mode.Duration),
                .. activity.Links.Select(link => link.Lag),
            ]));
        var unit = times.Aggregate(0, (divisor, time) => (int)BigInteger.GreatestCommonDivisor(divisor, time));
        return new(horizon, Math.Max(1, unit), IsMirrored: false);
    }

    /// <summary>
    /// A schedule that is free to shift may as well end on the horizon, and then a wait is a mirrored start.
    /// </summary>
    public static TimeAxis ForCost(Project project) =>
        Forward(project, project.Horizon()) with { IsMirrored = project.IsFreeToShift() };

    public long Down(int periods) => periods / Unit;

    public long Up(int periods) => (periods + Unit - 1L) / Unit;
}
