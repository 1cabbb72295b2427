using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>What the all-or-none selectors rule out.</summary>
internal static class AllOrNone
{
    /// <summary>
    /// If one member cannot take a selector, every member loses its modes in it. If one must take it, every member
    /// loses its other modes.
    /// </summary>
    public static Cause? Narrow(Instance instance, OpenModes modes)
    {
        var selectors = instance.Selectors;
        var (open, isSettled) = (new Queue<int>(selectors.AllOrNone), new bool[selectors.Count]);
        while (open.TryDequeue(out var selector))
        {
            var members = isSettled[selector] ? [] : selectors.Members(selector).ToArray();
            var refuser = Array.FindIndex(members, j => Count(modes[j], selector) == 0);
            var taker = Array.FindIndex(members, j => Count(modes[j], selector) == modes[j].Length);
            if (refuser >= 0 && taker >= 0)
            {
                int[] both = [members[taker], members[refuser]];
                var pins = Constraints.PinnedModes(instance, both);
                return pins.Length == 2
                    ? new(CauseKind.Conflict) { Activities = [.. both], Constraints = pins }
                    : Constraints.Conflict(instance);
            }

            foreach (var j in refuser >= 0 || taker >= 0 ? members : [])
            {
                isSettled[selector] = true;
                modes.Drop(j, (in mode) => mode.Takes(selector) != (taker >= 0));
                foreach (var other in selectors.AllOrNoneOf(j))
                {
                    open.Enqueue(other);
                }
            }
        }

        return null;
    }

    private static int Count(ReadOnlySpan<CompiledMode> modes, int selector)
    {
        var count = 0;
        foreach (ref readonly var mode in modes)
        {
            count += mode.Takes(selector) ? 1 : 0;
        }

        return count;
    }
}
