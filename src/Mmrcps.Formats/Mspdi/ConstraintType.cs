namespace Mmrcps.Formats.Mspdi;

/// <summary>MS Project's constraints, with the numbers that its XML gives them.</summary>
internal enum ConstraintType
{
    AsSoonAsPossible = 0,
    AsLateAsPossible = 1,
    MustStartOn = 2,
    MustFinishOn = 3,
    StartNoEarlierThan = 4,
    StartNoLaterThan = 5,
    FinishNoEarlierThan = 6,
    FinishNoLaterThan = 7,
}
