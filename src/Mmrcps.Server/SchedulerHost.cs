using System.Net.Sockets;
using System.Security.Cryptography;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Hosting;
using Mmrcps.Server.Access;
using Mmrcps.Server.Admission;
using Mmrcps.Server.Dashboard;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Services;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Solving;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server;

/// <summary>A running server. A call is authenticated and admitted, and then waits for the pool.</summary>
internal sealed class SchedulerHost : IAsyncDisposable
{
    private readonly WebApplication app;

    private SchedulerHost(WebApplication app) => this.app = app;

    public IServiceProvider Services => app.Services;

    public ServerSettings Settings => Services.GetRequiredService<ServerSettings>();

    public Uri GrpcAddress => new(app.Urls.First());

    public Uri HttpAddress => new(app.Urls.Last());

    /// <exception cref="SettingsException">A setting is bad, or a port is taken.</exception>
    public static async Task<SchedulerHost> StartAsync(
        IConfiguration configuration, Action<IServiceCollection>? configure = null)
    {
        var settings = SettingsReader.Read(configuration);
        var listeners = new Listeners(settings, configuration);
        WebApplication? app = null;
        try
        {
            app = Build(configuration, settings, listeners, configure);
            await app.StartAsync();
            return new(app);
        }
        catch (Exception error)
        {
            await (app?.DisposeAsync() ?? default);
            if (Explain(error, listeners) is { } message)
            {
                throw new SettingsException(message);
            }

            throw;
        }
    }

    /// <summary>Serves until SIGTERM, Ctrl-C or the token, and then drains.</summary>
    public Task WaitForShutdownAsync(CancellationToken stop) => app.WaitForShutdownAsync(stop);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static WebApplication Build(
        IConfiguration configuration,
        ServerSettings settings,
        Listeners listeners,
        Action<IServiceCollection>? configure)
    {
        // The empty builder reads no appsettings.json and no ASPNETCORE_URLS, so nothing opens a port unasked.
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = "mmrcps" });
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(listeners.Configure);
        builder.AddTelemetry(settings, configuration);

        var (services, origins) = (builder.Services, new AllowedOrigins(settings));
        services.AddSingleton(settings).AddSingleton(listeners).AddSingleton(TimeProvider.System);
        services.AddSingleton<Drain>().AddHostedService(provider => provider.GetRequiredService<Drain>());
        services.Configure<HostOptions>(host => host.ShutdownTimeout =
            TimeSpan.FromSeconds(settings.DrainDelaySeconds + settings.DrainSeconds) + Drain.GracePeriod);
        services.AddSingleton<WorkerPool>().AddSingleton<OverrunMonitor>();
        services.AddSingleton<Budgets>().AddSingleton<RequestMemory>();
        services.AddSingleton<SolveRunner>().AddSingleton<StreamSender>();
        services.AddSingleton<StatusInterceptor>().AddSingleton<SchedulerService>().AddSingleton<JobFiles>();
        services.AddRouting().AddCors().AddSingleton(origins);
        services
            .AddGrpc(grpc =>
            {
                grpc.MaxReceiveMessageSize = RequestBody.Large;
                grpc.Interceptors.Add<StatusInterceptor>();
            })
            // Admission limits these services' requests instead, with an error that names the setting.
            .AddServiceOptions<SchedulerService>(service => service.MaxReceiveMessageSize = null)
            .AddServiceOptions<DocumentService>(service => service.MaxReceiveMessageSize = null)
            .AddJsonTranscoding(json =>
                json.TypeRegistry = TypeRegistry.FromFiles(Google.Rpc.ErrorDetailsReflection.Descriptor));
        services.AddContractReflection();
        services.AddOpenApiDocument(settings);
        services.AddHealth();
        services.AddJobs(settings);
        if (settings.Authenticates)
        {
            services.AddCallerAuthentication(settings);
        }

        configure?.Invoke(services);

        var app = builder.Build();
        app.UseRouting();
        app.UseMiddleware<OriginGuard>();
        origins.ShareWith(app);
        app.UseGrpcWeb(new() { DefaultEnabled = true });
        if (settings.Authenticates)
        {
            app.UseAuthentication().UseAuthorization();
        }

        app.UseMiddleware<AdmissionMiddleware>();
        app.MapGrpcService<SchedulerService>();
        app.MapDashboard();
        app.MapGrpcReflectionService();
        app.MapOpenApiDocument();
        app.MapHealth();
        app.MapMetrics();
        return app;
    }

    private static string? Explain(Exception error, Listeners listeners) => error switch
    {
        IOException or SocketException => listeners.Explain(error),
        CryptographicException or InvalidOperationException or ArgumentException when listeners.UsesTls =>
            $"Kestrel:Certificates cannot be used: {error.Message}",
        InvalidOperationException or FormatException when error.Source?.Contains("Kestrel") == true =>
            $"Kestrel: {error.Message}",
        _ => null,
    };
}
