using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Solving;

/// <summary>Runs plans on the pool and gives their events as a stream: the one path for calls and jobs.</summary>
internal sealed class SolveRunner(
    ServerSettings settings,
    WorkerPool pool,
    Budgets budgets,
    Drain drain,
    ServerMetrics metrics,
    TimeProvider time,
    ILogger<SolveRunner> logger)
{
    /// <summary>Validates a request against the contract and against this server's limits.</summary>
    public SolvePlan Plan(SolveRequest request) => Check(request.Options, request, asked => SolvePlan.From(asked));

    /// <inheritdoc cref="Plan(SolveRequest)"/>
    public TradeoffPlan Plan(TradeoffRequest request) => Check(request.Options, request, TradeoffPlan.From);

    /// <summary>Queues the solve before it returns. The stream ends with the result.</summary>
    public EventStream<SolveResponse> Solve(SolvePlan plan, CallContext context)
    {
        var events = new EventStream<SolveResponse>(budgets.Backlog, SolveResponse.Parser, plan.IsInstant);
        var lane = plan.IsInstant ? LaneKind.Instant : LaneKind.Long;
        context = context with { Threads = plan.Threads, TimeLimit = plan.TimeLimit };
        events.Work = Start(lane, context, plan.ActivityCount, (trace, limits, stop) =>
        {
            var progress = new SolveProgress(events, trace, metrics);
            var result = plan.Run(progress.Report, limits, stop);
            if (drain.CutOff.IsCancellationRequested && !plan.IsInstant
                && result.Status is SolveStatus.Feasible or SolveStatus.NotFound)
            {
                result.Notes.Add("The server shut down during the solve, so this is its best so far.");
            }

            var level = plan.IsInstant ? LogLevel.Debug : LogLevel.Information;
            Record(result.Method, result.Status, result.ElapsedSeconds, plan.ActivityCount, level, trace);
            progress.End(result);
        });
        return events;
    }

    public EventStream<TradeoffResponse> Tradeoff(TradeoffPlan plan, CallContext context)
    {
        var events = new EventStream<TradeoffResponse>(budgets.Backlog, TradeoffResponse.Parser);
        context = context with { Threads = plan.Threads, TimeLimit = plan.TimeLimit };
        events.Work = Start(LaneKind.Long, context, plan.ActivityCount, (trace, limits, stop) =>
        {
            // Every point is a result, so none is skipped: the curve ends where the reader fell behind.
            var (keptUp, began, status) = (true, limits.Time.GetTimestamp(), SolveStatus.Unspecified);
            using var behind = CancellationTokenSource.CreateLinkedTokenSource(stop);
            plan.Run(Report, limits, behind.Token);
            var seconds = limits.Time.GetElapsedTime(began).TotalSeconds;
            Record("tradeoff", status, seconds, plan.ActivityCount, LogLevel.Information, trace);
            if (!keptUp)
            {
                throw RpcErrors.Busy("The curve ends here, because its points were not read in time.");
            }

            void Report(TradeoffResponse point)
            {
                // A curve is optimal only if each of its points is.
                status = status == SolveStatus.Feasible ? status : point.Result.Status;
                if (!(keptUp = keptUp && events.TryWrite(point)))
                {
                    behind.Cancel();
                }
            }
        });
        return events;
    }

    public async Task<RiskResponse> RiskAsync(RiskPlan plan, CallContext context)
    {
        var response = new RiskResponse();
        await Start(LaneKind.Long, context with { Threads = plan.Threads }, plan.ActivityCount, (trace, limits, stop) =>
        {
            var began = limits.Time.GetTimestamp();
            response = plan.Run(limits, stop);
            var seconds = limits.Time.GetElapsedTime(began).TotalSeconds;
            Record("risk", SolveStatus.Feasible, seconds, plan.ActivityCount, LogLevel.Information, trace);
        });
        return response;
    }

    private TPlan Check<TRequest, TPlan>(SolveOptions? options, TRequest request, Func<TRequest, TPlan> plan)
    {
        // Past the contract's own limit, the plan has a fault of its own.
        if (options?.TimeLimitSeconds is not (> 0 and <= Limits.TimeLimitSeconds)
            || options.TimeLimitSeconds <= settings.MaxTimeLimitSeconds)
        {
            return plan(request);
        }

        var fault = new Fault(
            "options.time_limit_seconds",
            $"This server's limit is {settings.MaxTimeLimitSeconds} seconds (Mmrcps:MaxTimeLimitSeconds).");
        try
        {
            plan(request);
        }
        catch (InvalidRequestException invalid)
        {
            throw new InvalidRequestException([.. invalid.Faults, fault]);
        }

        throw new InvalidRequestException([fault]);
    }

    private Task<bool> Start(
        LaneKind kind, CallContext context, int activities, Action<SolveTrace, RunLimits, CancellationToken> solve)
    {
        if (drain.CutOff.IsCancellationRequested && !context.Accepted)
        {
            throw RpcErrors.Of(StatusCode.Unavailable, "The server is shutting down.");
        }

        var lane = pool[kind];
        var trace = new SolveTrace(lane.Name, activities, time);
        return kind == LaneKind.Instant
            ? lane.RunAsync(context, () => Run(time, wallClock: null, context.Abandon))
            : lane.RunInSlicesAsync(context, clock =>
            {
                // What starts after the cut-off is stopped by its cap instead, so that it has something to return.
                var isLate = drain.CutOff.IsCancellationRequested;
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(
                    context.Abandon, context.Stop, isLate ? CancellationToken.None : drain.CutOff);
                return Run(clock, Cap(context, activities, isLate), stop.Token);
            });

        bool Run(TimeProvider clock, TimeSpan? wallClock, CancellationToken stop)
        {
            using var span = trace.Begin();
            var limits = new RunLimits
            {
                Threads = lane.Workers,
                Time = clock,
                WallClock = wallClock,
                OnMethod = trace.OnMethod,
            };
            solve(trace, limits, stop);
            return true;
        }
    }

    /// <summary>How long a solve that starts now may run.</summary>
    private TimeSpan Cap(CallContext context, int activities, bool isLate)
    {
        var seconds = settings.MaxTimeLimitSeconds;
        if (context.Deadline is { } deadline)
        {
            // Room to stop, check the schedule, write it and get it to the caller, whose clock started before ours.
            var left = (deadline - time.GetUtcNow()).TotalSeconds;
            var margin = 0.075 + Math.Min(left / 8, 1) + activities * 20e-6;
            seconds = Math.Min(seconds, Math.Max(left - margin, left / 4));
        }

        // After the cut-off, a full queue must get through in half of the time that is left.
        var lastCall = Drain.GracePeriod.TotalSeconds / 2 / (1 + (double)settings.LongQueueLength / settings.Workers);
        return TimeSpan.FromSeconds(isLate ? Math.Min(seconds, lastCall) : seconds);
    }

    private void Record(
        string method, SolveStatus outcome, double seconds, int activities, LogLevel level, SolveTrace trace)
    {
        var status = outcome switch
        {
            SolveStatus.Optimal => "optimal",
            SolveStatus.Feasible => "feasible",
            SolveStatus.Infeasible => "infeasible",
            _ => "not_found",
        };
        trace.End(method, status);
        metrics.Solved(method, status, seconds);
        logger.Solved(level, activities, method, status, seconds);
    }
}
