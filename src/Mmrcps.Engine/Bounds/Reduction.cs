using System.Collections.Immutable;

namespace Mmrcps.Engine.Bounds;

/// <summary>The modes and times among which some best schedule lies, or a proof that there is no schedule.</summary>
internal sealed class Reduction
{
    /// <summary>Each round is linear, and later ones seldom find anything.</summary>
    private const int MaxRounds = 4;

    private readonly ModeSets modes;
    private readonly Windows windows;

    private Reduction(Project project)
    {
        Project = project;
        Supplies = ImmutableArray.CreateRange(project.Resources, resource => new Supply(resource));
        modes = new ModeSets(project);
        windows = new Windows(project, modes, Supplies);
        Cause = Capacities.DropOversized(project, modes, Supplies) ?? Narrow();
    }

    public Project Project { get; }

    /// <summary>Set if there is no schedule. Modes and times then mean nothing.</summary>
    public Cause? Cause { get; }

    /// <summary>For each activity, the positions of the modes worth keeping, in rising order.</summary>
    public ImmutableArray<ImmutableArray<int>> Modes { get; private set; }

    /// <summary>No valid schedule starts the activity sooner, in any mode.</summary>
    public ReadOnlySpan<int> EarliestStart => windows.EarliestStart;

    public ReadOnlySpan<int> EarliestFinish => windows.EarliestFinish;

    /// <summary>Counted back from the deadline, or from <see cref="Project.Horizon"/> if there is none.</summary>
    public ReadOnlySpan<int> LatestFinish => windows.LatestFinish;

    public ImmutableArray<Supply> Supplies { get; }

    /// <summary>A mode that <paramref name="keep"/> names is dropped only if no valid schedule can use it.</summary>
    public static Reduction Of(Project project, Objective objective, ImmutableArray<Assignment?> keep = default)
    {
        var reduction = new Reduction(project);
        if (reduction.Cause is null)
        {
            Dominance.Drop(project, objective, reduction.modes, keep);
        }

        reduction.Modes = reduction.modes.ToImmutable();
        return reduction;
    }

    /// <summary>Whether cheap reasoning proves that the project has no schedule.</summary>
    public static bool Refutes(Project project) => new Reduction(project).Cause is not null;

    private Cause? Narrow()
    {
        for (var round = 0; round < MaxRounds; round++)
        {
            var before = modes.Count;
            var needs = Need.ByResource(Project, modes);
            var cause = Capacities.Overspend(Project, needs)
                ?? PartnerCap.Exceeded(Project, modes)
                ?? windows.Narrow()
                ?? Overload.Find(Project, needs, windows, Supplies)
                ?? Capacities.DropUnaffordable(Project, modes, needs)
                ?? PartnerCap.DropOutsiders(Project, modes);
            if (cause is not null)
            {
                // A later round's figures leave out modes that a planner can see, so they would not add up.
                return round == 0 ? cause : Constraints.Conflict(Project);
            }

            if (modes.Count == before)
            {
                break;
            }
        }

        return null;
    }
}
