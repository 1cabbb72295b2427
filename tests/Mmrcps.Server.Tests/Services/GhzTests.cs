using System.Text.Json;
using Mmrcps.Server.Settings;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Server.Tests.Services;

public sealed class GhzTests
{
    // ghz ignores a key that it does not know.
    private static readonly string[] Keys =
        [
            "host", "insecure", "call", "data-file", "total", "concurrency", "connections", "rps", "duration",
            "duration-stop", "timeout",
        ];

    [Theory]
    [InlineData("smoke")]
    [InlineData("steady")]
    [InlineData("overload")]
    public async Task A_configuration_names_a_real_call_and_its_request_gets_a_schedule(string name)
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Repository.PathOf($"tests/load/ghz/{name}.json")));
        var config = file.RootElement;
        var request =
            SolveRequest.Parser.ParseJson(File.ReadAllText(Repository.PathOf($"{config.GetProperty("data-file")}")));
        await using var server = await TestServer.StartAsync();

        var events = await server.SolveAsync(request);

        Assert.NotNull(events[^1].Result.Schedule);
        Assert.Equal(SchedulerService.Descriptor.FindMethodByName("Solve").FullName, $"{config.GetProperty("call")}");
        Assert.Equal($"127.0.0.1:{new ServerSettings().GrpcPort}", $"{config.GetProperty("host")}");
        Assert.Empty(config.EnumerateObject().Select(key => key.Name).Except(Keys));
    }
}
