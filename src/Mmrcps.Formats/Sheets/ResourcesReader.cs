using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads resources, from tables of their own or from rows of the activity table.</summary>
internal sealed class ResourcesReader(SheetContext context, DemandReader demands)
{
    private readonly CellReader reader = context.Reader;

    // A sheet of choices changes these, and adds the rest.
    private readonly List<Resource> earlier = [.. context.Project.Resources];

    public static Resource Add(SheetContext context, string id, Cell source)
    {
        if (context.Project.Resources.Count == FileLimits.Columns)
        {
            throw context.Remarks.Fatal(
                source.Location, $"There are more resources than the limit of {FileLimits.Columns:N0} columns.");
        }

        context.Project.Resources.Add(new Resource { Id = id });
        return context.Project.Resources[^1];
    }

    public void Read(ILookup<TableKind, Table> tables, Table? activities)
    {
        foreach (var table in tables[TableKind.Resources])
            ReadTable(table);
        if (activities is not null)
            ReadLabelledRows(activities);
        foreach (var table in tables[TableKind.CapacityChanges])
            new CapacityChangesReader(table, context, demands).Read();
    }

    private void ReadTable(Table table)
    {
        table.CheckColumns(context.Remarks);
        var price = table.Column(Heading.UnitCost) is > 0 and var column ? column : table.Column(Heading.FixedCost);
        foreach (var row in table.Rows)
        {
            var resource = Find(row[table.IdColumn]);
            Fill(resource, table[row, table.KeyColumn], table[row, price], table[row, Heading.Kind].Cell);
            if (table.NameColumn != table.IdColumn && row[table.NameColumn] is { IsEmpty: false } name)
                resource.Name = reader.Name(name);
            // MS Project gives every resource a calendar, which most often is the project's own.
            if (table[row, Heading.Calendar] is { IsBlank: false } calendar
                && (context.Project.Calendars.Count > 0 || calendar.Cell.Text != "Standard"
                    || context.Project.Calendar?.Id == "Standard"))
                resource.CalendarId = reader.Id(calendar.Cell);
            context.Origins.Add(resource, table, row);
        }
    }

    // Takes the rows labelled Capacity, Unit cost and Kind out of the activity table.
    private void ReadLabelledRows(Table table)
    {
        Dictionary<Heading, Row> labelled = [];
        foreach (var row in table.Rows.Where(row => row[table.KeyColumn].IsEmpty))
        {
            if (Headings.Of(Label(row).Text) is (Heading.Capacity or Heading.UnitCost or Heading.Kind) and var heading)
                labelled.TryAdd(heading, row);
        }

        table.Rows.RemoveAll(labelled.ContainsValue);
        var columns = labelled.Values.SelectMany(row =>
            row.Cells.Where(cell => cell.Value is Broken || Numeral.IsIn(cell)));
        foreach (var cell in columns.DistinctBy(cell => cell.Column).OrderBy(cell => cell.Column))
        {
            var heading = table.Header[cell.Column];
            if (heading.IsEmpty || table.Meaning(cell.Column) is Heading.FixedCost or Heading.Predecessors
                or Heading.Mode or Heading.Name || cell.Column == table.IdColumn)
            {
                context.Remarks.Fault(cell.Location, "This row takes values only in the columns of resources.");
                continue;
            }

            context.Origins.Add($"resources.{context.Project.Resources.Count}", cell.Location);
            var isScaled = table.UnitOf(cell.Column) is { Scale: not 1 } or { IsPercent: true } or { Time: not null };
            var resource = Find(isScaled ? heading with { Text = Headings.WithoutUnit(heading.Text) } : heading);
            var capacity = Under(Heading.Capacity);
            Fill(
                resource,
                isScaled ? capacity with { Unit = table.UnitOf(cell.Column) } : capacity,
                Under(Heading.UnitCost),
                Under(Heading.Kind).Cell);

            Quantity Under(Heading label) => labelled.TryGetValue(label, out var row)
                ? new Quantity(row[cell.Column], Headings.UnitOf(Label(row).Text))
                : new Cell(heading.Location, "");
        }

        Cell Label(Row row) => row[table.IdColumn] is { IsEmpty: false } id ? id : row.Cells[0];
    }

    private Resource Find(Cell cell)
    {
        var id = reader.Id(cell);
        return earlier.Find(resource => resource.Id == id)
            ?? earlier.Find(resource => resource.Name == id && id != "")
            ?? Add(context, id, cell);
    }

    private void Fill(Resource resource, Quantity capacity, Quantity price, Cell kind)
    {
        var isNew = !earlier.Exists(other => ReferenceEquals(other, resource));
        resource.Kind = kind.IsBlank ? resource.Kind : Kind(kind);
        var isBudget = resource.Kind == ResourceKind.Nonrenewable;
        if (!capacity.IsBlank)
            resource.Capacity = demands.Units(resource, capacity, isCapacity: true);
        else if (isNew && kind.Text.Equals("material", StringComparison.OrdinalIgnoreCase))
            resource.Capacity = int.MaxValue;
        else if (isNew)
            context.Remarks.Fault(capacity.Cell.Location, "The capacity is missing. Give a number, or 'unlimited'.");

        if (price.IsBlank)
            return;
        // One heading serves both kinds, but a budget's units are paid for once.
        var each = isBudget
            ? reader.Numbers.Money(price with { Unit = price.Unit with { Per = null, PerOther = null } })
            : reader.Times.MoneyRate(price);
        resource.UnitCost = resource.InPercent ? each / 100 : each;
    }

    private ResourceKind Kind(Cell cell) =>
        string.Concat(cell.Text.Where(char.IsLetterOrDigit)).ToLowerInvariant().Replace("resourcekind", "") switch
        {
            "" => ResourceKind.Unspecified,
            "renewable" or "r" or "work" or "labor" or "labour" or "nonlabor" or "equipment" or "可更新" =>
                ResourceKind.Renewable,
            "nonrenewable" or "n" or "budget" or "material" or "consumable" or "不可更新" => ResourceKind.Nonrenewable,
            _ => (ResourceKind)reader.Numbers.Fault(cell, "is not a kind. Write 'renewable' or 'nonrenewable'."),
        };
}
