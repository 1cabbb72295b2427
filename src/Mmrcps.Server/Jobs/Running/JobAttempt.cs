using Mmrcps.Planning;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Solving;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>How an attempt ended.</summary>
/// <param name="IsComplete">False if the job has to be handed on.</param>
/// <param name="Result">The job's last event. A curve has none.</param>
internal sealed record Outcome(bool IsComplete, WatchJobResponse? Result = null);

/// <summary>
/// The part of one attempt at a job that takes a worker: reading its project, and going on from where the last attempt
/// got to. What it finds goes into the journal.
/// </summary>
internal sealed class JobAttempt(
    JobRecord claim, JobJournal journal, SolveRunner runner, Drain drain, bool isDurable)
{
    /// <summary>The best schedule that an earlier attempt stored.</summary>
    public Improvement? Best { get; init; }

    /// <summary>The last point that an earlier attempt stored.</summary>
    public CurvePoint? LastPoint { get; init; }

    /// <summary>The server is stopping, and another replica will go on with the job.</summary>
    private bool IsHandedOn => isDurable && drain.CutOff.IsCancellationRequested;

    public Outcome Run(JobTask task, Turn turn) => task.Request switch
    {
        TradeoffRequest curve => RunTradeoff(curve, turn),
        RiskRequest risk => Simulate(risk, turn),
        _ => Solve((SolveRequest)task.Request, turn),
    };

    private Outcome Solve(SolveRequest request, Turn turn)
    {
        var resumption = new Resumption(request, Best, claim.SecondsSpent);
        var plan = runner.Plan(resumption.Request(), turn.Stop);
        journal.StartClock(turn.Limits.Time, resumption.SecondsSpent, plan.TimeLimit);
        var result = runner.Run(plan, progress => Add(resumption.Fresh(progress)), turn);
        if (!IsHandedOn)
            return Conclude(resumption, result, turn.Stop);

        Add(resumption.AsProgress(result));
        return new(IsComplete: false);

        void Add(SolveResponse? progress)
        {
            if (progress is not null)
                journal.Add(progress);
        }
    }

    private Outcome Conclude(Resumption resumption, SolveResult lastRun, CancellationToken stop)
    {
        var result = resumption.Conclude(lastRun);
        try
        {
            journal.SetReplay(resumption.Replay(result, stop));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // A job that is stopped keeps its result, and goes without the replay.
        }

        return new(IsComplete: true, new() { Result = result });
    }

    private Outcome RunTradeoff(TradeoffRequest request, Turn turn)
    {
        var plan = runner.Plan(request, turn.Stop)
            .After(LastPoint?.As<TradeoffResponse>(), (int)claim.LastEvent, claim.SecondsSpent);
        journal.StartClock(turn.Limits.Time, claim.SecondsSpent, plan.TimeLimit);
        runner.Run(plan, Add, turn);
        return new(IsComplete: !IsHandedOn);

        // A curve that is stopped jumps to its cheap end, which would leave the next attempt nothing to do.
        void Add(TradeoffResponse point)
        {
            if (!IsHandedOn)
                journal.Add(point.As<CurvePoint>());
        }
    }

    /// <summary>Runs are drawn from the seed, so the next attempt starts again and gets the same figures.</summary>
    private Outcome Simulate(RiskRequest request, Turn turn)
    {
        var response = runner.Run(RiskPlan.From(request, turn.Stop), turn);
        return IsHandedOn ? new(IsComplete: false) : new(IsComplete: true, new() { Risk = response.As<RiskResult>() });
    }
}
