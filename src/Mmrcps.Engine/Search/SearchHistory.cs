using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search;

/// <summary>What one thread's rounds have found, and what other threads have sent it.</summary>
internal sealed class SearchHistory(SearchInstances instances, ulong seed)
{
    /// <summary>Always valid.</summary>
    public Schedule? Best { get; private set; }

    /// <summary>Infinite until there is a schedule.</summary>
    public double Value { get; private set; } = double.PositiveInfinity;

    /// <summary>Where the last round ended, while there is no valid schedule.</summary>
    public Schedule? NearMiss { get; set; }

    /// <summary>Null where crossover is not used.</summary>
    public ElitePool? Elite { get; } =
        instances.Source.Count <= Tuning.LargestSmallProject ? new(instances.Source, seed) : null;

    /// <summary>Adds a valid schedule, and says whether it is the best so far.</summary>
    public bool Add(Schedule schedule)
    {
        var value = instances.Source.ValueOf(schedule, instances.Objective);
        Elite?.Add(schedule, value);
        var isBetter = Tolerance.IsBelow(value, Value);
        (Best, Value) = isBetter ? (schedule, value) : (Best, Value);
        return isBetter;
    }
}
