using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>
/// Solves one project at many limits of one resource. A level is a number of whole units, so where the resource counts
/// hundredths, it is a hundred of those.
/// </summary>
internal sealed class ResourceSolver : CurveSolver
{
    /// <summary>Of the usual work, for finding out whether a level works at all.</summary>
    private const double ProbeEffort = 0.25;

    private readonly Project project;
    private readonly int resource;

    public ResourceSolver(
        Solver solver, Project project, int resource, SolveOptions options, CancellationToken cancellation)
        : base(solver, Unlimited(project, resource), options, cancellation)
    {
        (this.project, this.resource) = (project, resource);
        Unit = project.Resources[resource].UnitSign == "%" ? 100 : 1;
        RememberBaseline();
    }

    /// <summary>How much of the resource a level is.</summary>
    public int Unit { get; }

    /// <summary>
    /// A limit takes the place of a resource's highest capacity. A lower one, as over a holiday, stays as it is unless
    /// the limit is lower still.
    /// </summary>
    public static int Limited(int capacity, int highest, int limit) =>
        capacity == highest ? limit : Math.Min(capacity, limit);

    public static Project WithLimit(Project project, int resource, int limit)
    {
        var own = project.Resources[resource];
        var highest = LimitOf(own);
        var limited = own with
        {
            Capacity = Limited(own.Capacity, highest, limit),
            Changes = [.. own.Changes.Select(one => one with { Capacity = Limited(one.Capacity, highest, limit) })],
        };
        return project with { Resources = project.Resources.SetItem(resource, limited) };
    }

    public static int LimitOf(Resource resource) =>
        resource.Changes.Select(change => change.Capacity).Append(resource.Capacity).Max();

    /// <summary>The project with all of the resource that it could use.</summary>
    public static Project Unlimited(Project project, int resource) => WithLimit(project, resource, (int)Math.Min(
        project.Activities.Sum(activity => Needs(project, activity, resource).Max()), int.MaxValue));

    public int LimitAt(int level) => (int)Math.Min((long)level * Unit, int.MaxValue);

    public override int LevelOf(Schedule schedule) =>
        Levels(ResourceUse.Of(Open, schedule, showsPauses: true, CancellationToken.None)[resource].Peak);

    /// <summary>Bisects for the lowest level that works, once some schedule is known.</summary>
    /// <param name="share">Of the time that is left.</param>
    /// <param name="maxPoints">Where failures prove nothing, it looks no closer than the points will be.</param>
    /// <returns>A level below which it is proven that none works.</returns>
    public int FindLowEnd(double share, int maxPoints)
    {
        var needs = project.Activities.Select(activity => Needs(project, activity, resource).Min()).ToList();
        var proven = Levels(project.Resources[resource].IsRenewable ? needs.Max() : needs.Sum());
        var asked = Options with
        {
            Objective = Objective.Cost,
            Baseline = [],
            TargetGap = 1,
            Effort = Options.Effort * ProbeEffort,
            SkipsDiagnosis = true,
        };

        // What the work needs at the very least is often enough, so it is tried first.
        for (var (low, probe) = (proven, proven); IsWorthAProbe(low); probe = low + ((Lowest!.Value - low) / 2))
        {
            var result = Run(At(probe), asked, share / (1 + Math.Log2(Lowest!.Value - low)));
            low = result.Schedule is null ? probe + 1 : low;
            proven = result.Status == SolveStatus.Infeasible ? probe + 1 : proven;
        }

        return proven;

        bool IsWorthAProbe(int low) =>
            !IsStopped && Lowest - low > (low == proven ? 0 : (Cheapest - Lowest) / (2 * maxPoints));
    }

    protected override Project At(int level) => WithLimit(project, resource, LimitAt(level));

    /// <summary>What an activity takes of the resource in each mode that is open to it.</summary>
    private static IEnumerable<long> Needs(Project project, Activity activity, int resource) => activity.Modes
        .Where((_, m) => activity.MayTake(m))
        .Select(mode => mode.Duration == 0 && project.Resources[resource].IsRenewable
            ? 0L
            : mode.Demands.FirstOrDefault(demand => demand.Resource == resource).Amount)
        .DefaultIfEmpty();

    private int Levels(long amount) => (int)Math.Min((amount + Unit - 1) / Unit, int.MaxValue);
}
