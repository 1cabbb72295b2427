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

    public IEnumerable<string> Known => loose.Select(same => same.Key);

    public IEnumerable<string> this[string written] => ids.Contains(written) ? [written] : loose[written].Distinct();
}
