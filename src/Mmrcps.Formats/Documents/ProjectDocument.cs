using Mmrcps.V1;

namespace Mmrcps.Formats.Documents;

/// <summary>A project as a file states it, not yet validated.</summary>
internal sealed class ProjectDocument(Project project, IReadOnlyList<Remark> notes, Func<string[], Location> locate)
{
    private ProjectDocument? choices;

    public Project Project { get; } = project;

    /// <summary>What was left out or assumed. Show them all.</summary>
    public IReadOnlyList<Remark> Notes { get; } = notes;

    /// <summary>What a period is, if the file says so and the project has no calendar to show it.</summary>
    public DurationUnit? Period { get; init; }

    /// <summary>Whether the file is JSON, in which a path is the best way to say where a fault is.</summary>
    public bool HasPaths { get; init; }

    /// <summary>This file's project as a sheet of choices has added to it.</summary>
    public ProjectDocument With(ProjectDocument sheet) =>
        new(sheet.Project, [.. Notes, .. sheet.Notes.Select(note => note with { IsInChoices = true })], locate)
        {
            choices = sheet,
            Period = Period,
            HasPaths = HasPaths,
        };

    /// <summary>The same project, with more to say about it.</summary>
    public ProjectDocument With(IEnumerable<Remark> more) =>
        new(Project, [.. Notes, .. more], locate) { choices = choices, Period = Period, HasPaths = HasPaths };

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
        var located = new RemarkList();
        foreach (var (path, message) in validated.Where(fault => !known.Contains(fault.Path)))
        {
            var subject = FieldPath.Split(path) is ["project", .. var steps] ? FaultSubject.Of(Project, steps) : null;
            located.Add(choices?.Locate(path) is { Line: > 0 } added
                ? new Remark(added, path, message) { IsInChoices = true, Subject = subject }
                : new Remark(Locate(path), path, message) { Subject = HasPaths ? null : subject });
        }

        return read.Concat(located.InFileOrder())
            .OrderBy(fault => (fault.IsInChoices, fault.Location.Sheet, fault.Location.Line, fault.Location.Column));
    }
}
