using Mmrcps.Client;
using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Cli.Calls;

/// <summary>
/// Runs a valid request on a server if there is one, and otherwise here. Cancelling gives the best so far.
/// </summary>
internal sealed class Scheduler(SchedulerClient? server) : IDisposable
{
    public bool IsRemote => server is not null;

    public Task<SolveResult> SolveAsync(
        SolveRequest request, SolvePlan plan, Action<SolveResponse> progress, CancellationToken cancellation) =>
        server is null
            ? Task.FromResult(plan.Run(progress, RunLimits.None, cancellation))
            : CallAsync(request, progress, cancellation);

    public async Task TradeoffAsync(
        TradeoffRequest request, TradeoffPlan plan, Action<TradeoffResponse> onPoint, CancellationToken cancellation)
    {
        if (server is null)
        {
            plan.Run(onPoint, RunLimits.None, cancellation);
        }
        else
        {
            await ReadAsync(server.TradeoffAsync(request, cancellation), onPoint, cancellation);
        }
    }

    public void Dispose() => server?.Dispose();

    private async Task<SolveResult> CallAsync(
        SolveRequest request, Action<SolveResponse> progress, CancellationToken cancellation)
    {
        var (best, result) = ((Improvement?)null, (SolveResult?)null);
        await ReadAsync(server!.SolveAsync(request, cancellation), Keep, cancellation);
        return result ?? new Resumption(request, best).ResultSoFar();

        void Keep(SolveResponse response)
        {
            best = response.Improvement ?? best;
            result = response.Result;
            progress(response);
        }
    }

    private static async Task ReadAsync<T>(IAsyncEnumerable<T> stream, Action<T> read, CancellationToken cancellation)
    {
        try
        {
            await foreach (var message in stream)
            {
                read(message);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The user pressed Ctrl-C, so the messages that have arrived are the answer.
        }
    }
}
