using k8s.Models;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Settings;

namespace Mmrcps.Deployment.Tests;

public sealed class ChartTests
{
    [Theory]
    [MemberData(nameof(Values.All), MemberType = typeof(Values))]
    public async Task The_pod_is_locked_down_and_its_services_find_it(string values)
    {
        var release = await Release.RenderAsync(values);

        var (pod, container) = (release.Pod, release.Container);
        Assert.False(pod.AutomountServiceAccountToken);
        Assert.True(pod.SecurityContext is { RunAsNonRoot: true, SeccompProfile.Type: "RuntimeDefault" });
        Assert.True(container.SecurityContext is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false });
        Assert.Equal(["ALL"], container.SecurityContext.Capabilities.Drop);
        Assert.Equal(["cpu", "memory"], container.Resources.Limits.Keys);
        Assert.Equal(pod.Volumes.Select(volume => volume.Name), container.VolumeMounts.Select(mount => mount.Name));

        var services = release.Objects.OfType<V1Service>().ToList();
        Assert.Equal([null, "None"], services.Select(service => service.Spec.ClusterIP));
        foreach (var service in services)
        {
            Assert.Empty(service.Spec.Selector.Except(release.Deployment.Spec.Template.Metadata.Labels));
            Assert.All(service.Spec.Ports, port =>
                Assert.Contains(container.Ports, own => own.Name == port.TargetPort.Value));
        }
    }

    [Fact]
    public async Task By_default_add_ons_are_off_and_callers_need_a_key()
    {
        var release = await Release.RenderAsync(Values.Defaults);

        Assert.Equal(3, release.Objects.Count);
        Assert.Equal("plan-mmrcps-api-keys", Assert.Single(release.Container.EnvFrom).SecretRef.Name);
    }

    [Fact]
    public async Task The_add_ons_point_at_the_deployment()
    {
        var release = await Release.RenderAsync(Values.Everything);

        var scaler = release.One<V2HorizontalPodAutoscaler>().Spec;
        Assert.Null(release.Deployment.Spec.Replicas);
        Assert.Equal(release.Deployment.Name(), scaler.ScaleTargetRef.Name);
        Assert.Equal(4, scaler.Metrics[1].External.Target.AverageValue.ToInt32());
        Assert.Equal(
            release.Deployment.Spec.Selector.MatchLabels,
            release.One<V1PodDisruptionBudget>().Spec.Selector.MatchLabels);

        var key = Assert.Single(release.One<ServiceMonitor>().Spec.Endpoints).Authorization!.Credentials;
        Assert.Equal(("callers", "prometheus"), (key.Name, key.Key));
        Assert.Equal(
            [("grpc.example.com", "plan-mmrcps", "grpc"), ("plan.example.com", "plan-mmrcps", "http")],
            from ingress in release.Objects.OfType<V1Ingress>()
            let service = ingress.Spec.Rules[0].Http.Paths[0].Backend.Service
            select (ingress.Spec.Rules[0].Host, service.Name, service.Port.Name));
        Assert.Equal(release.One<V1ServiceAccount>().Name(), release.Pod.ServiceAccountName);
        Assert.True(release.Pod.SecurityContext is { RunAsUser: null, FsGroup: 2000 });
        Assert.Matches("^mmrcps:[0-9.]+@sha256:0123", release.Container.Image);
    }

    [Theory]
    [InlineData("cpu: 1", "1", "2Gi")]
    [InlineData("cpu: 1500m, memory: 900M", "1500m", "900M")]
    [InlineData("cpu: 8, memory: 16Gi", "2", "2Gi")]
    public async Task A_request_is_lowered_to_its_limit_and_never_raised(string limits, string cpu, string memory)
    {
        var release = await Release.RenderAsync($"resources: {{ limits: {{ {limits} }} }}");

        Assert.Equal([cpu, memory], release.Container.Resources.Requests.Values.Select(request => $"{request}"));
    }

    [Fact]
    public async Task A_port_that_only_root_may_bind_is_the_services_alone()
    {
        var release = await Release.RenderAsync("service: { grpcPort: 443, httpPort: 80 }");

        var ports = release.Objects.OfType<V1Service>().SelectMany(service => service.Spec.Ports);
        Assert.Equal([443, 80, 5080], ports.Select(port => port.Port));
        Assert.Equal([5080, 5081], release.Container.Ports.Select(port => port.ContainerPort));
    }

    [Fact]
    public void The_chart_knows_every_setting_that_it_does_not_set_itself()
    {
        string[] own =
            ["Host", "GrpcPort", "HttpPort", "DrainDelaySeconds", "DrainSeconds", "AllowAnonymous", "ApiKeys"];

        Assert.Equal(Names(typeof(ServerSettings)).Except(own), File.ReadLines($"{Release.Chart}/files/settings.txt"));

        static IEnumerable<string> Names(Type type) =>
            from setting in type.GetProperties()
            where setting.CanWrite
            let isGroup = setting.PropertyType.Name.EndsWith("Settings", StringComparison.Ordinal)
            from name in isGroup ? Names(setting.PropertyType).Select(part => $"{setting.Name}.{part}") : [setting.Name]
            select name;
    }

    [Fact]
    public void The_image_takes_its_architecture_from_the_builder() =>
        Assert.Contains("ARG TARGETARCH", File.ReadLines(Testing.Repository.PathOf("Dockerfile")));

    [Fact]
    public async Task The_grace_period_outlasts_the_drain()
    {
        var release = await Release.RenderAsync(Values.Everything);

        Assert.True(release.Pod.TerminationGracePeriodSeconds > 10 + 120 + Drain.GracePeriod.TotalSeconds);
    }

    [Theory]
    [InlineData("replicas: 3", "replicas")]
    [InlineData("nats: { url: 'nats://user:password@broker' }", "/nats/url")]
    [InlineData("settings: { GrpcPort: 1 }", "settings.GrpcPort")]
    [InlineData("settings: { Wokers: 1 }", "settings.Wokers is not a setting")]
    [InlineData("settings: { Jobs: { MaxBaklog: 1 } }", "settings.Jobs.MaxBaklog is not a setting")]
    [InlineData("settings: { Jobs: 5 }", "settings.Jobs is not a setting")]
    [InlineData("ingress: { http: { enabled: true } }", "ingress.http.host")]
    [InlineData("image: { digest: latest }", "/image/digest")]
    [InlineData("auth: { jwt: { authority: 'https://id.example.com' } }", "auth.jwt.audience")]
    [InlineData("autoscaling: { enabled: true, backlogPerReplica: 4 }", "nats.url")]
    [InlineData("autoscaling: { enabled: true, minReplicas: 11 }", "autoscaling.minReplicas")]
    [InlineData("serviceMonitor: { enabled: true }", "serviceMonitor.apiKeyEntry")]
    public async Task A_bad_value_is_refused_by_name(string values, string name)
    {
        // This skips the test if Helm is missing. Inside ThrowsAsync, the skip would count as a failure.
        Testing.Repository.Program("helm");

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => Release.RenderAsync(values));

        Assert.Contains(name, refusal.Message);
    }
}
