using Mmrcps.Engine.Confidence;
using Mmrcps.V1;

namespace Mmrcps.Planning;

/// <summary>
/// Carries on a solve from the best schedule of an earlier run, if there was one, so that to the caller the runs read
/// as one: nothing gets worse, time adds up, and moves are counted from the caller's own baseline.
/// </summary>
internal sealed class Resumption(SolveRequest asked, Improvement? earlier)
{
    private const double LeastSeconds = 1;

    private readonly Lazy<Problem> problem = new(() => Problem.Read(asked.Project, asked.Options ?? new(), new()));
    private Schedule? best;

    /// <summary>What to solve now. It always asks for improvements, since the next run would start from them.</summary>
    public SolveRequest Request()
    {
        var options = asked.Options?.Clone() ?? new();
        options.OmitImprovements = false;
        if (earlier is not null)
        {
            options.OmitStages = true;
            if (options is { Rule: null, Method: not Method.Rules })
                options.Baseline = earlier.Schedule;
            if (options is { HasTimeLimitSeconds: true, TimeLimitSeconds: var limit })
                options.TimeLimitSeconds = Math.Max(limit - earlier.ElapsedSeconds, Math.Min(limit, LeastSeconds));
        }

        return new() { Project = asked.Project, Options = options };
    }

    /// <summary>The progress as the caller should see it, or null if it is no news.</summary>
    public SolveResponse? Fresh(SolveResponse progress)
    {
        if (progress.Improvement is not { } improvement)
            return progress;
        if (earlier is not null && !Beats(improvement.Schedule, earlier.Schedule))
            return null;

        improvement.ElapsedSeconds += earlier?.ElapsedSeconds ?? 0;
        best = improvement.Schedule;
        return progress;
    }

    /// <summary>The result of a run that was cut short as one more improvement, if it is one.</summary>
    public SolveResponse? AsProgress(SolveResult result) =>
        Serves(result) && (best is null || Beats(result.Schedule, best))
            ? Fresh(new() { Improvement = AsImprovement(result) })
            : null;

    /// <summary>The result of all the runs together, given that of the last.</summary>
    public SolveResult Conclude(SolveResult result)
    {
        if (earlier is null)
            return result;
        if (!Serves(result) || Beats(earlier.Schedule, result.Schedule))
            return ResultSoFar();

        var whole = ResultFrom(AsImprovement(result));
        (whole.Status, whole.Rule, whole.Risk) = (result.Status, result.Rule, result.Risk);
        whole.ElapsedSeconds += earlier.ElapsedSeconds;
        whole.Notes.AddRange([.. result.Notes.Except(whole.Notes)]);
        if (result.Method == "baseline")
            whole.Method = earlier.Method;
        return whole;
    }

    /// <summary>The result if there is no further run.</summary>
    public SolveResult ResultSoFar() => earlier is null
        ? problem.Value.Writer.Write(
            new(Engine.Solving.SolveStatus.NotFound, "") { Cause = new(Engine.CauseKind.NearMiss) })
        : ResultFrom(earlier);

    /// <summary>Every improvement on the way to a confidence is safe enough, but a result need not be.</summary>
    private static bool Serves(SolveResult result) =>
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
            row.Critical = false;
        }

        if (result.HasLowerBound)
            (improvement.LowerBound, improvement.Gap) = (result.LowerBound, result.Gap);
        return improvement;
    }

    private SolveResult ResultFrom(Improvement found)
    {
        var assignments = problem.Value.Project.Activities.Zip(found.Schedule.Activities, (activity, row) =>
            new Engine.Assignment(activity.Modes.TakeWhile(mode => mode.Id != row.ModeId).Count(), row.HasResume
                ? row.Resume : row.Start));
        var (project, options) = (problem.Value.Project, problem.Value.Options);
        var schedule = new Engine.Schedule([.. assignments]);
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
            Elapsed = TimeSpan.FromSeconds(found.ElapsedSeconds),
        });
    }

    private bool Beats(Schedule schedule, Schedule other) => ValueOf(schedule) < ValueOf(other);

    private double ValueOf(Schedule schedule) =>
        problem.Value.Options.Objective == Engine.Objective.Cost ? schedule.TotalCost : schedule.Finish;
}
