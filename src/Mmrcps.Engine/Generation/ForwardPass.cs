using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// The schedule that a planning tool would give: each activity in its quickest mode, as early as it fits.
/// </summary>
internal static class ForwardPass
{
    /// <summary>Whether there is nothing to choose, so that no schedule ends sooner.</summary>
    public static bool HasNoChoice(Instance instance) =>
        !instance.UsesRenewables && instance.Modes.Items.Length == instance.Count;

    /// <summary>It may break a deadline, a budget or a limit on partners.</summary>
    public static Schedule Of(Instance instance)
    {
        int Quickest(int j) => Enumerable.Range(instance.Modes.First(j), instance.Modes[j].Length)
            .MinBy(mode => instance.Modes.Item(mode).Duration - instance.Modes.Item(mode).Lead);
        var schedule = new PartialSchedule(instance);
        schedule.PlacePinned(Quickest);
        foreach (var j in ActivityList.Forwards(instance.Network, j => instance.Windows[j].Release))
        {
            var mode = Quickest(j);
            schedule.RemoveIfPlaced(j);
            schedule.Place(j, schedule.FirstFit(mode, schedule.EarliestStart(instance.Modes.Item(mode))));
        }

        return schedule.ToSchedule();
    }
}
