using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

/// <summary>Makes a further mode for an activity out of the one that it has.</summary>
internal interface IOffer
{
    /// <param name="present">The mode, with the duration that is left.</param>
    /// <param name="share">How much of its static cost is for that part.</param>
    Mode Apply(Mode present, double share);

    /// <summary>The same change to the mode as it was stated, in the project's own prices.</summary>
    /// <param name="stated">A copy of it, which already has the new duration and demands.</param>
    /// <param name="fixedCostChange">What <see cref="Apply"/> added to the fixed cost.</param>
    void Restate(V1.Mode stated, double fixedCostChange);
}
