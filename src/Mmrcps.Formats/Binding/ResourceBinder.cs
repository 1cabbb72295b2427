using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Binds resources. A sheet of choices changes those that the project has, and adds the rest.</summary>
internal sealed class ResourceBinder(SheetContext context, Origins origins)
{
    private static readonly Heading[] HirePrices = [Heading.MobilisationCost, Heading.IdleCost];

    private readonly List<Resource> present = [.. context.Project.Resources];
    private readonly HashSet<(string Id, Heading Price)> priced = [];
    private readonly List<TableRow> forAllCrews = [];

    public void Bind(Table table)
    {
        var (binder, project) = (new TableBinder(table, context, origins), context.Project);
        foreach (var row in table.Rows)
        {
            // MS Project gives every resource a calendar, which most often is the project's own.
            if (row[Heading.Calendar].Cell.Text == "Standard"
                && project is { Calendars: [], Calendar: null or { Id: not "Standard" } })
                row.Clear(Heading.Calendar);
            var id = context.Reader.Id(row.Id);
            var found = present.Find(resource => resource.Id == id)
                ?? present.Find(resource => resource.Name == id && id != "");
            if (found is null && IsForAllCrews(row))
            {
                forAllCrews.Add(row);
                continue;
            }

            if (found is null && context.IsChoices && row[Heading.Capacity].IsBlank &&
                Array.Exists(HirePrices, row.Has))
            {
                var known = present.SelectMany(other => new[] { other.Id, other.Name });
                context.Remarks.Fault(
                    row.Id.Location,
                    $"The project has no resource {Wording.Quote(id)}.{Spelling.Hint(id, known)} To add one, give "
                    + "its capacity.");
                continue;
            }

            var resource = binder.Bind(row, found ?? context.Demands.Add(id, row.Id));
            priced.UnionWith(HirePrices.Where(row.Has).Select(price => (resource.Id, price)));
            if (found is not null || row[Heading.Capacity] is not { IsBlank: true } capacity)
                continue;
            // How many to hire is for the optimiser to say.
            if (row[Heading.Kind].Cell.Text.Equals("material", StringComparison.OrdinalIgnoreCase)
                || Array.Exists(HirePrices, row.Has))
                resource.Capacity = int.MaxValue;
            else
            {
                context.Remarks.Fault(
                    capacity.Cell.Location, "The capacity is missing. Give a number, or 'unlimited'.");
            }
        }
    }

    /// <summary>Gives the prices for all crews to those that the sheet does not price, once all are known.</summary>
    public void PriceAllCrews()
    {
        var crews = context.Project.Resources.Where(resource => resource.Kind != ResourceKind.Nonrenewable).ToList();
        foreach (var row in forAllCrews)
        {
            var other = TableKind.Resources.Columns
                .Where(column => !column.Heading.Is([Heading.Resource, Heading.Name, .. HirePrices]))
                .SelectMany(column => TableBinder.Find(row.Table, column), (_, found) => row[found].Cell)
                .FirstOrDefault(cell => !cell.IsBlank);
            if (other.Text is not null)
                context.Remarks.Refuse(other, "cannot be given for all crews. Only hire prices can.");
            foreach (var price in HirePrices.Where(row.Has))
                Price(crews.FindAll(crew => !priced.Contains((crew.Id, price))), price, row);
            if (crews is [] && Array.Exists(HirePrices, row.Has))
                context.Remarks.Fault(row.Id.Location, "The project has no crews or machines to price.");
        }
    }

    private static bool IsForAllCrews(TableRow row) =>
        row.Table.Has(HirePrices) && row[Heading.Capacity].IsBlank
        && row.Id.Text.ToLowerInvariant() is "all crews" or "every crew" or "all resources" or "all" or "*";

    private void Price(List<Resource> crews, Heading price, TableRow row)
    {
        var free = price == Heading.IdleCost && ResourceFields.IsShare(row[price], context)
            ? crews.FindAll(crew => crew.UnitCost == 0)
            : [];
        // If none has a unit cost, the fault of each says so.
        if (free is [var first, ..] && free.Count < crews.Count)
        {
            crews.RemoveAll(crew => crew.UnitCost == 0);
            context.Remarks.Note(
                row[price].Cell.Location,
                $"Crews with no unit cost, such as {Wording.Quote(first.Id)}, get no idle cost from this share.");
        }

        foreach (var crew in crews)
            TableKind.Resources[price].Field.Read!(new RowSubject(crew), row[price], context);
    }
}
