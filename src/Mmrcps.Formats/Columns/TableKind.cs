namespace Mmrcps.Formats.Columns;

/// <summary>A sort of table, known by its headings. The other part of this class declares each.</summary>
/// <param name="ids">The headings that may name a row. The first that is present does.</param>
/// <param name="keys">The headings that tell it from other tables, of which it must have one.</param>
/// <param name="columns">The columns that are bound to fields, in the order in which they are written.</param>
internal sealed partial class TableKind(Heading[] ids, Heading[] keys, SheetColumn[] columns)
{
    public Heading[] Ids => ids;

    public Heading[] Keys => keys;

    public SheetColumn[] Columns => columns;

    /// <summary>The other headings that it may have, which a transform or its binder deals with.</summary>
    public Heading[] Accepted { get; private init; } = [];

    /// <summary>The headings that, in a header's first cell, put it before the tables that also fit.</summary>
    public Heading[] Leads { get; private init; } = [];

    /// <summary>Whether every row has a number in the key's column.</summary>
    public bool HasNumbers { get; private init; } = true;

    public Heading[] Headings => field ??=
    [
        .. ids.Concat(keys).Concat(columns.Select(column => column.Heading))
            .Concat(columns.Select(column => column.StandIn).OfType<Heading>()).Union(Accepted),
    ];

    /// <summary>The headings that its header must have too.</summary>
    private Heading[] Needs { get; init; } = [];

    /// <summary>The headings that show a header to be of another table.</summary>
    private Heading[] Lacks { get; init; } = [];

    public SheetColumn this[Heading heading] => columns.First(column => column.Heading == heading);

    public bool Fits(IReadOnlySet<Heading> header) =>
        header.Overlaps(ids) && header.Overlaps(keys) && header.IsSupersetOf(Needs) && !header.Overlaps(Lacks);
}
