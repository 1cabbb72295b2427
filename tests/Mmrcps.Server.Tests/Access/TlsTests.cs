using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Net.Client;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Access;

public sealed class TlsTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mmrcps-tls-");
    private readonly X509Certificate2 trusted;
    private readonly string keyPath;
    private readonly string[] settings;

    /// <summary>One certificate serves as the server's, the client's and their authority.</summary>
    public TlsTests()
    {
        (var path, keyPath) = TestCertificate.Write(folder.FullName);
        trusted = X509Certificate2.CreateFromPemFile(path, keyPath);
        settings =
        [
            $":Kestrel:Certificates:Default:Path={path}",
            $":Kestrel:Certificates:Default:KeyPath={keyPath}",
            $"ClientCaPath={path}",
        ];
    }

    [Fact]
    public async Task A_certificate_from_the_client_authority_identifies_a_caller()
    {
        await using var server = await TestServer.StartAsync(settings);
        using var probe = new HttpClient(Handler(null));

        Assert.NotNull((await SolveAsync(server, trusted))[^1].Result.Schedule);
        await SolveAsync(server, null).FailsAsync(StatusCode.Unauthenticated);
        await Assert.ThrowsAsync<RpcException>(() => SolveAsync(server, Forgery()));
        Assert.Equal("Healthy", await probe.GetStringAsync(new Uri(server.HttpAddress, "/readyz"), Token));
    }

    [Fact]
    public async Task A_caller_may_send_the_intermediate_certificate_that_links_it_to_the_authority()
    {
        using var intermediate = Issue("CN=branch", trusted, isAuthority: true);
        using var leaf = Issue("CN=ann", intermediate, isAuthority: false);
        await using var server = await TestServer.StartAsync(settings);
        using var handler = Handler(null);
        handler.SslOptions.LocalCertificateSelectionCallback = null;
        handler.SslOptions.ClientCertificateContext =
            System.Net.Security.SslStreamCertificateContext.Create(leaf, [intermediate], offline: true);
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress, new() { HttpHandler = handler });

        var job = await new SchedulerService.SchedulerServiceClient(channel).SubmitJobAsync(
            new() { Project = Samples.Project(3) }, cancellationToken: Token);

        Assert.NotNull(await server.Get<IJobStore>().ReadAsync(JobKeys.Of("cert:CN=ann", job.Job.Id), Token));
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
        Assert.NotNull((await SolveAsync(server, trusted))[^1].Result.Schedule);
        await Assert.ThrowsAsync<HttpRequestException>(
            () => probe.GetStringAsync(new Uri(server.HttpAddress, "/readyz"), Token));
    }

    [Fact]
    public async Task A_key_that_is_not_one_stops_start_up()
    {
        File.WriteAllText(keyPath, "not a key");

        var error = await Assert.ThrowsAsync<SettingsException>(() => TestServer.StartAsync(settings));

        Assert.Contains("Kestrel:Certificates", error.Message);
    }

    public void Dispose()
    {
        trusted.Dispose();
        folder.Delete(recursive: true);
    }

    private static SocketsHttpHandler Handler(X509Certificate2? certificate) => new()
    {
        UseProxy = false,
        SslOptions =
        {
            // Windows cannot use a key for TLS until it has been through a file format.
            LocalCertificateSelectionCallback = (_, _, _, _, _) =>
                certificate is null ? null
                    : X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null),
            CertificateChainPolicy = TestCertificate.Trust(),
        },
    };

    private static async Task<List<SolveResponse>> SolveAsync(TestServer server, X509Certificate2? certificate)
    {
        using var handler = Handler(certificate);
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress, new() { HttpHandler = handler });
        var client = new SchedulerService.SchedulerServiceClient(channel);
        return await client.Solve(Samples.ByRule(), cancellationToken: Token).ToListAsync();
    }

    private static X509Certificate2 Issue(string subject, X509Certificate2 issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(subject, key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        using var issued = request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]).CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(issued.Export(X509ContentType.Pkcs12), null);
    }

    private X509Certificate2 Forgery() =>
        new CertificateRequest(trusted.SubjectName, ECDsa.Create(), HashAlgorithmName.SHA256)
            .CreateSelfSigned(trusted.NotBefore, trusted.NotAfter);
}
