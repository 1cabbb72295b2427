using System.Diagnostics;
using Mmrcps.Engine;
using Mmrcps.Engine.Confidence;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Advice;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;

namespace Mmrcps.Planning;

/// <summary>A valid solve request, ready to run: the one path from the contract to the engine and back.</summary>
internal sealed class SolvePlan
{
    // The rules take a few milliseconds at most on this many modes and links.
    private const int InstantSize = 1_000;

    /// <summary>Reading a request and writing its result each come out of a time limit, up to this share.</summary>
    private const double MostShareOfEach = 0.25;

    /// <summary>
    /// The engine's last passes and the what-ifs have a cap, and take little longer above this many activities.
    /// </summary>
    private const int CappedWorkSize = 1_000;

    /// <summary>
    /// Even the fewest what-ifs place the whole project several times. Above this many activities that takes seconds.
    /// </summary>
    private const int LargestForQuickWhatIfs = 20_000, WhatIfPasses = 3;

    /// <summary>
    /// The time for one activity in each of three steps: the last passes, the what-ifs and writing the result.
    /// </summary>
    private static readonly TimeSpan WritingTime = TimeSpan.FromMicroseconds(20);

    private static readonly V1.SolveOptions Defaults = new();
    private readonly Problem problem;
    private readonly TimeSpan? unimprovedLimit;
    private readonly bool sendsStages;
    private readonly bool sendsImprovements;
    private readonly bool replaysStages;
    private readonly bool hasNoRules;
    private readonly TimeSpan readingTime;

    private SolvePlan(V1.Project project, V1.SolveOptions options, CancellationToken cancellation)
    {
        var (began, faults) = (Stopwatch.GetTimestamp(), new FaultList(cancellation));
        unimprovedLimit = OptionsReader.ReadUnimprovedLimit(options, faults);
        problem = Problem.Read(project, options, faults);
        (sendsStages, sendsImprovements) = (!options.OmitStages, !options.OmitImprovements);
        IsRulesAlone = problem.Options.Method == Method.Rules && !problem.Project.IsUncertain;
        hasNoRules = problem.Project.HasMaxLags && problem.Options.Method == Method.Auto && !options.ReplayStages;
        replaysStages = options.ReplayStages || hasNoRules;
        readingTime = Stopwatch.GetElapsedTime(began);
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

    private TimeSpan TimeToWrite => WritingTime * (ActivityCount + (2 * Math.Min(ActivityCount, CappedWorkSize)));

    private TimeSpan TimeForWhatIfs =>
        ActivityCount > LargestForQuickWhatIfs && problem.Writer.AdviceDepth == AdviceDepth.WhatIf
            ? WritingTime * WhatIfPasses * ActivityCount
            : TimeSpan.Zero;

    /// <summary>The least time limit of which a share is kept for the what-ifs.</summary>
    private TimeSpan LimitForWhatIfs => (TimeToWrite + TimeForWhatIfs) / MostShareOfEach;

    /// <inheritdoc cref="WarmUp"/>
    public static Task WarmUpAsync() => WarmUp.StartAsync(Solver);

    /// <inheritdoc cref="Rehearsal"/>
    public static void Rehearse(bool hasCalendars) => Rehearsal.Run(Solver, hasCalendars);

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static SolvePlan From(V1.SolveRequest request, CancellationToken cancellation = default) =>
        new(request.Project, request.Options ?? Defaults, cancellation);

    /// <summary>Solves on the calling thread. Cancelling returns the best so far.</summary>
    /// <param name="progress">Gets the stages and improvements, one at a time. It must not block.</param>
    /// <param name="limits">What the host allows.</param>
    /// <param name="cancellation">Stops the solve.</param>
    public V1.SolveResult Run(Action<V1.SolveResponse> progress, RunLimits limits, CancellationToken cancellation)
    {
        var began = limits.Time.GetTimestamp();
        using var grant = new Grant(problem.Options, limits, cancellation);
        var instance = Solver.Compile(problem.Project, grant.Options, grant.Cancellation);
        var compiling = limits.Time.GetElapsedTime(began);
        var options = grant.Options with { TimeLimit = SearchTime(grant.Options.TimeLimit, compiling) };
        var (writer, stages) = (problem.Writer, new StageWriter(problem.Nodes));
        var observer = new SolveObserver
        {
            OnStage = sendsStages && !replaysStages ? stage => progress(new() { Stage = stages.Write(stage) }) : null,
            OnImprovement = sendsImprovements
                ? best => progress(new() { Improvement = writer.WriteImprovement(best with { Elapsed = Elapsed() }) })
                : null,
            OnMethod = limits.OnMethod,
        };
        var rounds = unimprovedLimit is { } limit && options.Method != Method.Rules
            ? new Rounds(limit, limits.Time, observer)
            : null;
        var found = rounds?.Run(options, Solve, grant.Cancellation) ?? Solve(options, observer);
        if (sendsStages && replaysStages && found.Schedule is { } schedule)
        {
            foreach (var stage in Replay.Of(instance!, schedule).TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                progress(new() { Stage = stages.Write(stage, found.Method) });
            }
        }

        var skipsWhatIfs = TimeForWhatIfs > TimeSpan.Zero && grant.Options.TimeLimit < LimitForWhatIfs &&
            Elapsed() + TimeToWrite + TimeForWhatIfs > grant.Options.TimeLimit;
        var timed = writer with
        {
            AdviceDepth = skipsWhatIfs ? AdviceDepth.Decisions : writer.AdviceDepth,
            IsTimeUp = () => Elapsed() >= grant.Options.TimeLimit,
        };
        var result = timed.Write(found, instance, limits.Unwanted);
        if (skipsWhatIfs && result.Schedule is not null)
        {
            result.Notes.Add(
                "Time ran out before the driving path, what to shorten, each decision's worth, doing nothing and " +
                "weak logic were worked out. " +
                $"For those, allow {Math.Ceiling(LimitForWhatIfs.TotalSeconds)} s or more.");
        }

        grant.AddNotes(result, endedByItself: rounds?.HasGivenUp ?? false);
        result.Notes.AddRange(sendsStages && hasNoRules ? [stages.NoteOnMaxLags] : stages.NotesOn(result));
        result.ElapsedSeconds = Elapsed().TotalSeconds;
        return result;

        TimeSpan Elapsed() => readingTime + limits.Time.GetElapsedTime(began);

        SolveResult Solve(SolveOptions asked, SolveObserver listener) => instance is null
            ? SolveResult.NoAttempt(asked)
            : new RiskSolver(grant.Solver).Solve(instance, asked, listener, grant.Cancellation);
    }

    /// <summary>What a time limit leaves for the search, between reading the request and writing the result.</summary>
    private TimeSpan? SearchTime(TimeSpan? limit, TimeSpan compiling)
    {
        if (limit is not { } whole)
        {
            return null;
        }

        var most = whole * MostShareOfEach;
        var writing = TimeToWrite + (whole < LimitForWhatIfs ? TimeSpan.Zero : TimeForWhatIfs);
        var left = whole - compiling - new[] { readingTime, most }.Min() - new[] { writing, most }.Min();
        return TimeSpan.FromTicks(Math.Max(1, left.Ticks));
    }
}
