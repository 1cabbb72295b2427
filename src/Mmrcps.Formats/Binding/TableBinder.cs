using Google.Protobuf;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// The third stage of reading. It reads the cells of a canonical table into the fields that its columns declare, and
/// guesses nothing.
/// </summary>
internal sealed class TableBinder
{
    private readonly SheetContext context;
    private readonly Origins origins;
    private readonly (SheetColumn Declared, TableColumn? Found)[] columns;

    /// <param name="table">A table that every transform is done with.</param>
    /// <param name="context">Reads the cells.</param>
    /// <param name="origins">Learns which row each message is from.</param>
    /// <param name="which">The columns to bind, if not all.</param>
    public TableBinder(Table table, SheetContext context, Origins origins, Func<SheetColumn, bool>? which = null)
    {
        (this.context, this.origins) = (context, origins);
        // Words come first, as a calendar or a kind says how to read the figures.
        columns =
        [
            .. from declared in table.Kind.Columns.Where(which ?? (_ => true))
               from found in Find(table, declared)
               where found is null ? declared.IfBlank is not null : found != table.IdColumn
               orderby declared.Heading.Content != CellContent.Words || declared.Heading == Heading.Resource
               select (declared, found),
        ];
        foreach (var column in columns.Select(column => column.Found).Append(table.IdColumn))
            column?.IsRead = true;
    }

    /// <summary>The columns of a table that stand for a declared one. If there are none, it gives a null.</summary>
    public static List<TableColumn?> Find(Table table, SheetColumn declared) =>
        declared.Heading.MayRepeat && table.Has(declared.Heading)
            ? [.. table.All(declared.Heading)]
            : [table[declared.Heading] ?? (declared.StandIn is { } other ? table[other] : null)];

    /// <summary>A blank cell leaves its field as it is.</summary>
    public T Bind<T>(TableRow row, T message, IMessage? owner = null)
        where T : IMessage
    {
        context.Cancellation.ThrowIfCancellationRequested();
        foreach (var (declared, found) in columns)
        {
            var entry = row[found];
            if (declared.Field.KeepsDash ? !entry.Cell.IsEmpty : !entry.IsBlank)
                declared.Field.Read?.Invoke(new RowSubject(message, owner, found!.Meaning.Key), entry, context);
            else if (declared.IfBlank is { } fault)
                context.Remarks.Fault(entry.Cell.Location, fault);
        }

        origins.Add(message, row);
        return message;
    }
}
