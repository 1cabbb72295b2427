using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Solving;

/// <summary>What a piece of work is given along with its workers.</summary>
internal readonly record struct Turn(SolveTrace Trace, RunLimits Limits, CancellationToken Stop);

/// <summary>Runs plans on the pool: the one path for calls and jobs. A call gets their events as a stream.</summary>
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
    public SolvePlan Plan(SolveRequest request, CancellationToken cancel) =>
        Check(request.Options, () => SolvePlan.From(request, cancel));

    /// <inheritdoc cref="Plan(SolveRequest, CancellationToken)"/>
    public TradeoffPlan Plan(TradeoffRequest request, CancellationToken cancel) =>
        Check(request.Options, () => TradeoffPlan.From(request, cancel));

    /// <summary>Queues the solve before it returns. The stream ends with the result.</summary>
    public EventStream<SolveResponse> Solve(SolvePlan plan, CallContext context)
    {
        var events = new EventStream<SolveResponse>(budgets.UnreadEvents, SolveResponse.Parser, plan.IsInstant);
        var lane = plan.IsInstant ? LaneKind.Instant : LaneKind.Long;
        context = context with { Threads = plan.Threads, TimeLimit = plan.TimeLimit };
        events.Work = StartAsync(lane, context, plan.ActivityCount, turn =>
        {
            var progress = new SolveProgress(events, metrics);
            progress.End(Run(plan, progress.Report, turn));
            return true;
        });
        return events;
    }

    public EventStream<TradeoffResponse> Tradeoff(TradeoffPlan plan, CallContext context)
    {
        var events = new EventStream<TradeoffResponse>(budgets.UnreadEvents, TradeoffResponse.Parser);
        context = context with { Threads = plan.Threads, TimeLimit = plan.TimeLimit };
        events.Work = StartAsync(LaneKind.Long, context, plan.ActivityCount, turn =>
        {
            // Every point is a result, so none is skipped: the curve ends where the reader fell behind.
            var keptUp = true;
            using var behind = CancellationTokenSource.CreateLinkedTokenSource(turn.Stop);
            Run(plan, Report, turn with { Stop = behind.Token });
            return keptUp ? true : throw RpcErrors.Busy(
                ErrorReason.ReaderBehind, "The curve ends here, because its points were not read in time.");

            void Report(TradeoffResponse point)
            {
                keptUp = keptUp && events.TryWrite(point);
                if (!keptUp)
                {
                    behind.Cancel();
                }
            }
        });
        return events;
    }

    public Task<RiskResponse> RiskAsync(RiskPlan plan, CallContext context) =>
        StartAsync(LaneKind.Long, context with { Threads = plan.Threads }, plan.ActivityCount, turn => Run(plan, turn));

    /// <summary>Queues work that runs a plan once it has its workers.</summary>
    public Task<T> StartAsync<T>(LaneKind kind, CallContext context, int activities, Func<Turn, T> work)
    {
        if (drain.CutOff.IsCancellationRequested && !context.Accepted)
        {
            throw RpcErrors.Of(ErrorReason.ShuttingDown, "The server is shutting down.");
        }

        var lane = pool[kind];
        var trace = new SolveTrace(lane.Name, activities, time);
        return kind == LaneKind.Instant
            ? lane.RunAsync(context, () => Work(time, wallClock: null, context.Abandon))
            : lane.RunInSlicesAsync(context, clock =>
            {
                // Work that starts after the drain's cut-off gets a short time limit instead of being stopped at once,
                // so that it has something to return.
                var isLate = drain.CutOff.IsCancellationRequested;
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(
                    context.Abandon, isLate ? CancellationToken.None : drain.CutOff);
                return Work(clock, TimeAllowed(context, activities, isLate), stop.Token);
            });

        T Work(TimeProvider clock, TimeSpan? wallClock, CancellationToken stop)
        {
            using var span = trace.Begin();
            var limits = new RunLimits
            {
                Threads = lane.Workers,
                Time = clock,
                WallClock = wallClock,
                OnMethod = trace.OnMethod,
                Unwanted = context.KeepsBest ? default : context.Abandon,
            };
            var began = clock.GetTimestamp();
            try
            {
                return work(new(trace, limits, stop));
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // It has no result, but it has had a worker.
                var level = kind == LaneKind.Instant ? LogLevel.Debug : LogLevel.Information;
                Record("none", outcome: null, clock.GetElapsedTime(began).TotalSeconds, activities, level, trace);
                throw;
            }
        }
    }

    public SolveResult Run(SolvePlan plan, Action<SolveResponse> progress, Turn turn)
    {
        var result = plan.Run(Report, turn.Limits, turn.Stop);
        if (drain.CutOff.IsCancellationRequested && !plan.IsInstant
            && result.Status is SolveStatus.Feasible or SolveStatus.NotFound)
        {
            result.Notes.Add("The server shut down during the solve, so this is its best so far.");
        }

        var level = plan.IsInstant ? LogLevel.Debug : LogLevel.Information;
        Record(result.Method, result.Status, result.ElapsedSeconds, plan.ActivityCount, level, turn.Trace);
        return result;

        void Report(SolveResponse response)
        {
            turn.Trace.Add(response);
            progress(response);
        }
    }

    public void Run(TradeoffPlan plan, Action<TradeoffResponse> onPoint, Turn turn)
    {
        var (began, status) = (turn.Limits.Time.GetTimestamp(), SolveStatus.Unspecified);
        plan.Run(Report, turn.Limits, turn.Stop);
        var seconds = turn.Limits.Time.GetElapsedTime(began).TotalSeconds;
        Record("tradeoff", status, seconds, plan.ActivityCount, LogLevel.Information, turn.Trace);

        void Report(TradeoffResponse point)
        {
            status = TradeoffPlan.StatusWith(status, point.Result);
            onPoint(point);
        }
    }

    public RiskResponse Run(RiskPlan plan, Turn turn)
    {
        var began = turn.Limits.Time.GetTimestamp();
        var response = plan.Run(turn.Limits, turn.Stop);
        var seconds = turn.Limits.Time.GetElapsedTime(began).TotalSeconds;
        Record("risk", SolveStatus.Feasible, seconds, plan.ActivityCount, LogLevel.Information, turn.Trace);
        return response;
    }

    /// <summary>Makes the plan, and adds a fault to its others if the time limit is above this server's.</summary>
    private TPlan Check<TPlan>(SolveOptions? options, Func<TPlan> plan)
    {
        // A time limit outside the contract's own range is reported by the plan.
        if (options?.TimeLimitSeconds is not (> 0 and <= Limits.TimeLimitSeconds)
            || options.TimeLimitSeconds <= settings.MaxTimeLimitSeconds)
        {
            return plan();
        }

        var fault = new Fault(
            "options.time_limit_seconds",
            $"This server's limit is {settings.MaxTimeLimitSeconds} seconds (Mmrcps:MaxTimeLimitSeconds).");
        try
        {
            plan();
        }
        catch (InvalidRequestException invalid)
        {
            throw new InvalidRequestException([.. invalid.Faults, fault]);
        }

        throw new InvalidRequestException([fault]);
    }

    /// <summary>How long a solve that starts now may run.</summary>
    private TimeSpan TimeAllowed(CallContext context, int activities, bool isLate)
    {
        var seconds = settings.MaxTimeLimitSeconds;
        if (context.Deadline is { } deadline)
        {
            // Leave time to stop, check the schedule, write it and send it. The caller's clock started before ours.
            var left = (deadline - time.GetUtcNow()).TotalSeconds;
            var margin = 0.075 + Math.Min(left / 8, 1) + activities * 20e-6;
            seconds = Math.Min(seconds, Math.Max(left - margin, left / 4));
        }

        // After the cut-off, a full queue must get through in half of the time that is left.
        var solvesPerWorker = 1 + (double)settings.LongQueueLength / settings.Workers;
        var lateSeconds = Drain.GracePeriod.TotalSeconds / 2 / solvesPerWorker;
        return TimeSpan.FromSeconds(isLate ? Math.Min(seconds, lateSeconds) : seconds);
    }

    private void Record(
        string method, SolveStatus? outcome, double seconds, int activities, LogLevel level, SolveTrace trace)
    {
        var status = outcome switch
        {
            null => "abandoned",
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
