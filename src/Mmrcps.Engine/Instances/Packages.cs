using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>Which activities each package covers, whichever of their modes are still open.</summary>
internal sealed class Packages
{
    public const int None = -1;

    public Packages(Project project)
    {
        Count = project.Packages.Length;
        OfActivity = new(Count == 0 ? 0 : project.Activities.Length, (j, row) =>
            row.AddRange(project.Activities[j].Modes.Select(mode => mode.Package).OfType<int>().Distinct()));
        var members = Enumerable.Range(0, OfActivity.Count)
            .SelectMany(j => OfActivity[j].ToArray(), (j, package) => (j, package)).ToLookup(x => x.package, x => x.j);
        Members = new(Count, (package, row) => row.AddRange(members[package]));
    }

    public int Count { get; }

    /// <summary>By package, its activities.</summary>
    public Rows<int> Members { get; }

    private Rows<int> OfActivity { get; }

    /// <summary>The packages that an activity has a mode of.</summary>
    public ReadOnlySpan<int> Of(int activity) => Count == 0 ? [] : OfActivity[activity];
}
