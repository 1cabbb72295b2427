using System.Security.Cryptography;
using Mmrcps.Testing;

namespace Mmrcps.Deployment.Tests;

/// <summary>
/// A real Kubernetes API server on loopback, with the controllers that turn a deployment into pods. It has no node, so
/// pods are admitted or refused, but never run.
/// </summary>
public sealed class ControlPlane : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mmrcps-kubernetes-");
    private readonly Stack<ChildProcess> processes = [];
    private readonly Lazy<Task> started;

    public ControlPlane() => started = new(StartAsync);

    private string Config => PathOf("kubeconfig");

    /// <summary>Installs the chart in a new namespace under the restricted policy, and returns its notes.</summary>
    public async Task<string> InstallAsync(string space, string values)
    {
        await started.Value;
        await KubectlAsync($"create namespace {space}");
        await KubectlAsync($"label namespace {space} pod-security.kubernetes.io/enforce=restricted");
        return await Tool.RunAsync(
            "helm", ["install", "plan", Release.Chart, "-n", space, "--values=-", $"--kubeconfig={Config}"], values);
    }

    /// <summary>Takes arguments that are separated by spaces.</summary>
    public Task<string> KubectlAsync(string arguments, string input = "") => Tool.RunAsync(
        "kubectl", [.. arguments.Split(' '), $"--cache-dir={PathOf("cache")}", $"--kubeconfig={Config}"], input);

    public async ValueTask DisposeAsync()
    {
        foreach (var process in processes)
            await process.DisposeAsync();
        folder.Delete(recursive: true);
    }

    private async Task StartAsync()
    {
        var (store, port) = ($"http://127.0.0.1:{ChildProcess.FreePort()}", ChildProcess.FreePort());
        var token = RandomNumberGenerator.GetHexString(32);
        var (certificate, key) = TestCertificate.Write(folder.FullName);
        File.WriteAllText(PathOf("tokens"), $"{token},admin,1,system:masters");
        File.WriteAllText(Config, $$"""
            apiVersion: v1
            kind: Config
            current-context: test
            contexts: [{ name: test, context: { cluster: test, user: admin } }]
            users: [{ name: admin, user: { token: "{{token}}" } }]
            clusters:
              - name: test
                cluster: { server: "https://127.0.0.1:{{port}}", certificate-authority: '{{certificate}}' }
            """);

        await LaunchAsync(
            "etcd",
            "ready to serve client requests",
            $"--data-dir={PathOf("etcd")}", "--unsafe-no-fsync", $"--listen-client-urls={store}",
            $"--advertise-client-urls={store}", $"--listen-peer-urls=http://127.0.0.1:{ChildProcess.FreePort()}");
        await LaunchAsync(
            "kube-apiserver",
            "Serving securely",
            $"--etcd-servers={store}", "--bind-address=127.0.0.1", $"--secure-port={port}",
            "--advertise-address=127.0.0.1", "--endpoint-reconciler-type=none",
            $"--tls-cert-file={certificate}", $"--tls-private-key-file={key}", $"--token-auth-file={PathOf("tokens")}",
            "--service-account-issuer=test", $"--service-account-key-file={certificate}",
            $"--service-account-signing-key-file={key}");
        await LaunchAsync(
            "kube-controller-manager",
            "Caches are synced",
            $"--kubeconfig={Config}", "--secure-port=0", "--leader-elect=false",
            "--controllers=deployment,replicaset,serviceaccount");

        // The Prometheus operator's kinds, with no schema.
        foreach (var kind in new[] { "ServiceMonitor", "PrometheusRule" })
        {
            var plural = $"{kind.ToLowerInvariant()}s";
            await KubectlAsync("apply -f -", $$"""
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata: { name: {{plural}}.monitoring.coreos.com }
                spec:
                  group: monitoring.coreos.com
                  scope: Namespaced
                  names: { kind: {{kind}}, plural: {{plural}} }
                  versions:
                    - { name: v1, served: true, storage: true,
                        schema: { openAPIV3Schema: { type: object, x-kubernetes-preserve-unknown-fields: true } } }
                """);
        }

        await KubectlAsync("wait crd --all --for condition=established --timeout 2m");
    }

    private async Task LaunchAsync(string program, string ready, params string[] arguments) =>
        processes.Push(await ChildProcess.StartAsync(new(Repository.Program(program), arguments), ready));

    private string PathOf(string name) => Path.Combine(folder.FullName, name);
}
