using Mmrcps.Server.Jobs.Nats;
using Mmrcps.Server.Jobs.Running;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Jobs;

/// <summary>Registers the services of jobs, over a broker if one is set and otherwise in memory.</summary>
internal static class JobServices
{
    public static IServiceCollection AddJobs(this IServiceCollection services, ServerSettings settings)
    {
        SettingsException.ThrowIfAny(settings.Nats.Faults());
        if (settings.Nats.IsOn)
        {
            services.AddSingleton(settings.Nats).AddSingleton<Broker>()
                .AddSingleton<IJobStore, NatsJobStore>().AddSingleton<IJobQueue, NatsJobQueue>();
        }
        else
        {
            services.AddSingleton<IJobStore, MemoryJobStore>().AddSingleton<IJobQueue, MemoryJobQueue>();
        }

        return services.AddSingleton(settings.Jobs).AddSingleton<JobMetrics>()
            .AddSingleton<JobQuota>().AddSingleton<JobSubmitter>().AddSingleton<JobBoard>().AddSingleton<JobFeed>()
            .AddSingleton<JobEnder>().AddSingleton<JobWorker>().AddSingleton<JobTurns>().AddSingleton<JobDispatcher>()
            .AddSingleton<JobReader>().AddSingleton<Inheritance>().AddSingleton<JobEraser>()
            .AddSingleton<JobSweeper>().AddSingleton<JobReconciler>()
            .AddHostedService(provider => provider.GetRequiredService<JobDispatcher>())
            .AddHostedService<JobUpkeep>();
    }
}
