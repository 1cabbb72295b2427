using Mmrcps.Engine;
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
    private readonly Problem _problem;
    private readonly bool _sendsStages;
    private readonly bool _sendsImprovements;

    private SolvePlan(V1.Project project, V1.SolveOptions options)
    {
        _problem = Problem.Read(project, options, new());
        (_sendsStages, _sendsImprovements) = (!options.OmitStages, !options.OmitImprovements);
    }

    /// <summary>Whether it is sure to end within a few milliseconds.</summary>
    public bool IsInstant => _problem.Options.Method == Method.Rules && _problem.Size <= InstantSize;

    /// <summary>The threads that it can use.</summary>
    public int Threads => _problem.Options.Method == Method.Rules ? 1 : _problem.Options.Threads;

    public TimeSpan? TimeLimit => _problem.Options.TimeLimit;

    public int ActivityCount => _problem.Project.Activities.Length;

    public bool SeeksCost => _problem.Options.Objective == Objective.Cost;

    internal static Solver Solver { get; } = new(Exact.CpSat.Solve);

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static SolvePlan From(V1.SolveRequest request) => new(request.Project, request.Options ?? Defaults);

    /// <summary>Solves on the calling thread. Cancelling returns the best so far.</summary>
    /// <param name="progress">Gets the stages and improvements, one at a time. It must not block.</param>
    /// <param name="limits">What the host allows.</param>
    /// <param name="cancellation">Stops the solve.</param>
    public V1.SolveResult Run(Action<V1.SolveResponse> progress, RunLimits limits, CancellationToken cancellation)
    {
        var (writer, stages) = (_problem.Writer, new StageWriter(_problem.Project));
        var observer = new SolveObserver
        {
            OnStage = _sendsStages ? stage => progress(new() { Stage = stages.Write(stage) }) : null,
            OnImprovement = _sendsImprovements
                ? best => progress(new() { Improvement = writer.WriteImprovement(best) })
                : null,
            OnMethod = limits.OnMethod,
        };
        using var grant = new Grant(_problem.Options, limits, cancellation);
        var result = writer.Write(Solver.Solve(_problem.Project, grant.Options, observer, grant.Cancellation));
        grant.AddNotes(result);
        return result;
    }
}
