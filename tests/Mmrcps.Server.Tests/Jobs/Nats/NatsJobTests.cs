using Mmrcps.Testing;

namespace Mmrcps.Server.Tests.Jobs.Nats;

public sealed class UsualNatsJobTests() : NatsJobBehaviour(NatsServer.Usual);

public sealed class NewerNatsJobTests() : NatsJobBehaviour(NatsServer.Newer);

public abstract class NatsJobBehaviour(string program) : JobBehaviour, IAsyncDisposable
{
    private NatsServer? broker;

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return broker?.DisposeAsync() ?? default;
    }

    private protected override async Task<TestServer> StartAsync(params string[] settings)
    {
        broker = await NatsServer.StartAsync(program);
        return await TestServer.StartAsync([$"Nats:Url={broker.Url}", .. settings]);
    }
}
