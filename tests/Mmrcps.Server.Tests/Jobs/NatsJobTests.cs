using Mmrcps.Testing;

namespace Mmrcps.Server.Tests.Jobs;

public sealed class NatsJobTests : JobBehaviour, IAsyncDisposable
{
    private NatsServer? broker;

    public ValueTask DisposeAsync() => broker?.DisposeAsync() ?? default;

    private protected override async Task<TestServer> StartAsync(params string[] settings)
    {
        broker = await NatsServer.StartAsync();
        return await TestServer.StartAsync([$"Nats:Url={broker.Url}", .. settings]);
    }
}
