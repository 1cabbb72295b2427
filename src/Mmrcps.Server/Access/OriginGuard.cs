using System.Net;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Access;

/// <summary>Keeps another site's page from driving the server through its visitor's browser.</summary>
internal sealed class OriginGuard(
    RequestDelegate next, ServerSettings settings, Listeners listeners, AllowedOrigins origins, CallRecorder calls)
{
    // A page that rebinds its name to this server has no credentials for it, and beyond loopback we cannot guess
    // the server's names.
    private readonly bool checksHost =
        settings.AllowedHosts.Length > 0 || (listeners.IsLoopback && !settings.Authenticates);

    public Task InvokeAsync(HttpContext http)
    {
        var request = http.Request;
        // Browsers speak HTTP/2 only over TLS.
        if (!request.IsHttps && HttpProtocol.IsHttp2(request.Protocol))
        {
            return next(http);
        }

        http.Response.Headers.XContentTypeOptions = "nosniff";
        if (checksHost && !IsOurs(request.Host.Host))
        {
            return Refuse(
                http,
                ErrorReason.HostNotAllowed,
                "This server does not answer to that host name. Add it to Mmrcps:AllowedHosts.");
        }

        return IsCrossSite(request) && !origins.Contains(request.Headers.Origin)
            ? Refuse(
                http,
                ErrorReason.OriginNotAllowed,
                "Pages of other sites may not call this server, unless Mmrcps:AllowedOrigins names them.")
            : next(http);
    }

    private static bool IsCrossSite(HttpRequest request)
    {
        var headers = request.Headers;
        if (HttpMethods.IsGet(request.Method) && headers["Sec-Fetch-Dest"] == "document")
        {
            // Somebody followed a link, to a job perhaps. The other site sees nothing of the answer.
            return false;
        }

        // The browser's own word holds even behind a proxy that rewrites the host.
        if ((string?)headers["Sec-Fetch-Site"] is { } site)
        {
            return site is not ("same-origin" or "none");
        }

        return (string?)headers.Origin is { } origin && !(Uri.TryCreate(origin, UriKind.Absolute, out var page)
            && page.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
    }

    private Task Refuse(HttpContext http, ErrorReason reason, string message) =>
        calls.RefuseAsync(http, RpcErrors.Of(reason, message));

    /// <summary>A balancer's probe may name no host. A browser always does.</summary>
    private bool IsOurs(string host) =>
        host.Length == 0
        || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || IPAddress.TryParse(host, out _)
        || settings.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase);
}
