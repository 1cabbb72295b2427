namespace Mmrcps.Deployment.Tests;

public sealed class InstallTests(ControlPlane cluster) : IClassFixture<ControlPlane>
{
    private readonly string space = $"test-{Guid.NewGuid():N}";

    [Theory]
    [MemberData(nameof(Values.All), MemberType = typeof(Values))]
    public async Task The_chart_installs_and_its_pods_pass_the_restricted_policy(string values)
    {
        var notes = await cluster.InstallAsync(space, values);

        await WaitAsync("jsonpath={.status.replicas}");
        Assert.Contains("pod/plan-mmrcps-", await cluster.KubectlAsync($"get pods -n {space} -o name"));
        Assert.Equal(values == Values.Anonymous, notes.Contains("WARNING: several replicas have no broker"));
    }

    [Fact]
    public async Task A_pod_that_may_gain_privileges_does_not_pass()
    {
        await cluster.InstallAsync(space, "securityContext: { allowPrivilegeEscalation: true }");

        await WaitAsync("condition=ReplicaFailure");
        Assert.Contains("violates PodSecurity", await cluster.KubectlAsync($"get deployment -n {space} -o json"));
    }

    private Task<string> WaitAsync(string condition) =>
        cluster.KubectlAsync($"wait deployment/plan-mmrcps -n {space} --for={condition} --timeout=2m");
}
