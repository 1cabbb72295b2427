using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Hosting;

/// <summary>Where the server listens: a gRPC port and an HTTP port, or Kestrel's own endpoints.</summary>
internal sealed class Listeners
{
    private readonly ServerSettings settings;
    private readonly IConfigurationSection kestrel;
    private readonly IPAddress address;
    private readonly bool usesPortSettings;

    public Listeners(ServerSettings settings, IConfiguration configuration)
    {
        this.settings = settings;
        kestrel = configuration.GetSection("Kestrel");
        address = AddressOf(settings.Host) ?? throw new SettingsException(
            $"Mmrcps:Host must be localhost or an IP address such as 0.0.0.0, not '{settings.Host}'.");

        var urls = kestrel.GetSection("Endpoints").GetChildren().Select(endpoint => endpoint["Url"] ?? "").ToList();
        usesPortSettings = urls.Count == 0;
        IsLoopback = usesPortSettings
            ? IPAddress.IsLoopback(address)
            : urls.All(url => Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.IsLoopback);
        UsesTls = usesPortSettings
            ? kestrel.GetSection("Certificates:Default").Exists()
            : urls.Any(url => url.StartsWith("https:", StringComparison.OrdinalIgnoreCase));
        SettingsException.ThrowIfAny(Faults());
    }

    public bool IsLoopback { get; }

    public bool UsesTls { get; }

    public void Configure(KestrelServerOptions options)
    {
        options.AddServerHeader = false;
        // Admission applies the message limit instead, with an error that names the setting.
        options.Limits.MaxRequestBodySize = null;
        // Kestrel would drop a whole slow connection, so it waits longer than StreamSender, which drops one stream.
        var grace = TimeSpan.FromSeconds(settings.StallSeconds + 5);
        options.Limits.MinResponseDataRate = new(bytesPerSecond: 240, grace);
        options.Limits.MinRequestBodyDataRate = new(bytesPerSecond: 240, grace);
        // At the default of 100, a caller's own client would queue its calls unseen instead of being refused.
        options.Limits.Http2.MaxStreamsPerConnection = 1024;
        options.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromSeconds(60);
        if (settings.ClientCaPath is { } path)
        {
            options.ConfigureHttpsDefaults(ClientCertificates.Trusting(path));
        }

        options.Configure(kestrel);
        if (usesPortSettings)
        {
            Listen(options, settings.GrpcPort, HttpProtocols.Http2);
            Listen(options, settings.HttpPort, UsesTls ? HttpProtocols.Http1AndHttp2 : HttpProtocols.Http1);
        }
    }

    /// <summary>What to tell an operator whose server could not bind.</summary>
    public string Explain(Exception error)
    {
        var where = usesPortSettings
            ? "--host, --grpc-port or --http-port (0 picks a free port)"
            : "Kestrel:Endpoints";
        var what = error is SocketException ? $"Cannot listen on {settings.Host}: {error.Message}." : error.Message;
        return $"{what} Choose another address with {where}.";
    }

    private static IPAddress? AddressOf(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(host, out var parsed) ? parsed
        : null;

    private void Listen(KestrelServerOptions options, int port, HttpProtocols protocols) =>
        options.Listen(address, port, listener =>
        {
            listener.Protocols = protocols;
            if (UsesTls)
            {
                listener.UseHttps();
            }
        });

    private IEnumerable<string> Faults()
    {
        if (!IsLoopback && !settings.Authenticates && !settings.AllowAnonymous)
        {
            var setting = usesPortSettings ? "Mmrcps:Host" : "Kestrel:Endpoints";
            yield return $"{setting} goes beyond loopback, and nothing authenticates callers. Set Mmrcps:ApiKeys, " +
                "Mmrcps:Jwt or Mmrcps:ClientCaPath, or let anyone in with Mmrcps:AllowAnonymous (--allow-anonymous).";
        }

        if (settings.GrpcPort == settings.HttpPort && settings.GrpcPort != 0)
        {
            yield return $"Mmrcps:GrpcPort and Mmrcps:HttpPort must differ. Both are {settings.GrpcPort}.";
        }

        if (settings.ClientCaPath is not null && !UsesTls)
        {
            yield return "Mmrcps:ClientCaPath needs TLS. Set Kestrel:Certificates:Default:Path.";
        }

        foreach (var (key, path) in kestrel.AsEnumerable())
        {
            if (key.EndsWith("Path", StringComparison.OrdinalIgnoreCase) && path is not null && !File.Exists(path))
            {
                yield return $"{key} names {path}, which is not a file.";
            }
        }
    }
}
