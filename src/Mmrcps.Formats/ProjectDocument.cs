using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>A project as a file states it, not yet validated.</summary>
internal sealed class ProjectDocument(Project project, IReadOnlyList<Remark> notes, Func<string[], Location> locate)
{
    public Project Project { get; } = project;

    /// <summary>What was left out or assumed. Show them all.</summary>
    public IReadOnlyList<Remark> Notes { get; } = notes;

    /// <summary>
    /// Where the file gives a field such as <c>project.activities[3].modes[0].fixed_cost</c>, or else the nearest
    /// thing around it. For a path outside the project it is the default.
    /// </summary>
    public Location Locate(string faultPath) =>
        FieldPath.Split(faultPath) is ["project", .. var steps] ? locate(steps) : default;
}
