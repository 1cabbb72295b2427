namespace Mmrcps.Engine.Bounds;

/// <summary>The least that an activity takes of a resource in any open mode: at a time, and in all.</summary>
internal readonly record struct Need(int Activity, int Amount, long Total)
{
    /// <summary>For each resource, the activities that cannot do without it.</summary>
    public static List<Need>[] ByResource(Project project, ModeSets modes)
    {
        var needs = new List<Need>[project.Resources.Length];
        for (var k = 0; k < needs.Length; k++)
        {
            needs[k] = [];
        }

        var least = new (Need Need, int Modes)[needs.Length];
        for (var j = 0; j < project.Activities.Length; j++)
        {
            var open = modes[j];
            foreach (var m in open)
            {
                var mode = project.Activities[j].Modes[m];
                foreach (var (k, amount) in mode.Demands)
                {
                    var total = TotalOf(project.Resources[k], mode, amount);
                    var (need, seen) = least[k];
                    least[k] = seen == 0 || need.Activity != j
                        ? (new(j, amount, total), 1)
                        : (new(j, Math.Min(amount, need.Amount), Math.Min(total, need.Total)), seen + 1);
                    if (least[k].Modes == open.Length && least[k].Need.Total > 0)
                    {
                        needs[k].Add(least[k].Need);
                    }
                }
            }
        }

        return needs;
    }

    /// <summary>Unit-periods of a renewable resource, and units of a budget.</summary>
    public static long TotalOf(Resource resource, Mode mode, int amount) =>
        resource.IsRenewable ? (long)amount * mode.Duration : amount;

    public static int AmountOf(Mode mode, int resource)
    {
        foreach (var demand in mode.Demands)
        {
            if (demand.Resource == resource)
            {
                return demand.Amount;
            }
        }

        return 0;
    }
}
