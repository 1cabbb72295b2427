using System.Text.Json;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Tests.Protocol;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Server.Tests.Services;

public sealed class LoadScriptTests
{
    // ghz ignores a key that it does not know.
    private static readonly string[] Keys =
        [
            "host", "insecure", "call", "data", "data-file", "total", "concurrency", "connections", "rps",
            "duration", "duration-stop", "timeout",
        ];

    [Theory]
    [InlineData("smoke")]
    [InlineData("steady")]
    [InlineData("overload")]
    public async Task A_ghz_configuration_names_a_real_call_and_its_request_gets_a_schedule(string name)
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Repository.PathOf($"tests/load/ghz/{name}.json")));
        var config = file.RootElement;
        var request =
            SolveRequest.Parser.ParseJson(File.ReadAllText(Repository.PathOf($"{config.GetProperty("data-file")}")));
        await using var server = await TestServer.StartAsync();

        // On a busy machine, a short limit can pass before there is any schedule.
        request.Options.ClearTimeLimitSeconds();
        var events = await server.SolveAsync(request);

        Assert.NotNull(events[^1].Result.Schedule);
        Assert.Equal(SchedulerService.Descriptor.FindMethodByName("Solve").FullName, $"{config.GetProperty("call")}");
        AssertRunnable(config);
    }

    [Fact]
    public async Task The_ghz_configurations_of_jobs_work_in_turn_and_cover_every_call_since_the_release()
    {
        await using var server = await TestServer.StartAsync();
        List<string> called = [];

        foreach (var path in Directory.GetFiles(Repository.PathOf("tests/load/ghz/jobs")).Order())
        {
            var config = JsonElement.Parse(File.ReadAllText(path));
            var method = EveryCall.Methods.Single(method => method.FullName == $"{config.GetProperty("call")}");
            var request = method.InputType.Parser.ParseJson($"{config.GetProperty("data")}");
            // ghz repeats each request.
            for (var time = 0; time < 2; time++)
                Assert.NotEmpty(await EveryCall.CallAsync(server.Channel, method, request, default));
            AssertRunnable(config);
            called.Add(method.Name);
        }

        var released = ReleaseTests.CallsOf("34c426d").Select(call => call.Name);
        Assert.Empty(EveryCall.Methods.Select(method => method.Name).Except([.. released, .. called]));
    }

    [Fact]
    public async Task The_k6_script_counts_each_solve_and_fails_when_they_do()
    {
        const string Key = "a-key-that-only-ann-has";
        await using var server = await TestServer.StartAsync($"ApiKeys:ann={Key}");
        await using var small = await TestServer.StartAsync("MaxTimeLimitSeconds=0.001");

        Assert.Matches(@"solved\.+: 20 ", await RunAsync(server, "rule"));
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => RunAsync(small, "search"));
        Assert.Contains("thresholds on metrics 'checks, solved'", failure.Message);

        static Task<string> RunAsync(TestServer target, string request) => Tool.RunAsync(
            "k6",
            [
                "run", "--no-usage-report", "--address=", "--vus=2", "--iterations=20", "-e", $"KEY={Key}",
                "-e", $"HOST={target.GrpcAddress.Authority}", "-e", $"REQUEST={request}",
                Repository.PathOf("tests/load/k6/solve.js"),
            ]);
    }

    private static void AssertRunnable(JsonElement config)
    {
        Assert.Equal($"127.0.0.1:{new ServerSettings().GrpcPort}", $"{config.GetProperty("host")}");
        Assert.Empty(config.EnumerateObject().Select(key => key.Name).Except(Keys));
    }
}
