namespace Mmrcps.Formats.Documents;

/// <summary>Settles what a file leaves open. Whatever is unset must be clear from the file itself.</summary>
internal sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    /// <summary>A name such as <c>gbk</c> or <c>windows-1252</c>. A byte-order mark wins.</summary>
    public string? Encoding { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The worksheet to take activities from, if several have some.</summary>
    public string? Sheet { get; init; }

    /// <summary>The one of an XER file's projects to take, by its id or its name. Unset: all of them.</summary>
    public string? Project { get; init; }

    /// <summary>What a sheet's headings mean, where their words do not say or say the wrong thing.</summary>
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    public KeptLimits Limits { get; init; }

    /// <summary>Stops the reading, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>Reads a column, or a row outside the tables, as if it had another heading.</summary>
/// <param name="Heading">As the sheet has it, or for a column of the activities its letter: <c>@C</c>.</param>
/// <param name="Meaning">Any heading that a sheet could have, with its unit, or <see cref="Ignore"/>.</param>
internal sealed record ColumnChoice(string Heading, string Meaning)
{
    public const string Ignore = "ignore";

    public bool Ignores => Meaning.Equals(Ignore, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The limits in a planning tool's file that count. Its early dates keep to none of them.</summary>
[Flags]
internal enum KeptLimits
{
    None = 0,

    /// <summary>How much there is of each resource.</summary>
    Resources = 1,

    /// <summary>Deadlines and late constraints, which otherwise are only reported when they are missed.</summary>
    Dates = 2,
    All = Resources | Dates,
}

internal enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

internal enum DateOrder
{
    /// <summary>03/04/2027 is 3 April.</summary>
    Dmy,

    /// <summary>03/04/2027 is 4 March.</summary>
    Mdy,
}
