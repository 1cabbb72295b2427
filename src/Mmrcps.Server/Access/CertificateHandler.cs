using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Mmrcps.Server.Access;

/// <summary>
/// Identifies a caller by the subject of the certificate that Kestrel checked in the handshake. The framework's own
/// handler would check it again without the intermediate certificates that the caller sent, and so refuse it.
/// </summary>
internal sealed class CertificateHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "cert";

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(
        Context.Connection.ClientCertificate is { } certificate
            ? Credentials.Accept(Scheme, certificate.Subject is [_, ..] subject ? subject : certificate.Thumbprint)
            : AuthenticateResult.NoResult());
}
