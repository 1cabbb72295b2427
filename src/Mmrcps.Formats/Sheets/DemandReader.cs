using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads amounts of resources: capacities, and demands in columns of their own or in lists of names.</summary>
internal sealed partial class DemandReader(SheetContext context)
{
    private readonly Project project = context.Project;
    private readonly CellReader reader = context.Reader;
    private readonly Dictionary<int, Resource> columns = [];
    private readonly Dictionary<string, Resource> byName = new(StringComparer.OrdinalIgnoreCase);
    private bool areListed;

    /// <summary>The resources that have no column.</summary>
    public List<string> Missing { get; } = [];

    /// <summary>Matches headings to resources: exact names before loose ones.</summary>
    public void FindColumns(Table table)
    {
        var found = context.Origins.Demands;
        Match((text, id) => CellText.IsQuoted(text) && CellText.Unquote(text) == id);
        Match((text, id) => text == id);
        Match((text, id) =>
            Headings.WithoutUnit(text).Equals(id, StringComparison.OrdinalIgnoreCase)
            || text.Equals(id, StringComparison.OrdinalIgnoreCase));
        Missing.AddRange(project.Resources.Select(resource => resource.Id).Except(found.Keys));
        if (Missing.Count > 0 && table.Column(Heading.Resource) == 0
            && Array.Find(table.Header.Cells, cell => Assigned().IsMatch(cell.Text)) is { Text: not null } names)
            table.Redefine(names.Column, Heading.Resource);
        foreach (var id in context.IsChoices || table.Column(Heading.Resource) > 0 ? [] : Missing)
            context.Remarks.Note(
                table.Header.Location, $"No column is headed {Wording.Quote(id)}, so nothing uses that resource.");

        areListed = project.Resources.Count > 0;
        foreach (var resource in project.Resources)
            byName.TryAdd(resource.Id, resource);
        foreach (var resource in project.Resources)
            byName.TryAdd(resource.Name, resource);

        void Match(Func<string, string, bool> names)
        {
            // A plan's resource may well be called 'Subcontractor', and that heading in its choices is not about it.
            foreach (var heading in table.Header.Cells.Where(cell =>
                    cell.Column != table.IdColumn && cell.Column != table.KeyColumn
                    && (!context.IsChoices || table.Meaning(cell.Column) == Heading.Unknown)))
            {
                var resource = project.Resources.FirstOrDefault(resource =>
                    !found.ContainsKey(resource.Id) && names(heading.Text, resource.Id));
                if (resource is not null && columns.TryAdd(heading.Column, resource))
                {
                    found[resource.Id] = heading.Column;
                    table.Redefine(heading.Column, Heading.Unknown);
                    table.Claim(heading.Column);
                }
            }
        }
    }

    /// <summary>Whether a row asks for any resource.</summary>
    public bool AreIn(Table table, Row row) =>
        !table[row, Heading.Resource].IsBlank
        || row.Cells.Any(cell => columns.ContainsKey(cell.Column) && Numeral.Roughly(cell) != 0);

    /// <summary>Gives a row's demands to a mode that is in the project already.</summary>
    public void Read(Table table, Row row, Mode mode)
    {
        foreach (var cell in row.Cells)
        {
            if (!cell.IsBlank && columns.TryGetValue(cell.Column, out var resource))
                mode.Demands[resource.Id] = Units(resource, EntryOf(table, row, cell.Column, resource));
        }

        if (table[row, Heading.Resource] is not { IsBlank: false, Cell: var list })
            return;
        var items = byName.ContainsKey(reader.Text(list))
            ? [list.Text]
            : Item().Matches(list.Text).Select(m => m.Value);
        foreach (var item in items.Select(CellText.Trim).Where(item => item != ""))
            ReadItem(item, list, mode);
    }

    /// <summary>A cell under a resource's heading. Brackets that are part of its id are no unit.</summary>
    public static Quantity EntryOf(Table table, Row row, int column, Resource resource) =>
        CellText.Unquote(table.Header[column].Text).Equals(resource.Id, StringComparison.OrdinalIgnoreCase)
            ? row[column]
            : table[row, column];

    /// <summary>An amount in a resource's units. A part of a unit makes the resource count hundredths.</summary>
    public int Units(Resource resource, Quantity entry, bool isCapacity = false)
    {
        if (Numeral.IsUnlimited(entry.Cell))
        {
            if (!resource.InPercent && entry.Cell.Text.Contains('%'))
                CountInPercent(resource);
            return int.MaxValue;
        }

        var (value, unit) = reader.Numbers.Read(entry);
        var isBudget = resource.Kind == ResourceKind.Nonrenewable;
        if (isBudget ? unit.Per is not null : unit.Time is not null || unit.Currency is not null)
            return reader.Numbers.Misfit(entry);

        var hundredths = unit.IsPercent ? value : value * 100;
        var isShare = isCapacity && (unit.IsPercent || entry.Cell.Text == "0%");
        if (!resource.InPercent && (NumberReader.AsWhole(hundredths / 100) is null || isShare)
            && NumberReader.AsWhole(hundredths) is not null)
            CountInPercent(resource);
        return reader.Numbers.Whole(entry.Cell, resource.InPercent ? hundredths : hundredths / 100);
    }

    private void CountInPercent(Resource resource)
    {
        (resource.InPercent, resource.Capacity) = (true, Scaled(resource.Capacity));
        resource.UnitCost /= 100;
        foreach (var change in resource.CapacityChanges)
            change.Capacity = Scaled(change.Capacity);
        foreach (var mode in project.Activities.SelectMany(activity => activity.Modes))
        {
            if (mode.Demands.TryGetValue(resource.Id, out var units))
                mode.Demands[resource.Id] = Scaled(units);
        }

        static int Scaled(int units) => (int)Math.Clamp(100L * units, int.MinValue, int.MaxValue);
    }

    private static string Loose(string name) => CellText.Narrow(name).TrimEnd('.');

    private void ReadItem(string item, Cell cell, Mode mode)
    {
        var parts = !byName.ContainsKey(item) && Amount().Match(item) is { Success: true } match ? match.Groups : null;
        var name = CellText.Unquote(parts?["name"].Value ?? item);
        var isMaterial = parts?["label"].Success is true;
        if (!byName.TryGetValue(name, out var resource) && !byName.TryGetValue(Loose(name), out resource))
        {
            if (areListed)
            {
                var meant = Spelling.Nearest(name, byName.Keys);
                context.Remarks.Fault(
                    cell.Location,
                    $"There is no resource {Wording.Quote(name)}. List it with its capacity."
                    + (meant is null ? "" : $" Did you mean {Wording.Quote(meant)}?"));
                return;
            }

            resource = byName[name] = byName[Loose(name)] = ResourcesReader.Add(context, name, cell);
            (resource.Capacity, resource.Kind) = (int.MaxValue, isMaterial ? ResourceKind.Nonrenewable : default);
            context.Remarks.Note(cell.Location, $"{Wording.Quote(name)} has no limit, as no table gives its capacity.");
        }

        var amount = isMaterial && resource.Kind != ResourceKind.Nonrenewable
            ? $"{parts!["amount"]}{parts["label"]}"
            : parts?["amount"].Value ?? "1";
        var units = Units(resource, new Cell(cell.Location, amount));
        mode.Demands[resource.Id] =
            (int)Math.Min(int.MaxValue, (long)mode.Demands.GetValueOrDefault(resource.Id) + units);
    }

    // With no resources to name, such a column only says whom to ask.
    [GeneratedRegex("^(assigned( to)?|assignees?|who)$", RegexOptions.IgnoreCase)]
    private static partial Regex Assigned();

    [GeneratedRegex("""(?>"[^"]*"|\[[^\[\]]*\]|[^,;\n，；、])+""")]
    private static partial Regex Item();

    // labourer[200%], gravel[5 t], labourer (2), labourer x2, 2 x labourer.
    [GeneratedRegex(
        """
        ^((?<name>.+?)\s*\[(?<amount>[^\[\]\p{L}]*[\d%])(?<label>\s*\p{L}[^\[\]]*)?\]
        |(?<name>.+?)\s*\((?<amount>[\d.]+%?)\)
        |(?<name>.+?)(\s[x×]|\s?[×*:])\s*(?<amount>[\d.]+%?)
        |(?<amount>[\d.]+%?)(\s*[x×*])?\s(?<name>.+))$
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace | RegexOptions.NonBacktracking
        | RegexOptions.Singleline)]
    private static partial Regex Amount();
}
