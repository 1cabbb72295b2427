using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Simulation;

/// <summary>What the work so far in a run takes of the renewable resources.</summary>
internal interface ILoads
{
    void Clear();

    /// <summary>Takes the first room from a time on, for a duration above 0. With none, it starts at Never.</summary>
    Interval Place(in CompiledMode mode, int duration, int ready);
}
