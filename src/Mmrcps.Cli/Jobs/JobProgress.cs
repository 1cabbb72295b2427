using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Client;
using Mmrcps.Planning;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

/// <summary>Shows how a job goes, until it ends or Ctrl-C is pressed.</summary>
internal static class JobProgress
{
    /// <summary>A solve's stages are written to <paramref name="explanation"/>, if there is one.</summary>
    public static async Task FollowAsync(SchedulerClient client, GetJobResponse submitted, Screen? explanation)
    {
        var job = submitted.Job;
        var title = job.ProjectName.Length > 0 ? job.ProjectName : job.Id;
        if (job.Kind is JobKind.Tradeoff or JobKind.Risk)
        {
            using var status = new StatusLine(Screen.Error, $"Working on {title}");
            await WatchAsync(client, job, message =>
            {
                if (message.Point is { Result.Schedule: not null } point)
                    status.Show(CurveView.Progress(message.EventNumber, point.As<TradeoffResponse>()));
            });
            return;
        }

        var plan = SolvePlan.From(new() { Project = submitted.Project, Options = submitted.Options });
        using var progress = new ProgressView(title, plan.SeeksCost, explanation);
        await WatchAsync(client, job, message => progress.Show(message.EventCase switch
        {
            WatchJobResponse.EventOneofCase.Stage => new() { Stage = message.Stage },
            WatchJobResponse.EventOneofCase.Skipped => new() { Skipped = message.Skipped },
            _ => new() { Improvement = message.Improvement },
        }));
    }

    private static async Task WatchAsync(SchedulerClient client, Job job, Action<WatchJobResponse> show)
    {
        using var interruption = new Interruption();
        try
        {
            await foreach (var message in client.WatchJobAsync(new() { JobId = job.Id }, interruption.Token))
                show(message);
        }
        catch (OperationCanceledException)
        {
            // Ctrl-C stops only the watching. The job goes on, and the caller shows its state.
        }
    }
}
