using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>
/// The search instances of one solve. Each is built when it is first needed, and the threads share it.
/// </summary>
internal sealed class SearchInstances(Instance source, Objective objective)
{
    private readonly Lazy<SearchInstance> forCost = new(() => new(source, Objective.Cost, isMirrored: true));
    private readonly Lazy<SearchInstance> forward = new(() => new(source, Objective.Makespan, isMirrored: false));
    private readonly Lazy<SearchInstance> backward = new(() => new(source, Objective.Makespan, isMirrored: true));

    public Instance Source => source;

    /// <summary>The solve's own. A search for cost may also have rounds for makespan.</summary>
    public Objective Objective => objective;

    /// <summary>About how long it takes to build one and to decode a first schedule in it.</summary>
    public TimeSpan SetUpTime { get; init; }

    public SearchInstance ForCost => forCost.Value;

    /// <summary>For makespan.</summary>
    public SearchInstance Forward => forward.Value;

    /// <summary>For makespan, if the project is free to shift.</summary>
    public SearchInstance Backward => backward.Value;
}
