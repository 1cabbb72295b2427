using Mmrcps.Engine.Confidence;
using Mmrcps.Planning.Results;
using Mmrcps.V1;

namespace Mmrcps.Planning;

/// <summary>
/// Carries on a solve from the best schedule of an earlier run, if there was one, so that to the caller the runs read
/// as one: nothing gets worse, time adds up, and moves are counted from the caller's own baseline.
/// </summary>
/// <param name="asked">The caller's request.</param>
/// <param name="earlier">The best schedule of the earlier runs.</param>
/// <param name="secondsSpent">How long they ran for, as far as that is known.</param>
/// <param name="cancellation">Stops the reading of the request, for a caller that will then want no result.</param>
internal sealed class Resumption(
    SolveRequest asked, Improvement? earlier, double secondsSpent = 0, CancellationToken cancellation = default)
{
    private const double LeastSeconds = 1;

    private readonly Lazy<Problem> problem =
        new(() => Problem.Read(asked.Project, asked.Options ?? new(), new(cancellation)));

    private Schedule? best;

    public double SecondsSpent { get; } = Math.Max(secondsSpent, earlier?.ElapsedSeconds ?? 0);

    /// <summary>What is left of a time limit. A run always gets a moment, so that it has something to return.</summary>
    public static double SecondsLeft(double limit, double spent) =>
        Math.Max(limit - spent, Math.Min(limit, LeastSeconds));

    /// <summary>The engine's form of a schedule that was written for this problem.</summary>
    public static Engine.Schedule Read(Problem problem, Schedule schedule) => problem.Nodes.Extend(new Engine.Schedule(
    [
        .. problem.Project.Activities.Zip(schedule.Activities, (activity, row) => new Engine.Assignment(
            activity.Modes.TakeWhile(mode => mode.Id != row.ModeId).Count(), row.HasResume ? row.Resume : row.Start)),
    ]));

    /// <summary>What to solve now. It always asks for improvements, since the next run would start from them.</summary>
    public SolveRequest Request()
    {
        var options = asked.Options?.Clone() ?? new();
        options.OmitImprovements = false;
        if (options.HasTimeLimitSeconds)
            options.TimeLimitSeconds = SecondsLeft(options.TimeLimitSeconds, SecondsSpent);
        if (earlier is not null && options is { Rule: null, Method: not Method.Rules })
            options.Baseline = earlier.Schedule;

        // A rule's stages come before the first schedule, and a replay has to wait for the result of all the runs.
        options.OmitStages |= earlier is not null || options.ReplayStages;
        return new() { Project = asked.Project, Options = options };
    }

    /// <summary>The progress as the caller should see it, or null if it is no news.</summary>
    public SolveResponse? Fresh(SolveResponse progress)
    {
        if (progress.Improvement is not { } improvement)
            return progress;
        if (earlier is not null && !Beats(improvement.Schedule, earlier.Schedule))
            return null;

        improvement.ElapsedSeconds += SecondsSpent;
        best = improvement.Schedule;
        return progress;
    }

    /// <summary>Turns the result of a run that was cut short into one more improvement, if it is better.</summary>
    public SolveResponse? AsProgress(SolveResult result) =>
        IsAcceptable(result) && (best is null || Beats(result.Schedule, best))
            ? Fresh(new() { Improvement = AsImprovement(result) })
            : null;

    /// <summary>The result of all the runs together, given that of the last.</summary>
    public SolveResult Conclude(SolveResult result)
    {
        var whole = result;
        if (earlier is not null)
        {
            var isNoWorse = IsAcceptable(result) && !Beats(earlier.Schedule, result.Schedule);
            whole = isNoWorse ? Restate(result, earlier) : ResultFrom(earlier);
        }

        whole.ElapsedSeconds = SecondsSpent + result.ElapsedSeconds;
        return whole;
    }

    /// <summary>The stages of a concluded result, if the caller asked for a replay.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IEnumerable<Stage> Replay(SolveResult whole, CancellationToken stop)
    {
        if (asked.Options is not { ReplayStages: true, OmitStages: false } || whole.Schedule is null)
            yield break;

        stop.ThrowIfCancellationRequested();
        var (project, schedule) = (problem.Value.Project, Read(problem.Value, whole.Schedule));
        var writer = new StageWriter(problem.Value.Nodes);
        foreach (var stage in Engine.Rules.Replay.Of(new(project, cancellation: stop), schedule))
        {
            stop.ThrowIfCancellationRequested();
            yield return writer.Write(stage, whole.Method);
        }
    }

    /// <summary>The result if there is no further run.</summary>
    public SolveResult ResultSoFar() => earlier is null
        ? problem.Value.Writer.Write(
            new(Engine.Solving.SolveStatus.NotFound, "") { Cause = new(Engine.CauseKind.NearMiss) })
        : ResultFrom(earlier);

    /// <summary>
    /// Whether a result may replace an improvement. In a solve to a confidence every improvement is safe enough, but a
    /// result need not be.
    /// </summary>
    private static bool IsAcceptable(SolveResult result) =>
        result is { Schedule: not null, Risk: not { Safety.Reached: false } };

    private static Improvement AsImprovement(SolveResult result)
    {
        var improvement = new Improvement
        {
            Schedule = result.Schedule.Clone(),
            Method = result.Method,
            ElapsedSeconds = result.ElapsedSeconds,
        };
        improvement.Schedule.Resources.Clear();
        improvement.Schedule.Groups.Clear();
        foreach (var row in improvement.Schedule.Activities)
        {
            row.ClearFreeFloat();
            row.ClearTotalFloat();
            row.ClearDueFloat();
            row.Critical = false;
        }

        if (result.HasLowerBound)
            (improvement.LowerBound, improvement.Gap) = (result.LowerBound, result.Gap);
        return improvement;
    }

    /// <summary>
    /// The last run took the stored schedule as its baseline, so its moves are worked out again from the caller's own
    /// baseline.
    /// </summary>
    private SolveResult Restate(SolveResult result, Improvement stored)
    {
        var whole = ResultFrom(AsImprovement(result));
        (whole.Status, whole.Rule, whole.Risk) = (result.Status, result.Rule, result.Risk);
        whole.Notes.AddRange([.. result.Notes.Except(whole.Notes)]);
        if (result.Method == "baseline")
            whole.Method = stored.Method;
        return whole;
    }

    private SolveResult ResultFrom(Improvement found)
    {
        var (project, options) = (problem.Value.Project, problem.Value.Options);
        var schedule = Read(problem.Value, found.Schedule);
        return problem.Value.Writer.Write(new(Engine.Solving.SolveStatus.Feasible, found.Method)
        {
            // The solve is over, so there is time for only the fewest runs.
            Risk = project.IsUncertain
                ? RiskSolver.Measure(new(project), schedule, options, new(TimeProvider.System, TimeSpan.Zero, default))
                : null,
            Safety = options.Confidence is { } confidence ? new(confidence, IsReached: true, []) : null,
            Schedule = schedule,
            Value = ValueOf(found.Schedule) - problem.Value.Writer.Reported(0),
            LowerBound = found.HasLowerBound ? found.LowerBound - problem.Value.Writer.Reported(0) : null,
            Elapsed = TimeSpan.FromSeconds(Math.Max(found.ElapsedSeconds, SecondsSpent)),
        });
    }

    private bool Beats(Schedule schedule, Schedule other) => ValueOf(schedule) < ValueOf(other);

    private double ValueOf(Schedule schedule) =>
        problem.Value.Options.Objective == Engine.Objective.Cost ? schedule.TotalCost : schedule.Finish;
}
