using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Mmrcps.Server.Access;

/// <summary>Identifies a caller by the name of its API key.</summary>
internal sealed class ApiKeyHandler(
    ApiKeys keys, IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "key";

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(
        Credentials.SecretOf(Request) is { } secret && keys.Identify(secret) is { } name
            ? Credentials.Accept(Scheme, name)
            : AuthenticateResult.NoResult());
}
