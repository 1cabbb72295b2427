using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Hosting;

/// <summary>Kestrel's settings can ask for a client certificate, but cannot say whose to trust.</summary>
internal static class ClientCertificates
{
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    public static Action<HttpsConnectionAdapterOptions> Trusting(string path)
    {
        var authorities = Read(path);
        return https =>
        {
            // Health probes have no certificate, so the handshake must not need one. Authorization refuses later.
            https.ClientCertificateMode = ClientCertificateMode.AllowCertificate;
            https.OnAuthenticate = (_, tls) =>
            {
                var policy = new X509ChainPolicy
                {
                    TrustMode = X509ChainTrustMode.CustomRootTrust,
                    RevocationMode = X509RevocationMode.NoCheck,
                    DisableCertificateDownloads = true,
                };
                policy.CustomTrustStore.AddRange(authorities);
                policy.ApplicationPolicy.Add(new Oid(ClientAuthentication));
                tls.CertificateChainPolicy = policy;
            };
        };
    }

    private static X509Certificate2Collection Read(string path)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException
            or ArgumentException)
        {
            throw new SettingsException($"Mmrcps:ClientCaPath cannot be read: {error.Message}");
        }

        return authorities.Count > 0
            ? authorities
            : throw new SettingsException($"Mmrcps:ClientCaPath names {path}, which holds no PEM certificate.");
    }
}
