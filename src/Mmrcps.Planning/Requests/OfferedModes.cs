using System.Collections.Immutable;
using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

/// <summary>The offers that were made to each activity. Their modes follow the activity's own, in this order.</summary>
internal sealed class OfferedModes
{
    private readonly Dictionary<int, (int OwnModes, List<IOffer> Offers)> made = [];

    public void Add(int activity, int ownModes, List<IOffer> offers) => made[activity] = (ownModes, offers);

    /// <summary>The offer behind one of an activity's modes, if it is not one of its own.</summary>
    public IOffer? OfferOf(int activity, int mode) =>
        made.TryGetValue(activity, out var one) && mode >= one.OwnModes ? one.Offers[mode - one.OwnModes] : null;

    /// <summary>Makes an activity's offered modes again, after its first has changed.</summary>
    public ImmutableArray<Mode> Remake(int activity, ImmutableArray<Mode> modes) =>
        [.. modes.Select((mode, m) => OfferOf(activity, m)?.Apply(modes[0], share: 1) ?? mode)];
}
