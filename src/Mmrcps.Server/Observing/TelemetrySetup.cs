using Microsoft.Extensions.Logging.Console;
using Mmrcps.Server.Hosting;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Mmrcps.Server.Observing;

/// <summary>Logs to standard error, metrics for Prometheus, and OTLP for each signal that OTEL_* turns on.</summary>
internal static class TelemetrySetup
{
    private static readonly Dictionary<string, string?> QuietLibraries = new()
    {
        ["Logging:LogLevel:Default"] = "Information",
        ["Logging:LogLevel:Microsoft"] = "Warning",
        // Below this, gRPC logs each error's message, which may quote a project.
        ["Logging:LogLevel:Grpc"] = "Warning",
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
        SettingsException.ThrowIfAny(Faults(configuration));
        AddConsole(builder.Logging.AddConfiguration(configuration.GetSection("Logging")), settings.LogFormat);

        builder.Services.AddMetrics().AddSingleton<Telemetry>();
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource
            .AddService("mmrcps", serviceVersion: typeof(Telemetry).Assembly.GetName().Version?.ToString(3))
            .AddEnvironmentVariableDetector());
        telemetry.WithMetrics(metrics =>
        {
            metrics.AddMeter(Telemetry.Name, "System.Runtime");
            metrics.AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0);
            if (Exports(configuration, "METRICS"))
            {
                metrics.AddOtlpExporter();
            }
        });
        if (Exports(configuration, "TRACES"))
        {
            telemetry.WithTracing(tracing => tracing.AddSchedulerSources().AddOtlpExporter());
        }

        if (Exports(configuration, "LOGS"))
        {
            telemetry.WithLogging(logging => logging.AddOtlpExporter(), logs => logs.IncludeFormattedMessage = true);
        }
    }

    /// <summary>Our spans, under one for each request but probes and scrapes.</summary>
    public static TracerProviderBuilder AddSchedulerSources(this TracerProviderBuilder tracing) => tracing
        .AddSource(Telemetry.Name)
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
        _ = format == LogFormat.Json
            ? logging.AddJsonConsole(Stamp)
            : logging.AddSimpleConsole(text =>
            {
                Stamp(text);
                text.TimestampFormat += " ";
                text.SingleLine = true;
                text.ColorBehavior = LoggerColorBehavior.Disabled;
            });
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

    private static bool Exports(ConfigurationManager configuration, string signal) =>
        configuration[$"OTEL_{signal}_EXPORTER"] is { Length: > 0 } exporters
            ? exporters.Split(',', StringSplitOptions.TrimEntries).Contains("otlp")
            : !string.IsNullOrEmpty(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"])
                || !string.IsNullOrEmpty(configuration[$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"]);

    private static IEnumerable<string> Faults(IConfiguration configuration)
    {
        foreach (var (key, value) in configuration.AsEnumerable().Where(pair => pair.Value is [_, ..]))
        {
            if (key.Contains(":LogLevel:", StringComparison.OrdinalIgnoreCase)
                && !Enum.TryParse<LogLevel>(value, true, out _))
            {
                yield return $"{key} must be one of {string.Join(", ", Enum.GetNames<LogLevel>())}, not '{value}'.";
            }

            if (key.StartsWith("OTEL_EXPORTER_OTLP_", StringComparison.Ordinal)
                && key.EndsWith("_ENDPOINT", StringComparison.Ordinal)
                && !(Uri.TryCreate(value, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"))
            {
                yield return $"{key} must be a URL such as http://localhost:4317.";
            }
        }
    }
}
