using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Net.Client;
using Mmrcps.Server.Hosting;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests;

public sealed class TlsTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mmrcps-tls-");
    private readonly X509Certificate2 authority = Issue("authority");
    private readonly string[] settings;

    public TlsTests()
    {
        using var own = Issue("server", authority);
        settings =
        [
            $":Kestrel:Certificates:Default:Path={Save("server.pem", own.ExportCertificatePem())}",
            $":Kestrel:Certificates:Default:KeyPath={Save("server.key", own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem())}",
            $"ClientCaPath={Save("ca.pem", authority.ExportCertificatePem())}",
        ];
    }

    [Fact]
    public async Task A_certificate_from_the_client_authority_identifies_a_caller()
    {
        await using var server = await TestServer.StartAsync(settings);
        using var probe = new HttpClient(Handler(null));

        Assert.NotNull((await SolveAsync(server, Issue("ann", authority)))[^1].Result.Schedule);
        await SolveAsync(server, null).FailsAsync(StatusCode.Unauthenticated);
        await Assert.ThrowsAsync<RpcException>(() => SolveAsync(server, Issue("ann", Issue("authority"))));
        Assert.Equal("Healthy", await probe.GetStringAsync(new Uri(server.HttpAddress, "/readyz"), Token));
    }

    [Fact]
    public async Task Kestrels_own_endpoints_replace_the_two_ports_and_can_demand_a_certificate()
    {
        await using var server = await TestServer.StartAsync(
        [
            .. settings,
            ":Kestrel:Endpoints:Only:Url=https://127.0.0.1:0",
            ":Kestrel:Endpoints:Only:ClientCertificateMode=RequireCertificate",
        ]);
        using var probe = new HttpClient(Handler(null));

        Assert.Equal(server.GrpcAddress, server.HttpAddress);
        Assert.NotNull((await SolveAsync(server, Issue("ann", authority)))[^1].Result.Schedule);
        await Assert.ThrowsAsync<HttpRequestException>(() => probe.GetStringAsync(new Uri(server.HttpAddress, "/readyz"), Token));
    }

    [Fact]
    public async Task A_key_that_is_not_one_stops_start_up()
    {
        Save("server.key", "not a key");

        var error = await Assert.ThrowsAsync<SettingsException>(() => TestServer.StartAsync(settings));

        Assert.Contains("Kestrel:Certificates", error.Message);
    }

    public void Dispose()
    {
        authority.Dispose();
        folder.Delete(recursive: true);
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, true));
        var now = DateTimeOffset.UtcNow;
        using var made = issuer is null
            ? request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2))
            : request.Create(issuer, now.AddDays(-1), now.AddDays(1), Guid.NewGuid().ToByteArray()).CopyWithPrivateKey(key);
        // Windows cannot use a key for TLS until it has been through a file format.
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null, X509KeyStorageFlags.Exportable);
    }

    private string Save(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }

    private SocketsHttpHandler Handler(X509Certificate2? certificate) => new()
    {
        UseProxy = false,
        SslOptions =
        {
            LocalCertificateSelectionCallback = (_, _, _, _, _) => certificate,
            CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                CustomTrustStore = { authority },
            },
        },
    };

    private async Task<List<SolveResponse>> SolveAsync(TestServer server, X509Certificate2? certificate)
    {
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress, new() { HttpHandler = Handler(certificate), DisposeHttpClient = true });
        return await new SchedulerService.SchedulerServiceClient(channel).Solve(Samples.ByRule(), cancellationToken: Token).ToListAsync();
    }
}
