namespace Mmrcps.Planning.Requests;

/// <summary>The counts that can make a project slow even to parse. A host may check them before it does.</summary>
internal record struct ProjectSize(long Activities, long Modes, long Links)
{
    /// <exception cref="InvalidRequestException">A count is past its limit.</exception>
    public readonly void ThrowIfTooLarge()
    {
        var faults = new FaultList();
        Check(faults);
        faults.ThrowIfAny();
    }

    public readonly void Check(FaultList faults)
    {
        var place = new Place("project.activities");
        faults.Count(place, Activities, Limits.Activities, "activities");
        faults.Count(place, Modes, Limits.Modes, "modes");
        faults.Count(place, Links, Limits.Links, "links and predecessors");
    }
}
