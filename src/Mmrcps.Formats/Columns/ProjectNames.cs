using Mmrcps.Formats.Cells;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>What a cell may call the parts of a project.</summary>
internal sealed class ProjectNames(Project project)
{
    public NameIndex Activities => field ??= new([.. project.Activities.Select(one => (one.Id, one.Name))]);

    public NameIndex Groups => field ??= new([.. project.Groups.Select(one => (one.Id, one.Name))]);

    public NameIndex Resources => field ??= new([.. project.Resources.Select(one => (one.Id, one.Name))]);

    /// <summary>The activities' codes by their values, in any letter case.</summary>
    public ILookup<string, KeyValuePair<string, string>> Codes => field ??= project.Activities
        .SelectMany(activity => activity.Codes).Distinct()
        .ToLookup(code => code.Value, StringComparer.OrdinalIgnoreCase);
}

/// <summary>Finds things by id, or else by name in any letter case. A name means all that have it.</summary>
internal sealed class NameIndex((string Id, string Name)[] things)
{
    private readonly HashSet<string> ids = [.. things.Select(thing => thing.Id)];

    private readonly ILookup<string, string> loose = things
        .SelectMany(thing => new[] { (Text: thing.Id, thing.Id), (Text: thing.Name.Trim(), thing.Id) })
        .Where(entry => entry.Text != "")
        .ToLookup(entry => entry.Text, entry => entry.Id, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> this[string written] => ids.Contains(written) ? [written] : loose[written].Distinct();

    public static string Hint(string written, IEnumerable<string> known) =>
        Spelling.Nearest(written, known) is { } meant ? $" Did you mean {Wording.Quote(meant)}?" : "";

    /// <summary>The things that a cell lists. One that the project lacks is a fault.</summary>
    public List<string> Find(Cell cell, string noun, SheetContext context)
    {
        var whole = context.Reader.Id(cell);
        var items = LinkText.Split(cell.Text).ConvertAll(CellText.Unquote);
        if (items.Find(item => !this[item].Any()) is not { } unknown)
            return [.. items.SelectMany(item => this[item])];

        // A name may have a comma in it.
        if (!this[whole].Any())
        {
            var hint = context.Remarks.HasFaults ? "" : Hint(unknown, loose.Select(same => same.Key));
            context.Remarks.Fault(cell.Location, $"The project has no {noun} {Wording.Quote(unknown)}.{hint}");
        }

        return [.. this[whole]];
    }
}
