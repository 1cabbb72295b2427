using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>The resource of each column of demands, and the resources that have no column.</summary>
internal sealed record ResourceColumns(Dictionary<int, string> Found, List<string> Missing);

/// <summary>
/// Reads resources, from tables of their own or from rows of the activity table, and finds their columns.
/// </summary>
internal sealed class ResourcesReader(Project project, CellReader reader, Origins origins)
{
    public void ReadTable(Table table)
    {
        table.CheckColumns(reader.Remarks);
        var price = table.Column(Heading.UnitCost) is > 0 and var column ? column : table.Column(Heading.FixedCost);
        foreach (var row in table.Rows)
        {
            var resource = Add(
                reader.Id(row[table.IdColumn]),
                row[table.KeyColumn],
                row[price],
                row[table.Column(Heading.Kind)]);
            origins.Add(resource, table, row);
        }
    }

    /// <summary>Takes the rows labelled Capacity, Unit cost and Kind out of the activity table.</summary>
    public void ReadLabelledRows(Table table)
    {
        Dictionary<Heading, Row> labelled = [];
        foreach (var row in table.Rows.Where(row => row[table.KeyColumn].IsEmpty))
        {
            var label = Label(row, table);
            if (Headings.Of(label.Text) is (Heading.Capacity or Heading.UnitCost or Heading.Kind) and var heading)
                labelled.TryAdd(heading, row);
        }

        table.Rows.RemoveAll(labelled.ContainsValue);
        var columns = labelled.Values.SelectMany(row =>
            row.Cells.Where(cell => cell.Value is Broken || Numeral.IsIn(cell)));
        foreach (var cell in columns.DistinctBy(cell => cell.Column).OrderBy(cell => cell.Column))
        {
            var heading = table.Header[cell.Column];
            if (heading.IsEmpty || table.Kind.All.Contains(Headings.Of(heading.Text)))
            {
                reader.Remarks.Fault(cell.Location, "This row takes values only in the columns of resources.");
                continue;
            }

            origins.Add($"resources.{project.Resources.Count}", cell.Location);
            Add(reader.Id(heading), Under(Heading.Capacity), Under(Heading.UnitCost), Under(Heading.Kind));

            Cell Under(Heading label) =>
                labelled.TryGetValue(label, out var row) ? row[cell.Column] : new Cell(heading.Location, "");
        }
    }

    public void ReadChanges(Table table)
    {
        table.CheckColumns(reader.Remarks);
        var resources = project.Resources.DistinctBy(resource => resource.Id).ToDictionary(resource => resource.Id);
        var id = "";
        foreach (var row in table.Rows)
        {
            var from = row[table.Column(Heading.From)];
            id = row[table.IdColumn].IsBlank ? id : reader.Id(row[table.IdColumn]);
            if (from.IsBlank && !resources.ContainsKey(id))
            {
                // With no "From", it is the capacity at the start.
                origins.Add(resources[id] = Add(id, row[table.KeyColumn], from, from), table, row);
            }
            else if (from.IsBlank)
                reader.Remarks.Fault(from.Location, "Give the period or date from which this capacity holds.");
            else if (!resources.TryGetValue(id, out var resource))
            {
                reader.Remarks.Fault(
                    row[table.IdColumn].Location,
                    $"There is no resource {Wording.Quote(id)}. List it with its capacity at the start.");
            }
            else
            {
                var change = new CapacityChange { Capacity = Capacity(row[table.KeyColumn]) };
                reader.Moment(from, period => change.From = period, day => change.FromDate = day);
                resource.CapacityChanges.Add(change);
                origins.Add(change, table, row);
            }
        }
    }

    /// <summary>Matches headings to resources: exact names before loose ones.</summary>
    public ResourceColumns Columns(Table table)
    {
        Dictionary<int, string> columns = [];
        Match((text, id) => CellText.IsQuoted(text) && CellText.Unquote(text) == id);
        Match((text, id) => text == id);
        Match(
            (text, id) =>
                Headings.WithoutUnit(text).Equals(id, StringComparison.OrdinalIgnoreCase)
                || text.Equals(id, StringComparison.OrdinalIgnoreCase));
        var missing = project.Resources.Select(resource => resource.Id).Except(origins.Demands.Keys).ToList();
        foreach (var id in missing)
        {
            reader.Remarks.Note(
                table.Header.Location,
                $"No column is headed {Wording.Quote(id)}, so nothing uses that resource.");
        }

        return new ResourceColumns(columns, missing);

        void Match(Func<string, string, bool> names)
        {
            foreach (var heading in table.Header.Cells.Where(cell =>
                    cell.Column != table.IdColumn && cell.Column != table.KeyColumn))
            {
                var resource = project.Resources.FirstOrDefault(resource =>
                    !origins.Demands.ContainsKey(resource.Id) && names(heading.Text, resource.Id));
                if (resource is not null && columns.TryAdd(heading.Column, resource.Id))
                {
                    origins.Demands[resource.Id] = heading.Column;
                    table.Reserve(heading.Column);
                }
            }
        }
    }

    private static Cell Label(Row row, Table table) => row[table.IdColumn] is { IsEmpty: false } id ? id : row.Cells[0];

    private Resource Add(string id, Cell capacity, Cell price, Cell kind)
    {
        if (project.Resources.Count == FileLimits.Columns)
        {
            throw reader.Remarks.Fatal(
                capacity.Location,
                $"There are more resources than the limit of {FileLimits.Columns:N0} columns.");
        }

        var resource = new Resource
        {
            Id = id,
            Capacity = Capacity(capacity),
            UnitCost = reader.Numbers.Money(price),
            Kind = Kind(kind),
        };
        project.Resources.Add(resource);
        return resource;
    }

    private int Capacity(Cell cell)
    {
        if (cell.IsBlank)
            reader.Remarks.Fault(cell.Location, "The capacity is missing. Give how many units there are.");
        return reader.Numbers.Count(cell);
    }

    private ResourceKind Kind(Cell cell)
    {
        switch (string.Concat(cell.Text.Where(char.IsLetterOrDigit)).ToLowerInvariant().Replace("resourcekind", ""))
        {
            case "":
                return ResourceKind.Unspecified;
            case "renewable" or "r" or "work" or "可更新":
                return ResourceKind.Renewable;
            case "nonrenewable" or "n" or "budget" or "material" or "consumable" or "不可更新":
                return ResourceKind.Nonrenewable;
            default:
                reader.Remarks.Fault(
                    cell.Location,
                    $"{Wording.Quote(cell.Text)} is not a kind. Write 'renewable' or 'nonrenewable'.");
                return ResourceKind.Unspecified;
        }
    }
}
