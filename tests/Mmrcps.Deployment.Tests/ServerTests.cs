using System.Net;
using System.Text.RegularExpressions;
using Grpc.Health.V1;
using Grpc.Net.Client;
using k8s.Models;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Mmrcps.Server;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using Mmrcps.Testing;

namespace Mmrcps.Deployment.Tests;

/// <summary>Gives the real server what the image and the chart would, and probes it as the kubelet would.</summary>
public sealed partial class ServerTests : IDisposable
{
    private const string ApiKey = "0123456789abcdef0123";

    private readonly DirectoryInfo secrets = Directory.CreateTempSubdirectory("mmrcps-secrets-");

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Values.All), MemberType = typeof(Values))]
    public async Task The_server_starts_with_what_is_rendered_and_passes_its_probes(string values)
    {
        var container = (await Release.RenderAsync(values)).Container;
        var variables = VariablesOf(container);
        var rendered = SettingsReader.Read(Configuration(variables));
        Assert.Equal("0.0.0.0", rendered.Host);
        Assert.True(rendered.Authenticates || rendered.AllowAnonymous);
        Assert.Equal([rendered.GrpcPort, rendered.HttpPort], container.Ports.Select(port => port.ContainerPort));

        // A test stays on loopback, on free ports.
        (variables["Mmrcps__Host"], variables["Mmrcps__GrpcPort"], variables["Mmrcps__HttpPort"]) =
            ("127.0.0.1", "0", "0");
        variables["Logging__Console__LogLevel__Default"] = "None";
        await using var host = await SchedulerHost.StartAsync(Configuration(variables));

        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.CertificateChainPolicy = TestCertificate.Trust();
        using var http = new HttpClient(handler) { BaseAddress = host.HttpAddress };
        using var channel = GrpcChannel.ForAddress(host.GrpcAddress, new() { HttpClient = http });
        foreach (var probe in (V1Probe[])[container.StartupProbe, container.LivenessProbe, container.ReadinessProbe])
        {
            Assert.Equal(probe.Grpc is null ? "https" : "http", host.GrpcAddress.Scheme);
            if (probe.Grpc is { } grpc)
            {
                var client = new Grpc.Health.V1.Health.HealthClient(channel);
                var health = await client.CheckAsync(new() { Service = grpc.Service }, cancellationToken: Cancel);
                Assert.Equal(
                    (rendered.GrpcPort, HealthCheckResponse.Types.ServingStatus.Serving), (grpc.Port, health.Status));
            }
            else
            {
                Assert.Equal(HttpStatusCode.OK, (await http.GetAsync(probe.HttpGet.Path, Cancel)).StatusCode);
            }
        }
    }

    [Fact]
    public async Task Values_reach_the_server_unchanged()
    {
        var settings = SettingsReader.Read(
            Configuration(VariablesOf((await Release.RenderAsync(Values.Everything)).Container)));

        Assert.Equal(
            (8L << 30, 0.5, 120), (settings.Jobs.MaxBytes, settings.MaxTimeLimitSeconds, settings.DrainSeconds));
        Assert.True(settings.Nats is { Url: "tls://127.0.0.1:1", Copies: 3, Token: "from-the-secret" });
        Assert.Equal(["localhost", "plan.example.com"], settings.AllowedHosts);
    }

    [Fact]
    public async Task The_server_publishes_the_metric_that_the_autoscaler_reads()
    {
        var release = await Release.RenderAsync(Values.Everything);
        var name = release.One<V2HorizontalPodAutoscaler>().Spec.Metrics[1].External.Metric.Name;
        await using var host = await SchedulerHost.StartAsync(Configuration(new()
        {
            ["Mmrcps__GrpcPort"] = "0",
            ["Mmrcps__HttpPort"] = "0",
        }));
        host.Services.GetRequiredService<JobMetrics>().Backlog = 0;

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = host.HttpAddress };
        var metrics = await http.GetStringAsync(release.One<ServiceMonitor>().Spec.Endpoints[0].Path, Cancel);

        Assert.Contains($"# TYPE {name} gauge", metrics);
    }

    public void Dispose() => secrets.Delete(recursive: true);

    private static IConfiguration Configuration(Dictionary<string, string> variables) => new ConfigurationBuilder()
        .AddInMemoryCollection(
            variables.Select(pair => KeyValuePair.Create(pair.Key.Replace("__", ":"), (string?)pair.Value)))
        .Build();

    [GeneratedRegex(@"(Mmrcps__\w+)=(\S+)")]
    private static partial Regex ImageVariable();

    /// <summary>
    /// The image's variables, then the Secrets', then the container's, with each mounted Secret written out.
    /// </summary>
    private Dictionary<string, string> VariablesOf(V1Container container)
    {
        var variables = ImageVariable().Matches(File.ReadAllText(Repository.PathOf("Dockerfile")))
            .ToDictionary(match => match.Groups[1].Value, match => match.Groups[2].Value);
        foreach (var secret in container.EnvFrom ?? [])
        {
            var (entry, value) =
                secret.SecretRef.Name == "broker-login" ? ("Token", "from-the-secret") : ("planner", ApiKey);
            variables[secret.Prefix + entry] = value;
        }

        foreach (var mount in container.VolumeMounts.Where(mount => mount.ReadOnlyProperty == true))
        {
            var folder = Directory.CreateDirectory(secrets.FullName + mount.MountPath).FullName;
            File.Copy(TestCertificate.Write(folder).Certificate, Path.Combine(folder, "ca.crt"));
            File.WriteAllText(Path.Combine(folder, "nats.creds"), "");
        }

        foreach (var variable in container.Env)
        {
            var isPath = variable.Value.StartsWith('/');
            variables[variable.Name] = isPath ? secrets.FullName + variable.Value : variable.Value;
        }

        return variables;
    }
}
