using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests;

/// <summary>A real <c>mmrcps serve</c> on loopback, which wants an API key.</summary>
public sealed class KeyedServer : IAsyncLifetime
{
    public const string Key = "a-key-that-only-tests-know";
    private readonly Workspace work = new();
    private ChildProcess? process;

    public string Address => process!.Ready.Groups[1].Value;

    public async ValueTask InitializeAsync()
    {
        work.Variables["Mmrcps__ApiKeys__tests"] = Key;
        process = await ChildProcess.StartAsync(work.StartInfo("serve --grpc-port 0 --http-port 0"), @"^gRPC +(\S+)");
    }

    public async ValueTask DisposeAsync()
    {
        await (process?.DisposeAsync() ?? default);
        work.Dispose();
    }
}
