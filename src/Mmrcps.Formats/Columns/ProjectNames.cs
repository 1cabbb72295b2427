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

