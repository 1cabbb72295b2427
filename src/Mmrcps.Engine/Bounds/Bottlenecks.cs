namespace Mmrcps.Engine.Bounds;

internal static class Bottlenecks
{
    /// <summary>
    /// The few renewable resources most in demand, so that a bound's time does not grow with their number.
    /// </summary>
    public static IEnumerable<int> Of(Reduction reduction)
    {
        var project = reduction.Project;
        var work = new double[project.Resources.Length];
        for (var j = 0; j < project.Activities.Length; j++)
        {
            foreach (var m in reduction.Modes[j])
            {
                var mode = project.Activities[j].Modes[m];
                foreach (var (k, amount) in mode.Demands)
                {
                    work[k] += (double)amount * mode.Duration / reduction.Modes[j].Length;
                }
            }
        }

        return Enumerable.Range(0, work.Length)
            .Where(k => project.Resources[k].IsRenewable && work[k] > 0)
            .OrderByDescending(k => work[k] / reduction.Supplies[k].Peak)
            .Take(project.Activities.Length > 2_000 ? 2 : 4);
    }
}
