using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Mmrcps.Client;

/// <summary>Registers the client for dependency injection.</summary>
public static class ServiceCollectionExtensions
{
    /// <summary>Adds one shared <see cref="SchedulerClient"/>.</summary>
    public static IServiceCollection AddSchedulerClient(
        this IServiceCollection services, Action<SchedulerClientOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(configure);
        services.Configure(configure);
        services.TryAddSingleton(provider =>
            new SchedulerClient(provider.GetRequiredService<IOptions<SchedulerClientOptions>>().Value));
        return services;
    }
}
