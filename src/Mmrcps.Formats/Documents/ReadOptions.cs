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
