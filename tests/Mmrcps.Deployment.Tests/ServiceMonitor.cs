using k8s;
using k8s.Models;

namespace Mmrcps.Deployment.Tests;

/// <summary>The fields of the Prometheus operator's resource that the chart sets.</summary>
internal sealed class ServiceMonitor : KubernetesObject
{
    public required V1ObjectMeta Metadata { get; init; }

    public required MonitorSpec Spec { get; init; }

    internal sealed class MonitorSpec
    {
        public required V1LabelSelector Selector { get; init; }

        public required List<Endpoint> Endpoints { get; init; }
    }

    internal sealed class Endpoint
    {
        public required string Port { get; init; }

        public required string Path { get; init; }

        public required string Interval { get; init; }

        public required string Scheme { get; init; }

        public Dictionary<string, object>? TlsConfig { get; init; }

        public Authorization? Authorization { get; init; }
    }

    internal sealed class Authorization
    {
        public required V1SecretKeySelector Credentials { get; init; }
    }
}
