using Microsoft.Extensions.Diagnostics.HealthChecks;
using Mmrcps.V1;

namespace Mmrcps.Server.Hosting;

/// <summary>
/// Liveness and readiness, over gRPC and HTTP. A busy server stays ready, and refuses the calls that it has no room
/// for.
/// </summary>
internal static class Health
{
    private const string Liveness = "liveness";
    private const string Readiness = "readiness";

    public static void AddHealth(this IServiceCollection services)
    {
        services
            .AddGrpcHealthChecks(options =>
            {
                options.Services.Clear();
                options.Services.Map(Liveness, check => check.Name == Liveness);
                foreach (var name in new[] { "", Readiness, SchedulerService.Descriptor.FullName })
                {
                    options.Services.Map(name, check => check.Name == Readiness);
                }
            })
            .AddCheck(Liveness, () => HealthCheckResult.Healthy())
            .AddCheck<ReadinessCheck>(Readiness);
        services.AddSingleton<ReadinessCheck>();
        // Health/Watch reports only published results, so publishing starts at once.
        services.Configure<HealthCheckPublisherOptions>(options => options.Delay = TimeSpan.Zero);
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapGrpcHealthChecksService().AllowAnonymous();
        app.MapHealthChecks("/healthz", new() { Predicate = check => check.Name == Liveness }).AllowAnonymous();
        app.MapHealthChecks("/readyz", new() { Predicate = check => check.Name == Readiness }).AllowAnonymous();
    }

    private sealed class ReadinessCheck(Drain drain) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(drain.IsReady ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy());
    }
}
