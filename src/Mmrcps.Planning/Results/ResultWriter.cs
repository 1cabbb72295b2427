using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Results;

/// <summary>Turns the engine's results, which know only positions and periods, into the contract's.</summary>
internal sealed record ResultWriter(Project Project, Objective Objective, Timeline Timeline, NamedBaseline? Baseline)
{
    public V1.SolveResult Write(SolveResult result)
    {
        var message = new V1.SolveResult
        {
            Status = result.Status switch
            {
                SolveStatus.Optimal => V1.SolveStatus.Optimal,
                SolveStatus.Feasible => V1.SolveStatus.Feasible,
                SolveStatus.Infeasible => V1.SolveStatus.Infeasible,
                _ => V1.SolveStatus.NotFound,
            },
            Schedule = result.Schedule is null
                ? null
                : ScheduleWriter.WriteWithResources(Project, result.Schedule, Timeline),
            Objective = Objective == Objective.Cost ? V1.Objective.Cost : V1.Objective.Makespan,
            Method = result.Method,
            Rule = result.Rule is { } rule ? StageWriter.Write(rule) : null,
            ElapsedSeconds = result.Elapsed.TotalSeconds,
            Cause = result.Cause is null ? null : new CauseWriter(Project, Timeline).Write(result.Cause),
        };
        if (result.LowerBound is { } bound)
        {
            message.LowerBound = bound;
        }

        if (GapOf(result) is { } gap)
        {
            message.Gap = gap;
        }

        if (!result.Notes.IsEmpty)
        {
            message.Notes.AddRange(result.Notes);
        }

        if (Baseline is not null && result.Schedule is not null)
        {
            message.Moves.AddRange(Baseline.Moves(Project, result.Schedule));
            message.Notes.AddRange(Baseline.IsUnrelated ? ["The baseline has none of this project's activities."] : []);
        }

        return message;
    }

    public V1.Improvement WriteImprovement(SolveResult result)
    {
        var message = new V1.Improvement
        {
            Schedule = ScheduleWriter.Write(Project, result.Schedule!, Timeline),
            Method = result.Method,
            ElapsedSeconds = result.Elapsed.TotalSeconds,
        };
        if (result.LowerBound is { } bound && GapOf(result) is { } gap)
        {
            (message.LowerBound, message.Gap) = (bound, gap);
        }

        return message;
    }

    // A bound can pass the value by rounding noise.
    private static double? GapOf(SolveResult result) => result.Gap is { } gap ? Math.Clamp(gap, 0, 1) : null;
}
