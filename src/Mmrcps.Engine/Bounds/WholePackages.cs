using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>What taking each package whole or not at all rules out.</summary>
internal static class WholePackages
{
    /// <summary>
    /// A package that one member cannot take is dropped by all, and one that a member must take is taken by all.
    /// </summary>
    public static Cause? Narrow(Instance instance, OpenModes modes)
    {
        var packages = instance.Packages;
        var (open, isSettled) = (new Queue<int>(Enumerable.Range(0, packages.Count)), new bool[packages.Count]);
        while (open.TryDequeue(out var package))
        {
            var members = isSettled[package] ? [] : packages.Members[package].ToArray();
            var refuser = Array.FindIndex(members, j => Count(modes[j], package) == 0);
            var taker = Array.FindIndex(members, j => Count(modes[j], package) == modes[j].Length);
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
                isSettled[package] = true;
                modes.Drop(j, (in mode) => (mode.Package == package) != (taker >= 0));
                foreach (var other in packages.Of(j))
                {
                    open.Enqueue(other);
                }
            }
        }

        return null;
    }

    private static int Count(ReadOnlySpan<CompiledMode> modes, int package)
    {
        var count = 0;
        foreach (ref readonly var mode in modes)
        {
            count += mode.Package == package ? 1 : 0;
        }

        return count;
    }
}
