using System.Diagnostics;
using k8s;
using k8s.Models;
using Mmrcps.Testing;

namespace Mmrcps.Deployment.Tests;

/// <summary>The chart as the real Helm renders it, parsed so that a misspelt or repeated field is an error.</summary>
internal sealed class Release(List<object> objects)
{
    public IReadOnlyList<object> Objects => objects;

    public V1Deployment Deployment => One<V1Deployment>();

    public V1PodSpec Pod => Deployment.Spec.Template.Spec;

    public V1Container Container => Assert.Single(Pod.Containers);

    /// <exception cref="InvalidOperationException">Helm refused the values.</exception>
    public static async Task<Release> RenderAsync(string values)
    {
        var start = new ProcessStartInfo(
            Repository.Program("helm"), ["template", "plan", Repository.PathOf("charts/mmrcps"), "--values", "-"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var helm = Process.Start(start)!;
        var (output, errors) = (helm.StandardOutput.ReadToEndAsync(), helm.StandardError.ReadToEndAsync());
        await helm.StandardInput.WriteAsync(values);
        helm.StandardInput.Close();
        await helm.WaitForExitAsync();
        return helm.ExitCode == 0
            ? new([.. ("\n" + await output).Split("\n---\n", StringSplitOptions.RemoveEmptyEntries).Select(Parse)])
            : throw new InvalidOperationException(await errors);
    }

    public T One<T>() => Assert.Single(objects.OfType<T>());

    private static object Parse(string yaml) => KubernetesYaml.Deserialize<KubernetesObject>(yaml).Kind switch
    {
        "Deployment" => KubernetesYaml.Deserialize<V1Deployment>(yaml, strict: true),
        "Service" => KubernetesYaml.Deserialize<V1Service>(yaml, strict: true),
        "HorizontalPodAutoscaler" => KubernetesYaml.Deserialize<V2HorizontalPodAutoscaler>(yaml, strict: true),
        "PodDisruptionBudget" => KubernetesYaml.Deserialize<V1PodDisruptionBudget>(yaml, strict: true),
        "ServiceMonitor" => KubernetesYaml.Deserialize<ServiceMonitor>(yaml, strict: true),
        var kind => throw new NotSupportedException($"No type is known for {kind}."),
    };
}
