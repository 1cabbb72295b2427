using Microsoft.Extensions.Logging.Console;
using Mmrcps.Server.Settings;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Mmrcps.Server.Telemetry;

/// <summary>Logs to standard error, metrics for Prometheus, and OTLP for each signal that OTEL_* turns on.</summary>
internal static class TelemetrySetup
{
    private static readonly Dictionary<string, string?> QuietLibraries = new()
    {
        ["Logging:LogLevel:Default"] = "Information",
        ["Logging:LogLevel:Microsoft"] = "Warning",
        // At lower levels gRPC logs the message of each error, which may quote a project.
        ["Logging:LogLevel:Grpc"] = "Warning",
        // It would log a garbled request as an error of ours, with a stack trace. Our own faults are logged apart.
        ["Logging:LogLevel:Grpc.AspNetCore.Server.ServerCallHandler"] = "Critical",
        // A failed start is explained once, without a stack trace, and a drain is not an error.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
        ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Critical",
    };

    public static void AddTelemetry(this WebApplicationBuilder builder, ServerSettings settings, IConfiguration given)
    {
        var configuration = builder.Configuration;
        configuration.AddInMemoryCollection(QuietLibraries).AddInMemoryCollection(given.AsEnumerable().Where(setting =>
            setting.Key.StartsWith("OTEL_", StringComparison.Ordinal)
            || setting.Key.StartsWith("Logging:", StringComparison.OrdinalIgnoreCase)));
        SettingsException.ThrowIfAny(LogLevelFaults(configuration).Concat(OtlpSignal.Faults(configuration)));
        AddConsole(builder.Logging.AddConfiguration(configuration.GetSection("Logging")), settings.LogFormat);

        builder.Services.AddMetrics().AddSingleton<ServerMetrics>().AddSingleton<CallRecorder>();
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource
            .AddService("mmrcps", serviceVersion: typeof(ServerMetrics).Assembly.GetName().Version?.ToString(3))
            .AddEnvironmentVariableDetector());
        telemetry.WithMetrics(metrics =>
        {
            metrics.AddMeter(ServerMetrics.Name, "System.Runtime");
            metrics.AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0);
            if (OtlpSignal.IfExported(configuration, "METRICS") is { } signal)
            {
                metrics.AddOtlpExporter(signal.Name, signal.Configure);
            }
        });
        if (OtlpSignal.IfExported(configuration, "TRACES") is { } traces)
        {
            telemetry.WithTracing(
                tracing => tracing.AddSchedulerSources().AddOtlpExporter(traces.Name, traces.Configure));
        }

        if (OtlpSignal.IfExported(configuration, "LOGS") is { } logs)
        {
            telemetry.WithLogging(
                logging => logging.AddOtlpExporter(logs.Name, logs.Configure),
                options => options.IncludeFormattedMessage = true);
        }
    }

    /// <summary>Traces our spans, under a span for each request. Probes and scrapes are left out.</summary>
    public static TracerProviderBuilder AddSchedulerSources(this TracerProviderBuilder tracing) => tracing
        .AddSource(ServerMetrics.Name)
        .AddAspNetCoreInstrumentation(requests => requests.Filter = http => http.Request.Path.Value is not
            ("/healthz" or "/readyz" or "/metrics" or "/grpc.health.v1.Health/Check"));

    public static void MapMetrics(this WebApplication app)
    {
        if (!string.Equals(app.Configuration["OTEL_SDK_DISABLED"], "true", StringComparison.OrdinalIgnoreCase))
        {
            app.MapPrometheusScrapingEndpoint();
        }
    }

    private static void AddConsole(ILoggingBuilder logging, LogFormat format)
    {
        logging.Configure(options =>
            options.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId);
        if (format == LogFormat.Json)
        {
            logging.AddJsonConsole(Stamp);
        }
        else
        {
            logging.AddSimpleConsole(text =>
            {
                Stamp(text);
                text.TimestampFormat += " ";
                text.SingleLine = true;
                text.ColorBehavior = LoggerColorBehavior.Disabled;
            });
        }

        logging.AddConsole(console =>
        {
            console.LogToStandardErrorThreshold = LogLevel.Trace;
            // A pipe that nobody empties must not stop the workers.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });

        static void Stamp(ConsoleFormatterOptions options)
        {
            options.IncludeScopes = true;
            options.UseUtcTimestamp = true;
            options.TimestampFormat = "yyyy-MM-ddTHH:mm:ss.fffZ";
        }
    }

    private static IEnumerable<string> LogLevelFaults(IConfiguration configuration) =>
        from setting in configuration.AsEnumerable()
        where setting.Key.Contains(":LogLevel:", StringComparison.OrdinalIgnoreCase)
            && setting.Value is [_, ..] && !Enum.TryParse<LogLevel>(setting.Value, true, out _)
        let levels = string.Join(", ", Enum.GetNames<LogLevel>())
        select $"{setting.Key} must be one of {levels}, not '{setting.Value}'.";
}
