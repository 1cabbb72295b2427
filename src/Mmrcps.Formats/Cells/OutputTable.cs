namespace Mmrcps.Formats.Cells;

/// <summary>A column to write, which is left out if it is optional and would be empty.</summary>
internal sealed record OutputColumn<T>(string Heading, Func<T, object?> Value, bool Optional = false);

/// <summary>Lays tables out as rows.</summary>
internal static class OutputTable
{
    /// <summary>One block after another, with gaps between. A table with no rows is left out.</summary>
    public static IEnumerable<OutputRow> Join(params IEnumerable<OutputRow>[] blocks) =>
        blocks.Where(block => block.Any(row => row.Kind != RowKind.Header))
            .SelectMany((block, index) => index == 0 ? block : block.Prepend(OutputRow.Gap));

    public static IEnumerable<OutputRow> Rows<T>(IEnumerable<T> items, IEnumerable<OutputColumn<T>> columns)
    {
        var kept = columns
            .Where(column => !column.Optional || items.Any(item => column.Value(item) is not (null or "")))
            .ToArray();
        return items.Select(item => new OutputRow(Array.ConvertAll(kept, column => column.Value(item))))
            .Prepend(OutputRow.Header(kept.Select(column => column.Heading)));
    }
}
