using Mmrcps.Engine.Bounds;

namespace Mmrcps.Engine.Solving;

/// <summary>A search that takes turns with the exact model, and offers what it finds to the incumbent.</summary>
internal interface ISearch
{
    /// <summary>Whether the exact model has a fair chance of a proof, however many activities there are.</summary>
    bool IsNearProof();

    /// <summary>The reduction, less what cannot match the best schedule.</summary>
    Reduction Narrowed();

    void Run(TimeSlice slice);
}
