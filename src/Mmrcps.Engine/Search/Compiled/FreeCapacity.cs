namespace Mmrcps.Engine.Search.Compiled;

/// <summary>The capacity of some renewable resources as a step function of the search's time.</summary>
internal sealed class FreeCapacity
{
    private readonly int[] free;

    /// <param name="resources">How many resources there are.</param>
    /// <param name="changes">What is added to a resource's capacity from a time on, in any order.</param>
    /// <param name="horizon">From here on each resource has <paramref name="ample"/>, so that late work always
    /// fits.</param>
    /// <param name="ample">At least any one demand, for each resource.</param>
    public FreeCapacity(int resources, List<(int Time, int Resource, long Change)> changes, int horizon, int[] ample)
    {
        changes.Sort((a, b) => a.Time.CompareTo(b.Time));
        var (times, steps, now) = (new List<int>(), new List<int>(), new long[resources]);
        for (int i = 0, time = 0; time < horizon; time = i < changes.Count ? changes[i].Time : horizon)
        {
            for (; i < changes.Count && changes[i].Time <= time; i++)
            {
                now[changes[i].Resource] += changes[i].Change;
            }

            times.Add(time);
            steps.AddRange(now.Select(amount => (int)Math.Max(0, amount)));
        }

        (Resources, Times, free) = (resources, [.. times, horizon], [.. steps, .. ample]);
    }

    public int Resources { get; }

    /// <summary>When each step begins, from 0.</summary>
    public int[] Times { get; }

    public int Highest => free.Length == 0 ? 0 : free.Max();

    public int Free(int step, int resource) => free[(step * Resources) + resource];
}
