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

    public KeptLimits Limits { get; init; }

    /// <summary>Stops the reading, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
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
