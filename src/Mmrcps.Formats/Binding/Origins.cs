using System.Collections;
using Google.Protobuf;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Remembers the row that each message came from, to find the cell of a field.</summary>
internal sealed class Origins(IMessage root)
{
    private readonly Dictionary<object, TableRow> rows = new(ReferenceEqualityComparer.Instance);

    public void Add(IMessage message, TableRow row) => rows[message] = row;

    /// <summary>The cell of a field, or else of the nearest thing around it that has a row.</summary>
    public Location Locate(string[] steps)
    {
        var location = default(Location);
        object? node = root;
        for (var i = 0; i <= steps.Length && node is not null; i++)
        {
            if (rows.TryGetValue(node, out var row))
                location = CellOf(row, steps[i..], isMode: node is Mode) ?? (i == 0 ? default : row.Id.Location);
            node = node switch
            {
                _ when i == steps.Length => null,
                IMessage message => message.Descriptor.FindFieldByName(steps[i])?.Accessor.GetValue(message),
                IList list when int.TryParse(steps[i], out var index) && index < list.Count => list[index],
                _ => null,
            };
        }

        return location;
    }

    // Of the columns that fill the field, a part of it or the whole that it is in, a filled one is the likeliest.
    private static Location? CellOf(TableRow row, string[] steps, bool isMode)
    {
        var cells =
            from declared in row.Table.Kind.Columns
            where steps.Length > 0 && declared.IsOfMode == isMode
            let shared = declared.Field.Paths.Select(path => Shared(path.Split('.'), steps)).DefaultIfEmpty().Max()
            where shared > 0
            from found in TableBinder.Find(row.Table, declared)
            where found is not null && (declared.Keys is null || found.Meaning.Key == steps[^1])
            let cell = row[found].Cell
            orderby cell.IsEmpty, shared descending
            select (Location?)cell.Location;
        return cells.FirstOrDefault();

        static int Shared(string[] path, string[] steps) => path.AsSpan().CommonPrefixLength(steps);
    }
}
