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
    // Checking the host name stops DNS rebinding. By default only an open server on loopback does so: a rebound page
    // has no credentials for a server that needs them, and the names of a public server cannot be guessed.
    private readonly bool checksHost =
        settings.AllowedHosts.Length > 0 || (listeners.IsLoopback && !settings.Authenticates);

    public Task InvokeAsync(HttpContext http)
    {
        var request = http.Request;
        // Browsers speak HTTP/2 only over TLS, so this call is not from a page.
        if (!request.IsHttps && HttpProtocol.IsHttp2(request.Protocol))
        {
            return next(http);
        }

        http.Response.Headers.XContentTypeOptions = "nosniff";
        if (checksHost && !IsAllowedHost(request.Host.Host))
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

        // Sec-Fetch-Site comes first, because it is right even behind a proxy that rewrites the host.
        if ((string?)headers["Sec-Fetch-Site"] is { } site)
        {
            return site is not ("same-origin" or "none");
        }

        if ((string?)headers.Origin is not { } origin)
        {
            return false;
        }

        return !Uri.TryCreate(origin, UriKind.Absolute, out var page)
            || !page.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);
    }

    private Task Refuse(HttpContext http, ErrorReason reason, string message) =>
        calls.RefuseAsync(http, RpcErrors.Of(reason, message));

    /// <summary>A balancer's probe may name no host. A browser always does.</summary>
    private bool IsAllowedHost(string host) =>
        host.Length == 0
        || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || IPAddress.TryParse(host, out _)
        || settings.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase);
}
