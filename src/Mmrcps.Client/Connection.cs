using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;

namespace Mmrcps.Client;

/// <summary>Opens the channel that the options describe.</summary>
internal static class Connection
{
    public static GrpcChannel Open(SchedulerClientOptions options)
    {
        var handler = new SocketsHttpHandler
        {
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(5),
            // A search can be quiet for minutes. Pings tell that from a server that has vanished.
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(15),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        };
        options.ConfigureHandler?.Invoke(handler);

        var address = options.Address!;
        var channel = new GrpcChannelOptions
        {
            HttpHandler = handler,
            DisposeHttpClient = true,
            // A result grows with its project, and the server already limits the size of projects.
            MaxReceiveMessageSize = null,
            MaxReconnectBackoff = TimeSpan.FromSeconds(2),
        };
        if (!options.SpreadCalls)
            return GrpcChannel.ForAddress(address, channel);

        channel.Credentials = address.Scheme == "https" ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure;
        channel.ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } };
        channel.ServiceProvider = new OneResolver(options.Resolver);
        return GrpcChannel.ForAddress($"dns:///{address.Host}:{address.Port}", channel);
    }

    /// <summary>gRPC takes a custom resolver only from a service provider.</summary>
    private sealed class OneResolver(ResolverFactory resolver) : IServiceProvider
    {
        public object? GetService(Type serviceType) =>
            serviceType == typeof(IEnumerable<ResolverFactory>) ? new[] { resolver } : null;
    }
}
