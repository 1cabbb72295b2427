using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>Reads amounts of resources: capacities, and demands in columns of their own or in lists of names.</summary>
internal sealed partial class DemandReader(Project project, CellReader reader)
{
    private readonly Dictionary<string, Resource> byId = [];
    private readonly Dictionary<string, Resource> byName = new(StringComparer.OrdinalIgnoreCase);

    // Whether a table gives the resources. If none does, a list may name new ones.
    private bool areListed;

    public Resource Add(string id, Cell source)
    {
        if (project.Resources.Count == FileLimits.Columns)
        {
            throw reader.Remarks.PastLimit(source.Location, FileLimits.Columns, "resources");
        }

        project.Resources.Add(new Resource { Id = id });
        return project.Resources[^1];
    }

    /// <summary>Learns the resources that demands may name, once their tables have been read.</summary>
    public void Learn()
    {
        areListed = project.Resources.Count > 0;
        foreach (var resource in project.Resources.Where(resource => byId.TryAdd(resource.Id, resource)))
            byName.TryAdd(resource.Id, resource);
        foreach (var resource in project.Resources)
            byName.TryAdd(resource.Name, resource);
    }

    /// <summary>Gives a demand to a mode or a partner that is in the project already.</summary>
    public void Read(IDictionary<string, int> demands, string resourceId, Quantity entry) =>
        demands[resourceId] = Units(byId[resourceId], entry);

    public void ReadList(Mode mode, Cell list)
    {
        var items = byName.ContainsKey(reader.Text(list))
            ? [list.Text]
            : Item().Matches(list.Text).Select(m => m.Value);
        foreach (var item in items.Select(CellText.Trim).Where(item => item != ""))
            ReadItem(item, list, mode);
    }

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
            return reader.Numbers.WrongUnit(entry);

        var hundredths = unit.IsPercent ? value : value * 100;
        var isShare = isCapacity && (unit.IsPercent || entry.Cell.Text == "0%");
        if (!resource.InPercent && (NumberReader.AsWhole(hundredths / 100) is null || isShare)
            && NumberReader.AsWhole(hundredths) is not null)
            CountInPercent(resource);
        return reader.Numbers.Whole(entry.Cell, resource.InPercent ? hundredths : hundredths / 100);
    }

    private void CountInPercent(Resource resource)
    {
        resource.InPercent = true;
        resource.Capacity = Scaled(resource.Capacity);
        resource.OnSite = Scaled(resource.OnSite);
        resource.UnitCost /= 100;
        resource.MobilisationCost /= 100;
        resource.IdleCost /= 100;
        foreach (var change in resource.CapacityChanges)
            change.Capacity = Scaled(change.Capacity);
        var modes = project.Activities.SelectMany(activity => activity.Modes);
        foreach (var demands in modes.Select(mode => mode.Demands).Concat(project.Partners.Select(one => one.Demands)))
        {
            if (demands.TryGetValue(resource.Id, out var units))
                demands[resource.Id] = Scaled(units);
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
                var hint = Spelling.Hint(name, byName.Keys);
                reader.Remarks.Fault(
                    cell.Location, $"There is no resource {Wording.Quote(name)}. List it with its capacity.{hint}");
                return;
            }

            resource = byName[name] = byName[Loose(name)] = Add(name, cell);
            resource.Capacity = int.MaxValue;
            resource.Kind = isMaterial ? ResourceKind.Nonrenewable : default;
            reader.Remarks.Note(cell.Location, $"{Wording.Quote(name)} has no limit, as no table gives its capacity.");
        }

        var amount = isMaterial && resource.Kind != ResourceKind.Nonrenewable
            ? $"{parts!["amount"]}{parts["label"]}"
            : parts?["amount"].Value ?? "1";
        var units = Units(resource, new Cell(cell.Location, amount));
        mode.Demands[resource.Id] =
            (int)Math.Min(int.MaxValue, (long)mode.Demands.GetValueOrDefault(resource.Id) + units);
    }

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
