namespace Mmrcps.Formats.Plans;

/// <summary>What a project has changed in a task since it was read, apart from its schedule.</summary>
[Flags]
internal enum TaskEdits
{
    None = 0,
    Name = 1,
    Parent = 2,

    /// <summary>Whether it is a milestone, and of which sort.</summary>
    Kind = 4,
    Calendar = 8,

    /// <summary>Its earliest start and finish, and whether it is as late as possible.</summary>
    EarlyDates = 16,
    LatestFinish = 32,
    Links = 64,
    Codes = 128,

    /// <summary>The file does not have it yet, so all of it is new.</summary>
    Added = 511,
}
