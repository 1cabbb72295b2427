using k8s;
using k8s.Models;
using Mmrcps.Testing;

namespace Mmrcps.Deployment.Tests;

/// <summary>The chart as the real Helm renders it, parsed so that a misspelt or repeated field is an error.</summary>
internal sealed class Release(List<object> objects)
{
    public static string Chart { get; } = Repository.PathOf("charts/mmrcps");

    public IReadOnlyList<object> Objects => objects;

    public V1Deployment Deployment => One<V1Deployment>();

    public V1PodSpec Pod => Deployment.Spec.Template.Spec;

    public V1Container Container => Assert.Single(Pod.Containers);

    /// <exception cref="InvalidOperationException">Helm refused the values.</exception>
    public static async Task<Release> RenderAsync(string values)
    {
        var yaml = await Tool.RunAsync("helm", ["template", "plan", Chart, "--values", "-"], values);
        return new([.. $"\n{yaml}".Split("\n---\n", StringSplitOptions.RemoveEmptyEntries).Select(Parse)]);
    }

    public T One<T>() => Assert.Single(objects.OfType<T>());

    private static object Parse(string yaml) => KubernetesYaml.Deserialize<KubernetesObject>(yaml).Kind switch
    {
        "Deployment" => KubernetesYaml.Deserialize<V1Deployment>(yaml, strict: true),
        "Service" => KubernetesYaml.Deserialize<V1Service>(yaml, strict: true),
        "HorizontalPodAutoscaler" => KubernetesYaml.Deserialize<V2HorizontalPodAutoscaler>(yaml, strict: true),
        "PodDisruptionBudget" => KubernetesYaml.Deserialize<V1PodDisruptionBudget>(yaml, strict: true),
        "Ingress" => KubernetesYaml.Deserialize<V1Ingress>(yaml, strict: true),
        "ServiceAccount" => KubernetesYaml.Deserialize<V1ServiceAccount>(yaml, strict: true),
        "PrometheusRule" => KubernetesYaml.Deserialize<Dictionary<string, object>>(yaml),
        "ServiceMonitor" => KubernetesYaml.Deserialize<ServiceMonitor>(yaml, strict: true),
        var kind => throw new NotSupportedException($"No type is known for {kind}."),
    };
}
