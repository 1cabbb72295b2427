using Mmrcps.V1;

namespace Mmrcps.Formats.Documents;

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

    /// <summary>
    /// Joins the faults that reading found to those that validating found, in the order of the file. A field that
    /// could not be read is not blamed again for being empty.
    /// </summary>
    public IEnumerable<Remark> Merge(IReadOnlyList<Remark> read, IEnumerable<(string Path, string Message)> validated)
    {
        var known = read.Select(fault => fault.Path).ToHashSet();
        var located = validated.Where(fault => !known.Contains(fault.Path))
            .Select(fault => new Remark(Locate(fault.Path), fault.Path, fault.Message));
        return read.Concat(located)
            .OrderBy(fault => (fault.Location.Sheet, fault.Location.Line, fault.Location.Column));
    }
}
