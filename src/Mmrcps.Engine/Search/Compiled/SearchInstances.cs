using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>
/// The search instances of one solve. Each is built when it is first needed, and the threads share it.
/// </summary>
internal sealed class SearchInstances
{
    private readonly Lazy<SearchInstance> forCost, forward, backward;

    public SearchInstances(Instance source, Objective objective)
    {
        (Source, Objective, Tuning) = (source, objective, new());
        forCost = new(() => new(source, Objective.Cost, isMirrored: true, Tuning));
        forward = new(() => new(source, Objective.Makespan, isMirrored: false, Tuning));
        backward = new(() => new(source, Objective.Makespan, isMirrored: true, Tuning));
    }

    public Instance Source { get; }

    /// <summary>The solve's own. A search for cost may also have rounds for makespan.</summary>
    public Objective Objective { get; }

    public Tuning Tuning { get; init; }

    /// <summary>About how long it takes to build one and to decode a first schedule in it.</summary>
    public TimeSpan SetUpTime { get; init; }

    public SearchInstance ForCost => forCost.Value;

    /// <summary>For makespan.</summary>
    public SearchInstance Forward => forward.Value;

    /// <summary>For makespan, if the project is free to shift.</summary>
    public SearchInstance Backward => backward.Value;

    /// <summary>A schedule from elsewhere may use a mode that was dropped for one that is no worse.</summary>
    public bool HasModesOf(Schedule schedule) =>
        Enumerable.Range(0, Source.Count).All(j => Source.Find(j, schedule[j].Mode) is not null);
}
