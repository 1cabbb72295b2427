using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning;

/// <summary>
/// Carries on a solve from the best schedule of an earlier run, if there was one, so that to the caller the runs read as
/// one: nothing gets worse, time adds up, and moves are counted from the caller's own baseline.
/// </summary>
internal sealed class Resumption(V1.SolveRequest asked, V1.Improvement? earlier)
{
    private const double LeastSeconds = 1;

    private readonly Lazy<Problem> _problem = new(() => Problem.Read(asked.Project, asked.Options ?? new(), new()));
    private V1.Schedule? _best;

    /// <summary>What to solve now. It always asks for improvements, since the next run would start from them.</summary>
    public V1.SolveRequest Request()
    {
        var options = asked.Options?.Clone() ?? new();
        options.OmitImprovements = false;
        if (earlier is not null)
        {
            options.OmitStages = true;
            if (_problem.Value.Options.Method != Method.Rules)
                options.Baseline = earlier.Schedule;
            if (options is { HasTimeLimitSeconds: true, TimeLimitSeconds: var limit })
                options.TimeLimitSeconds = Math.Max(limit - earlier.ElapsedSeconds, Math.Min(limit, LeastSeconds));
        }

        return new() { Project = asked.Project, Options = options };
    }

    /// <summary>The progress as the caller should see it, or null if it is no news.</summary>
    public V1.SolveResponse? Fresh(V1.SolveResponse progress)
    {
        if (progress.Improvement is not { } improvement)
            return progress;
        if (earlier is not null && !Beats(improvement.Schedule, earlier.Schedule))
            return null;

        improvement.ElapsedSeconds += earlier?.ElapsedSeconds ?? 0;
        _best = improvement.Schedule;
        return progress;
    }

    /// <summary>The result of a run that was cut short as one more improvement, if it is one.</summary>
    public V1.SolveResponse? AsProgress(V1.SolveResult result)
    {
        if (result.Schedule is null || (_best is not null && !Beats(result.Schedule, _best)))
            return null;

        var improvement = _problem.Value.Writer.WriteImprovement(ToEngine(result));
        return Fresh(new() { Improvement = improvement });
    }

    /// <summary>The result of all the runs together, given that of the last.</summary>
    public V1.SolveResult Conclude(V1.SolveResult result)
    {
        if (earlier is null)
            return result;
        if (result.Schedule is null || Beats(earlier.Schedule, result.Schedule))
            return ResultSoFar();

        var whole = _problem.Value.Writer.Write(ToEngine(result));
        whole.ElapsedSeconds += earlier.ElapsedSeconds;
        (whole.Method, whole.Rule) = Beats(result.Schedule, earlier.Schedule) ? (result.Method, result.Rule) : (earlier.Method, null);
        whole.Notes.AddRange(result.Notes);
        return whole;
    }

    /// <summary>The result if there is no further run.</summary>
    public V1.SolveResult ResultSoFar()
    {
        if (earlier is null)
        {
            var none = _problem.Value.Writer.Write(new SolveResult(SolveStatus.NotFound, ""));
            none.Cause = new() { Kind = V1.CauseKind.NearMiss, Message = "It was stopped before any schedule was found." };
            return none;
        }

        V1.SolveResult result = new() { Schedule = earlier.Schedule, Method = earlier.Method, ElapsedSeconds = earlier.ElapsedSeconds };
        if (earlier.HasLowerBound)
            result.LowerBound = earlier.LowerBound;
        return _problem.Value.Writer.Write(ToEngine(result));
    }

    private bool Beats(V1.Schedule schedule, V1.Schedule other) => ValueOf(schedule) < ValueOf(other);

    private double ValueOf(V1.Schedule schedule) =>
        _problem.Value.Options.Objective == Objective.Cost ? schedule.TotalCost : schedule.Finish;

    private SolveResult ToEngine(V1.SolveResult result)
    {
        var assignments = _problem.Value.Project.Activities.Zip(
            result.Schedule.Activities,
            (activity, row) => new Assignment(activity.Modes.Index().First(mode => mode.Item.Id == row.ModeId).Index, row.Start));
        return new(result.Status == V1.SolveStatus.Optimal ? SolveStatus.Optimal : SolveStatus.Feasible, result.Method)
        {
            Schedule = new([.. assignments]),
            Value = ValueOf(result.Schedule),
            LowerBound = result.HasLowerBound ? result.LowerBound : null,
            Elapsed = TimeSpan.FromSeconds(result.ElapsedSeconds),
        };
    }
}
