using System.Collections.Immutable;

namespace Mmrcps.Engine.Simulation;

/// <summary>An activity or an event, the share of some runs whose finish it drove, and its mean delay.</summary>
internal readonly record struct Driver(int? Activity, int? Event, double Share, double MeanOverrun);

/// <summary>
/// Counts how often each activity overran, and each event struck, on the chain of waits that led to a run's finish.
/// </summary>
internal sealed class DriverTally(int activities, int events)
{
    /// <summary>Small overruns are common, and would crowd a rare but long delay out of one list.</summary>
    private const int MostOfAKind = 10;

    // The events follow the activities.
    private readonly int[] counts = new int[activities + events];
    private readonly long[] overruns = new long[activities + events];
    private readonly bool[] isOnChain = new bool[activities];
    private int runs;

    public bool IsEmpty => runs == 0;

    /// <summary>The drivers of all of the runs in some tallies, the most often first.</summary>
    public static ImmutableArray<Driver> Leaders(IReadOnlyList<DriverTally> tallies)
    {
        var (activities, runs) = (tallies[0].isOnChain.Length, tallies.Sum(tally => tally.runs));
        var drivers =
            from i in Enumerable.Range(0, tallies[0].counts.Length)
            let count = (double)tallies.Sum(tally => tally.counts[i])
            where count > 0
            let overrun = tallies.Sum(tally => tally.overruns[i]) / count
            select i < activities
                ? new Driver(i, null, count / runs, overrun)
                : new Driver(null, i - activities, count / runs, overrun);
        var kinds = drivers.GroupBy(driver => driver.Event is null);
        return [.. Ranked(kinds.SelectMany(kind => Ranked(kind).Take(MostOfAKind)))];
    }

    public void Add(Execution execution, int finish)
    {
        runs++;
        Array.Clear(isOnChain);
        foreach (var (j, byFinish) in execution.Chain(finish))
        {
            isOnChain[j] = byFinish;
            Count(j, byFinish ? execution.Overrun(j) : 0);
        }

        foreach (var (e, periods) in events == 0 ? [] : execution.Strikes.DelaysOf(isOnChain))
        {
            Count(activities + e, periods);
        }
    }

    private static IEnumerable<Driver> Ranked(IEnumerable<Driver> drivers) =>
        drivers.OrderByDescending(driver => (driver.Share, driver.MeanOverrun));

    private void Count(int driver, long overrun)
    {
        if (overrun > 0)
        {
            (counts[driver], overruns[driver]) = (counts[driver] + 1, overruns[driver] + overrun);
        }
    }
}
