using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>The least that an activity takes of a resource in any open mode: at a time, and in all.</summary>
internal readonly record struct LeastUse(int Activity, int Amount, long Total)
{
    /// <summary>For each resource, the activities that cannot do without it.</summary>
    public static List<LeastUse>[] ByResource(Instance instance, OpenModes modes)
    {
        var uses = new List<LeastUse>[instance.Resources.Length];
        for (var k = 0; k < uses.Length; k++)
        {
            uses[k] = [];
        }

        var least = new (LeastUse Use, int Modes)[uses.Length];
        for (var j = 0; j < instance.Count; j++)
        {
            var open = modes[j];
            foreach (ref readonly var mode in open)
            {
                foreach (var (k, amount) in mode.Needs.All)
                {
                    var total = (long)amount * (instance.Resources[k].IsRenewable ? mode.Duration : 1);
                    var (use, seen) = least[k];
                    least[k] = seen == 0 || use.Activity != j
                        ? (new(j, amount, total), 1)
                        : (new(j, Math.Min(amount, use.Amount), Math.Min(total, use.Total)), seen + 1);
                    if (least[k].Modes == open.Length)
                    {
                        uses[k].Add(least[k].Use);
                    }
                }
            }
        }

        return uses;
    }
}
