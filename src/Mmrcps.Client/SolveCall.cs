using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Client;

/// <summary>A retry solves again from the start, so this hides the stages and improvements that come twice.</summary>
internal sealed class SolveCall(SchedulerService.SchedulerServiceClient stub, SolveRequest request)
    : IResumableCall<SolveResponse>
{
    private int tries;
    private int stagesReceived;
    private int stagesShown;
    private string? shownMethod;
    private Schedule? best;

    public AsyncServerStreamingCall<SolveResponse> Start(CallOptions options)
    {
        tries++;
        stagesReceived = 0;

        // This try may end with another schedule, so its replay is shown from the first stage.
        if (request.Options is { ReplayStages: true })
            (stagesShown, shownMethod) = (0, null);
        return stub.Solve(request, options);
    }

    public bool IsLast(SolveResponse message) => message.Result is not null;

    public SolveResponse? Unseen(SolveResponse message)
    {
        switch (message.EventCase)
        {
            case SolveResponse.EventOneofCase.Stage:
                if (CountNewStages(1) == 0)
                    return null;

                // Under a time limit a retry can end up with another rule, whose stages do not continue these.
                shownMethod ??= message.Stage.Method;
                return message.Stage.Method == shownMethod ? message : new() { Skipped = new() { Stages = 1 } };

            case SolveResponse.EventOneofCase.Skipped:
                message.Skipped.Stages = CountNewStages(message.Skipped.Stages);
                return message.Skipped is { Stages: 0, Improvements: 0 } ? null : message;

            case SolveResponse.EventOneofCase.Improvement:
                if (tries > 1 && !BeatsBest(message.Improvement.Schedule))
                    return null;

                best = message.Improvement.Schedule;
                return message;

            default:
                return message;
        }
    }

    /// <summary>Counts stages as received, and returns how many of them are new.</summary>
    private int CountNewStages(int stages)
    {
        stagesReceived += stages;
        var unseen = Math.Max(0, stagesReceived - stagesShown);
        stagesShown += unseen;
        return unseen;
    }

    // With no objective stated, the server minimises cost, or the makespan if nothing costs anything.
    private bool BeatsBest(Schedule schedule) => best is null || request.Options?.Objective switch
    {
        Objective.Makespan => schedule.Finish < best.Finish,
        Objective.Cost => schedule.TotalCost < best.TotalCost,
        _ => (schedule.TotalCost, schedule.Finish).CompareTo((best.TotalCost, best.Finish)) < 0,
    };
}
