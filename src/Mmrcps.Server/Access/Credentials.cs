using System.Security.Claims;
using System.Text;
using Microsoft.AspNetCore.Authentication;

namespace Mmrcps.Server.Access;

/// <summary>Reads the credentials of a request, and builds the identity of a caller who is accepted.</summary>
internal static class Credentials
{
    /// <summary>The key or token of a request. A browser sends it as the password of HTTP Basic.</summary>
    public static string? SecretOf(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => token,
            [var scheme, var pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => Password(pair),
            _ => request.Headers["x-api-key"],
        };

    /// <summary>The scheme and the name make the caller's id.</summary>
    public static AuthenticateResult Accept(AuthenticationScheme scheme, string name) =>
        AuthenticateResult.Success(
            new(new(new ClaimsIdentity([new(ClaimTypes.Name, name)], scheme.Name)), scheme.Name));

    private static string Password(string pair)
    {
        var bytes = new byte[pair.Length];
        return Convert.TryFromBase64String(pair, bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2)[^1]
            : "";
    }
}
