using Mmrcps.Testing;

namespace Mmrcps.Server.Tests.Jobs;

public sealed class NatsJobTests : JobBehaviour, IAsyncDisposable
{
    private NatsServer? _broker;

    public ValueTask DisposeAsync() => _broker?.DisposeAsync() ?? default;

    private protected override async Task<TestServer> StartAsync(params string[] settings)
    {
        _broker = await NatsServer.StartAsync();
        return await TestServer.StartAsync([$"Nats:Url={_broker.Url}", .. settings]);
    }
}
