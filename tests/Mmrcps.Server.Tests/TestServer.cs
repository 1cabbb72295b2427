using System.Collections.Concurrent;
using Grpc.Net.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Mmrcps.V1;

namespace Mmrcps.Server.Tests;

/// <summary>The real server, on Kestrel, on free loopback ports. An error in its log fails the test.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    private readonly SchedulerHost host;
    private readonly LogRecorder recorder;

    private TestServer(SchedulerHost host, LogRecorder recorder)
    {
        (this.host, this.recorder) = (host, recorder);
        Channel = Connect();
        Client = new(Channel);
        Http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = HttpAddress };
    }

    public Uri GrpcAddress => host.GrpcAddress;

    public Uri HttpAddress => host.HttpAddress;

    public IServiceProvider Services => host.Services;

    public GrpcChannel Channel { get; }

    public SchedulerService.SchedulerServiceClient Client { get; }

    public HttpClient Http { get; }

    public IReadOnlyCollection<(LogLevel Level, string Text)> Log => recorder.Entries;

    public bool ExpectsErrors { get; set; }

    /// <summary>Takes settings such as <c>Workers=1</c>. One that starts with a colon is outside our section.</summary>
    public static Task<TestServer> StartAsync(params string[] settings) => StartAsync(_ => { }, settings);

    public static async Task<TestServer> StartAsync(Action<IServiceCollection> configure, params string[] settings)
    {
        var values = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        string[] defaults =
            ["GrpcPort=0", "HttpPort=0", "Workers=2", "DrainSeconds=0", ":Logging:Console:LogLevel:Default=None"];
        foreach (var pair in defaults.Concat(settings).Select(setting => setting.Split('=', 2)))
        {
            values[pair[0].StartsWith(':') ? pair[0][1..] : $"Mmrcps:{pair[0]}"] = pair[1];
        }

        var recorder = new LogRecorder();
        var host = await SchedulerHost.StartAsync(
            new ConfigurationBuilder().AddInMemoryCollection(values).Build(),
            services => configure(services.AddSingleton<ILoggerProvider>(recorder)));
        return new(host, recorder);
    }

    /// <summary>Another connection, and so another anonymous caller.</summary>
    public GrpcChannel Connect() => GrpcChannel.ForAddress(GrpcAddress, new()
    {
        HttpHandler = new SocketsHttpHandler { UseProxy = false },
        DisposeHttpClient = true,
        MaxReceiveMessageSize = null,
    });

    /// <summary>Drains, as SIGTERM does.</summary>
    public Task StopAsync() => host.WaitForShutdownAsync(new CancellationToken(canceled: true));

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        Http.Dispose();
        await StopAsync();
        await host.DisposeAsync();
        var errors = Log.Where(entry => entry.Level >= LogLevel.Error).Select(entry => entry.Text).ToList();
        Assert.True(ExpectsErrors || errors.Count == 0, string.Join('\n', errors));
    }

    private sealed class LogRecorder : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<(LogLevel Level, string Text)> Entries { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) =>
            Entries.Enqueue((logLevel, $"{formatter(state, exception)} {exception}"));

        public void Dispose()
        {
        }
    }
}
