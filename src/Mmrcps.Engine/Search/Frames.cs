using Mmrcps.Engine.Bounds;

namespace Mmrcps.Engine.Search;

/// <summary>The frames of one solve. Each is built when it is first needed, and the threads share it.</summary>
internal sealed class Frames(Reduction reduction, Objective objective)
{
    private readonly Lazy<Frame> forCost = new(() => new(reduction, Objective.Cost, mirrored: true));
    private readonly Lazy<Frame> forward = new(() => new(reduction, Objective.Makespan, mirrored: false));
    private readonly Lazy<Frame> backward = new(() => new(reduction, Objective.Makespan, mirrored: true));

    public Reduction Reduction => reduction;

    public Objective Objective => objective;

    public bool IsFreeToShift { get; } = reduction.Project.IsFreeToShift();

    /// <summary>About how long it takes to build a frame and to decode a first schedule in it.</summary>
    public TimeSpan SetUpTime { get; init; }

    public Frame ForCost => forCost.Value;

    /// <summary>For makespan.</summary>
    public Frame Forward => forward.Value;

    /// <summary>For makespan, if the project is free to shift.</summary>
    public Frame Backward => backward.Value;
}
