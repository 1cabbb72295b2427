using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Advice;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Results;

/// <summary>Turns the engine's results, which know only positions and periods, into the contract's.</summary>
internal sealed record ResultWriter(ScheduleWriter Schedules, Objective Objective, NamedBaseline? Baseline)
{
    /// <summary>Whether to say what early placement would gain. It is set if the project states no placement.</summary>
    public bool NotesPlacement { get; init; }

    public AdviceDepth AdviceDepth { get; init; }

    /// <summary>Says when the time limit has passed, so that only the first few what-ifs are asked.</summary>
    public Func<bool>? IsTimeUp { get; init; }

    public Timeline Timeline => Schedules.Status.Timeline;

    private Project Project => Schedules.Project;

    /// <param name="result">What the engine found.</param>
    /// <param name="solved">Saves compiling the project again, if it is of the same project.</param>
    /// <param name="cancellation">Stops the writing, with an <see cref="OperationCanceledException"/>.</param>
    public V1.SolveResult Write(SolveResult result, Instance? solved = null, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        result = Schedules.Nodes.Strip(result, Objective);
        var causes = new CauseWriter(Project, Timeline) { IsShortening = Schedules.Statement.CostsAreDays };
        var message = new V1.SolveResult
        {
            Status = result.Status switch
            {
                SolveStatus.Optimal => V1.SolveStatus.Optimal,
                SolveStatus.Feasible => V1.SolveStatus.Feasible,
                SolveStatus.Infeasible => V1.SolveStatus.Infeasible,
                _ => V1.SolveStatus.NotFound,
            },
            Objective = Objective == Objective.Cost ? V1.Objective.Cost : V1.Objective.Makespan,
            Method = result.Method,
            Rule = result.Rule is { } rule ? StageWriter.Write(rule) : null,
            ElapsedSeconds = result.Elapsed.TotalSeconds,
            Cause = result.Cause is null ? null : causes.Write(result.Cause),
            PeriodsPerDay = Timeline.WorkADay,
            Notes = { result.Notes },
        };
        if (result.LowerBound is { } bound)
        {
            message.LowerBound = Reported(bound);
        }

        if (GapOf(result) is { } gap)
        {
            message.Gap = gap;
        }

        if (result.Risk is { } risk)
        {
            var risks = new RiskWriter(Project, Timeline, risk);
            message.Risk = risks.Write();
            message.Risk.Safety = result.Safety is { } safety ? risks.Write(safety, result.Value!.Value) : null;
            message.Notes.AddRange(risks.Remarks(result.Safety));
        }

        if (result.Schedule is { } schedule)
        {
            var project = Schedules.Nodes.Project;
            var instance =
                ReferenceEquals(solved?.Project, project) ? solved : new(project, cancellation: cancellation);
            AddSchedule(message, instance, schedule, cancellation);
            message.Proof = Proofs.Of(message, instance, Timeline);
        }

        // What is past comes last, since there is nothing to do about it.
        message.Notes.AddRange(ProgressNotes.Of(Schedules.Status));
        return message;
    }

    public V1.Improvement WriteImprovement(SolveResult result)
    {
        result = Schedules.Nodes.Strip(result, Objective);
        var message = new V1.Improvement
        {
            Schedule = Schedules.Write(result.Schedule!),
            Method = result.Method,
            ElapsedSeconds = result.Elapsed.TotalSeconds,
        };
        if (result.LowerBound is { } bound && GapOf(result) is { } gap)
        {
            (message.LowerBound, message.Gap) = (Reported(bound), gap);
        }

        return message;
    }

    /// <summary>
    /// The engine adds the greatest possible bonus to each cost, so that none is negative. This takes it off again.
    /// </summary>
    public double Reported(double value) => Objective == Objective.Cost ? value - Project.GreatestBonus : value;

    // A bound can pass the value by rounding noise.
    private double? GapOf(SolveResult result) => result is { Value: { } value, LowerBound: { } bound }
        ? value <= bound ? 0 : Math.Min((value - bound) / Math.Abs(Reported(value)), 1)
        : null;

    private void AddSchedule(
        V1.SolveResult message, Instance instance, Schedule schedule, CancellationToken cancellation)
    {
        message.Schedule = Schedules.WriteInFull(schedule, isValid: true, instance, cancellation);
        message.Notes.AddRange(Notes.OnDueDates(Project, schedule, Timeline));
        if (message.Schedule.CostsAreDays)
        {
            message.Notes.Insert(
                0,
                "Every cost here is a number of days taken off, and not a price. The project's own prices, measures " +
                "and other modes are set aside.");
        }

        var plan = new SolvedPlan(Schedules.Nodes, Schedules.Status, Schedules.Statement, instance, schedule, message);
        Advisor.Add(plan, AdviceDepth, IsTimeUp, cancellation);
        if (NotesPlacement && Objective == Objective.Cost && !instance.IsPlacedEarly &&
            Notes.OnPlacement(instance, plan.Schedule, Timeline) is { } note)
        {
            message.Notes.Add(note);
        }

        if (Baseline is not null)
        {
            ChangeWriter.Write(Baseline, Schedules.Status, message);
        }
    }
}
