using System.Collections.Immutable;

namespace Mmrcps.Engine.Simulation;

/// <summary>An activity, the share of some runs whose finish it drove, and its mean overrun in those.</summary>
internal readonly record struct Driver(int Activity, double Share, double MeanOverrun);

/// <summary>Counts how often each activity overran on the chain of waits that led to a run's finish.</summary>
internal sealed class DriverTally(int activities)
{
    private const int MostDrivers = 10;

    private readonly int[] counts = new int[activities];
    private readonly long[] overruns = new long[activities];
    private int runs;

    public bool IsEmpty => runs == 0;

    /// <summary>The drivers of all of the runs in some tallies, the most often first.</summary>
    public static ImmutableArray<Driver> Leaders(IReadOnlyList<DriverTally> tallies) =>
    [
        .. (from j in Enumerable.Range(0, tallies[0].counts.Length)
            let count = (double)tallies.Sum(tally => tally.counts[j])
            where count > 0
            let overrun = tallies.Sum(tally => tally.overruns[j]) / count
            orderby count descending, overrun descending
            select new Driver(j, count / tallies.Sum(tally => tally.runs), overrun)).Take(MostDrivers),
    ];

    public void Add(Execution execution, int finish)
    {
        runs++;
        foreach (var (j, byFinish) in execution.Chain(finish))
        {
            if (byFinish && execution.Overrun(j) is > 0 and var overrun)
            {
                (counts[j], overruns[j]) = (counts[j] + 1, overruns[j] + overrun);
            }
        }
    }
}
