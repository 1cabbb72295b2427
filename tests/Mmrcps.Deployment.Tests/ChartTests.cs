using k8s.Models;
using Mmrcps.Server.Hosting;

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
    }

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
    [InlineData("auth: { jwt: { authority: 'https://id.example.com' } }", "auth.jwt.audience")]
    [InlineData("autoscaling: { enabled: true, backlogPerReplica: 4 }", "nats.url")]
    [InlineData("autoscaling: { enabled: true, minReplicas: 11 }", "autoscaling.minReplicas")]
    [InlineData("serviceMonitor: { enabled: true }", "serviceMonitor.apiKeyEntry")]
    public async Task A_bad_value_is_refused_by_name(string values, string name)
    {
        Testing.Repository.Program("helm");

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => Release.RenderAsync(values));

        Assert.Contains(name, refusal.Message);
    }
}
