namespace Mmrcps.Formats.Plans;

/// <summary>Why a task stays where the file has it, although its links would let it start sooner.</summary>
internal enum Anchor
{
    None,

    /// <summary>It was levelled, or follows work that is not in the file. Its links may still push it later.</summary>
    Delay,

    /// <summary>It has a constraint that overrides its links.</summary>
    Mandatory,

    /// <summary>It was placed by hand, or its dates belong to another file.</summary>
    Manual,
}
