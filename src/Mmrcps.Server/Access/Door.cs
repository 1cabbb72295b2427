using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Authorization;
using Mmrcps.Server.Calls;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Observing;

namespace Mmrcps.Server.Access;

/// <summary>Identifies the caller by key, token or certificate. Only the health routes let a stranger in.</summary>
internal sealed class Door(RequestDelegate next, ServerSettings settings, Telemetry telemetry)
{
    private readonly ApiKeys keys = new(settings.ApiKeys);
    private readonly Tokens? tokens = settings.Jwt.IsOn ? new(settings.Jwt) : null;

    public async Task InvokeAsync(HttpContext http)
    {
        if (!settings.Authenticates || http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            await next(http);
            return;
        }

        var secret = SecretOf(http.Request);
        if (await IdentifyAsync(secret, http.Connection) is { } caller)
        {
            http.Features.Set(caller);
            await next(http);
            return;
        }

        http.Response.Headers.WWWAuthenticate = new(["Basic realm=\"Mmrcps\", charset=\"UTF-8\"", "Bearer"]);
        telemetry.CallEnded(http, StatusCode.Unauthenticated);
        await Refusal.WriteAsync(http, Errors.Of(StatusCode.Unauthenticated, secret is null
            ? "This server needs credentials. Send 'authorization: Bearer KEY' with an API key or a token."
            : "The API key or token is not valid here, or has expired."));
    }

    /// <summary>The key or token of a request. A browser sends it as the password of HTTP Basic.</summary>
    private static string? SecretOf(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => token,
            [var scheme, var pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => Password(pair),
            _ => request.Headers["x-api-key"],
        };

    private static string Password(string pair)
    {
        var bytes = new byte[pair.Length];
        return Convert.TryFromBase64String(pair, bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2)[^1]
            : "";
    }

    private async ValueTask<Caller?> IdentifyAsync(string? secret, ConnectionInfo connection)
    {
        if (secret is not null)
        {
            return keys.Identify(secret) ?? (tokens is null ? null : await tokens.IdentifyAsync(secret));
        }

        // The handshake has already checked the certificate against the client CA.
        return settings.ClientCaPath is not null && connection.ClientCertificate is { } certificate
            ? new($"cert:{(certificate.Subject.Length > 0 ? certificate.Subject : certificate.Thumbprint)}")
            : null;
    }
}
