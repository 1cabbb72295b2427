using Grpc.Core;
using Grpc.Net.Client.Balancer;
using Microsoft.Extensions.DependencyInjection;

namespace Mmrcps.Client.Tests;

public sealed class ConnectionTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_registered_client_is_shared_and_sends_its_key()
    {
        await using var server = await ScriptedServer.StartAsync([[]]);
        await using var services = new ServiceCollection()
            .AddSchedulerClient(options => (options.Address, options.ApiKey) = (server.Address, "a-key"))
            .BuildServiceProvider();

        var client = services.GetRequiredService<SchedulerClient>();
        await client.VerifyAsync(new(), Cancel);

        Assert.Same(client, services.GetRequiredService<SchedulerClient>());
        Assert.Equal("Bearer a-key", Assert.Single(server.Calls).Authorization);
    }

    [Fact]
    public async Task The_token_is_asked_for_before_each_try()
    {
        await using var server = await ScriptedServer.StartAsync([RetryTests.Failure(StatusCode.Unavailable)], []);
        var count = 0;
        using var client = server.Client(options => options.AccessToken = _ => ValueTask.FromResult($"t{++count}"));

        await client.VerifyAsync(new(), Cancel);

        Assert.Equal(["Bearer t1", "Bearer t2"], server.Calls.Select(call => call.Authorization));
    }

    [Fact(Timeout = 60_000)]
    public async Task Calls_are_spread_over_every_address_of_a_name()
    {
        await using var first = await ScriptedServer.StartAsync([[]]);
        await using var second = await ScriptedServer.StartAsync([[]]);
        using var client = first.Client(options =>
            (options.SpreadCalls, options.Resolver) = (true, new FixedDns(first.Address, second.Address)));

        // The second connection takes a moment to open.
        while (first.Calls.IsEmpty || second.Calls.IsEmpty)
            await client.VerifyAsync(new(), TestContext.Current.CancellationToken);
        var before = first.Calls.Count;
        for (var i = 0; i < 10; i++)
            await client.VerifyAsync(new(), Cancel);

        Assert.Equal(5, first.Calls.Count - before);
    }

    [Fact]
    public async Task A_name_to_spread_over_is_looked_up()
    {
        await using var server = await ScriptedServer.StartAsync([[]]);
        using var client = server.Client(options =>
            (options.SpreadCalls, options.Address) = (true, new($"http://localhost:{server.Address.Port}")));

        await client.VerifyAsync(new(), Cancel);

        Assert.Single(server.Calls);
    }

    [Theory]
    [InlineData("localhost:5080", null, "Address")]
    [InlineData("http://localhost:5080", "key\n", "ApiKey")]
    public void A_bad_option_is_named(string address, string? key, string name)
    {
        var options = new SchedulerClientOptions { Address = new(address), ApiKey = key };

        Assert.Contains(name, Assert.Throws<ArgumentException>(() => new SchedulerClient(options)).Message);
    }

    private sealed class FixedDns(params Uri[] servers) : ResolverFactory
    {
        public override string Name => "dns";

        public override Resolver Create(ResolverOptions options) =>
            new StaticResolverFactory(_ => servers.Select(server => new BalancerAddress(server.Host, server.Port)))
                .Create(options);
    }
}
