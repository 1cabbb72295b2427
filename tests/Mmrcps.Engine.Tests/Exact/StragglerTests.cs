using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Exact;

public sealed class StragglerTests
{
    [Fact]
    public async Task A_model_that_is_slow_to_stop_hands_over_its_thread()
    {
        using var stop = new CancellationTokenSource();
        using var held = new ManualResetEventSlim();
        Task? straggler = null;
        var request = ExactAlone.Request(new RandomProject(10).Build(), new()) with
        {
            OnImprovement = _ =>
            {
                stop.Cancel();
                held.Wait(TestContext.Current.CancellationToken);
            },
            OnStraggler = thread => straggler = thread,
        };

        CpSat.Solve(request, stop.Token);

        Assert.False(straggler?.IsCompleted ?? true);
        held.Set();
        await straggler;
    }
}
