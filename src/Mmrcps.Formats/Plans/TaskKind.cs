namespace Mmrcps.Formats.Plans;

internal enum TaskKind
{
    Work,

    /// <summary>A milestone that waits for its calendar to work. Any other falls where its predecessor ends.</summary>
    StartMilestone,

    /// <summary>A part of the work breakdown.</summary>
    Summary,

    /// <summary>A task that takes its dates from its links, and drives nothing.</summary>
    LevelOfEffort,

    /// <summary>A task that is inactive, or is in a project that is not read. Only its links matter.</summary>
    Absent,
}
