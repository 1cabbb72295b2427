using System.Globalization;
using OpenTelemetry.Exporter;

namespace Mmrcps.Server.Telemetry;

/// <summary>
/// The <c>OTEL_EXPORTER_OTLP_*</c> variables of one signal. The exporter reads them itself only under
/// <c>UseOtlpExporter</c>, which cannot leave a signal out.
/// </summary>
internal sealed class OtlpSignal(IConfiguration configuration, string name)
{
    private const string Prefix = "OTEL_EXPORTER_OTLP_";

    public string Name => name;

    private string? this[string setting] =>
        configuration[$"{Prefix}{name}_{setting}"] is [_, ..] value ? value : null;

    /// <summary>Null unless the signal has an endpoint, or is asked for by name.</summary>
    public static OtlpSignal? IfExported(IConfiguration configuration, string name)
    {
        var signal = new OtlpSignal(configuration, name);
        var isExported = configuration[$"OTEL_{name}_EXPORTER"] is [_, ..] exporters
            ? exporters.Split(',', StringSplitOptions.TrimEntries).Contains("otlp")
            : (signal["ENDPOINT"] ?? configuration[$"{Prefix}ENDPOINT"]) is [_, ..];
        return isExported ? signal : null;
    }

    public static IEnumerable<string> Faults(IConfiguration configuration) =>
        from setting in configuration.AsEnumerable()
        where setting.Key.StartsWith(Prefix, StringComparison.Ordinal) && setting.Value is [_, ..]
        where setting.Key.EndsWith("_ENDPOINT", StringComparison.Ordinal)
            && !(Uri.TryCreate(setting.Value, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        select $"{setting.Key} must be a URL such as http://localhost:4317.";

    /// <summary>A value that means nothing is ignored, as OpenTelemetry's specification asks.</summary>
    public void Configure(OtlpExporterOptions options)
    {
        // Once it is set, the endpoint is used as it stands, with no path added.
        if (this["ENDPOINT"] is { } endpoint)
        {
            options.Endpoint = new(endpoint);
        }

        options.Headers = this["HEADERS"] ?? options.Headers;
        options.Protocol = this["PROTOCOL"] switch
        {
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => options.Protocol,
        };
        options.Compression = this["COMPRESSION"] switch
        {
            "gzip" => OtlpExportCompression.GZip,
            "none" => OtlpExportCompression.None,
            _ => options.Compression,
        };
        if (int.TryParse(this["TIMEOUT"], CultureInfo.InvariantCulture, out var timeout) && timeout > 0)
        {
            options.TimeoutMilliseconds = timeout;
        }
    }
}
