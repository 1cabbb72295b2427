using Mmrcps.Engine;
using Mmrcps.Engine.Confidence;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;

namespace Mmrcps.Planning;

/// <summary>A valid solve request, ready to run: the one path from the contract to the engine and back.</summary>
internal sealed class SolvePlan
{
    // The rules take a few milliseconds at most on this many modes and links.
    private const int InstantSize = 1_000;
    private static readonly V1.SolveOptions Defaults = new();
    private readonly Problem problem;
    private readonly bool sendsStages;
    private readonly bool sendsImprovements;

    private SolvePlan(V1.Project project, V1.SolveOptions options)
    {
        problem = Problem.Read(project, options, new());
        (sendsStages, sendsImprovements) = (!options.OmitStages, !options.OmitImprovements);
        IsRulesAlone = problem.Options.Method == Method.Rules && !problem.Project.IsUncertain;
    }

    /// <summary>Whether it is sure to end within a few milliseconds.</summary>
    public bool IsInstant => IsRulesAlone && problem.Size <= InstantSize && Requests.Expansion.IsSlight(Expansion);

    /// <summary>The threads that it can use.</summary>
    public int Threads => IsRulesAlone ? 1 : problem.Options.Threads;

    public TimeSpan? TimeLimit => problem.Options.TimeLimit;

    public int ActivityCount => problem.Project.Activities.Length;

    /// <inheritdoc cref="Requests.Expansion"/>
    public long Expansion => problem.Expansion;

    public bool SeeksCost => problem.Options.Objective == Objective.Cost;

    internal static Solver Solver { get; } = new(Exact.CpSat.Solve);

    private bool IsRulesAlone { get; }

    /// <inheritdoc cref="WarmUp"/>
    public static Task WarmUpAsync() => WarmUp.StartAsync(Solver);

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static SolvePlan From(V1.SolveRequest request) => new(request.Project, request.Options ?? Defaults);

    /// <summary>Solves on the calling thread. Cancelling returns the best so far.</summary>
    /// <param name="progress">Gets the stages and improvements, one at a time. It must not block.</param>
    /// <param name="limits">What the host allows.</param>
    /// <param name="cancellation">Stops the solve.</param>
    public V1.SolveResult Run(Action<V1.SolveResponse> progress, RunLimits limits, CancellationToken cancellation)
    {
        var (writer, stages) = (problem.Writer, new StageWriter(problem.Project));
        var observer = new SolveObserver
        {
            OnStage = sendsStages ? stage => progress(new() { Stage = stages.Write(stage) }) : null,
            OnImprovement = sendsImprovements
                ? best => progress(new() { Improvement = writer.WriteImprovement(best) })
                : null,
            OnMethod = limits.OnMethod,
        };
        using var grant = new Grant(problem.Options, limits, cancellation);
        var (solver, instance) = (new RiskSolver(grant.Solver), Solver.Compile(problem.Project, grant.Options));
        var result = writer.Write(solver.Solve(instance, grant.Options, observer, grant.Cancellation), instance);
        grant.AddNotes(result);
        return result;
    }
}
