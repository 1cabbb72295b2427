using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Mmrcps.Server.Calls;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Observing;

namespace Mmrcps.Server.Access;

/// <summary>Identifies the caller by key, token or certificate. Only the health routes let a stranger in.</summary>
internal sealed class Door(RequestDelegate next, ServerSettings settings, Telemetry telemetry)
{
    // Environment variables ignore case on some systems, so a caller's name does too.
    private readonly (byte[] Digest, Caller Caller)[] keys =
        [.. settings.ApiKeys.Select(key => (Digest(key.Value.Trim()), new Caller($"key:{key.Key.ToLowerInvariant()}")))];

    /// <summary>The key or token of a request. A browser sends it as the password of HTTP Basic.</summary>
    public static string? SecretOf(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => token,
            [var scheme, var pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => Password(pair),
            _ => request.Headers["x-api-key"],
        };

    public async Task InvokeAsync(HttpContext http)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            await next(http);
        }
        else if (await IdentifyAsync(http) is { } caller)
        {
            http.Features.Set(caller);
            await next(http);
        }
        else
        {
            http.Response.Headers.WWWAuthenticate = new(["Basic realm=\"Mmrcps\", charset=\"UTF-8\"", "Bearer"]);
            var refusal = Errors.Of(StatusCode.Unauthenticated, SecretOf(http.Request) is null
                ? "This server needs credentials. Send 'authorization: Bearer KEY' with an API key or a token."
                : "The API key or token is not valid here, or has expired.");
            telemetry.CallEnded(http, refusal.StatusCode);
            await Refusal.WriteAsync(http, refusal);
        }
    }

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static string Password(string pair)
    {
        var bytes = new byte[pair.Length];
        return Convert.TryFromBase64String(pair, bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2)[^1]
            : "";
    }

    private async ValueTask<Caller?> IdentifyAsync(HttpContext http)
    {
        if (SecretOf(http.Request) is not { } secret)
        {
            // The handshake has already checked the certificate against the client CA.
            return settings.ClientCaPath is not null && http.Connection.ClientCertificate is { } certificate
                ? new($"cert:{(certificate.Subject.Length > 0 ? certificate.Subject : certificate.Thumbprint)}")
                : null;
        }

        var digest = Digest(secret);
        if (Array.Find(keys, key => CryptographicOperations.FixedTimeEquals(key.Digest, digest)).Caller is { } owner)
        {
            return owner;
        }

        var token = settings.Jwt.IsOn ? await http.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme) : null;
        return token?.Principal?.FindFirst("sub")?.Value is { Length: > 0 } subject ? new($"jwt:{subject}") : null;
    }
}
