using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>
/// Solves one project for many deadlines. Costs here are direct: they leave out what the finish alone decides.
/// </summary>
internal sealed class DeadlineSolver : CurveSolver
{
    // The project with what its finish costs, if that is anything.
    private readonly Project? priced;
    private readonly bool isFreeToShift;

    public DeadlineSolver(Solver solver, Instance instance, SolveOptions options, CancellationToken cancellation)
        : base(solver, Direct(instance), options, cancellation)
    {
        priced = instance.HandoverCost.IsFree ? null : instance.Project with { Deadline = null };
        isFreeToShift = instance.Allows(Shortcuts.FreeShift | Features.HandoverCost);
        RememberBaseline();
    }

    /// <summary>The finish with the lowest total cost, if a later one has a price.</summary>
    public int? SolveForTotal(double share) => priced is not null &&
        Run(priced, Options with { Objective = Objective.Cost }, share).Schedule is { } best
            ? best.Finish(Open)
            : null;

    public override int LevelOf(Schedule schedule) => schedule.Finish(Open) - (isFreeToShift ? schedule.Start() : 0);

    protected override Project At(int level) => Open with { Deadline = level };

    protected override Schedule Fit(Schedule schedule, int level) =>
        isFreeToShift ? schedule.Shifted(level - schedule.Finish(Open)) : schedule;

    private static Project Direct(Instance instance) => instance.Project with
    {
        Deadline = null,
        Overhead = 0,
        Due = null,
        IsPlacedEarly = instance.Project.IsPlacedEarly || !instance.HandoverCost.IsFree,
    };
}
