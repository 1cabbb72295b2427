using Mmrcps.Formats.Cells;

namespace Mmrcps.Formats.Columns;

/// <summary>Finds things by id, or else by name in any letter case. A name means all that have it.</summary>
internal sealed class NameIndex((string Id, string Name)[] things)
{
    private readonly HashSet<string> ids = [.. things.Select(thing => thing.Id)];

    private readonly ILookup<string, string> loose = things
        .SelectMany(thing => new[] { (Text: thing.Id, thing.Id), (Text: thing.Name.Trim(), thing.Id) })
        .Where(entry => entry.Text != "")
        .ToLookup(entry => entry.Text, entry => entry.Id, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> this[string written] => ids.Contains(written) ? [written] : loose[written].Distinct();

    /// <summary>The things that a cell lists. One that the project lacks is a fault.</summary>
    public List<string> Find(Cell cell, string noun, SheetContext context)
    {
        var whole = context.Reader.Id(cell);
        var items = LinkText.Split(cell.Text).ConvertAll(CellText.Unquote);
        if (items.Find(item => !this[item].Any()) is not { } unknown)
            return [.. items.SelectMany(item => this[item])];

        // A name may have a comma in it.
        if (!this[whole].Any())
            context.ReportUnknown(cell, noun, unknown, loose.Select(same => same.Key));
        return [.. this[whole]];
    }
}
