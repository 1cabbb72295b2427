using Google.Api;
using Google.Protobuf.Reflection;
using Microsoft.Extensions.Configuration;
using Mmrcps.Server.Settings;
using Mmrcps.Testing;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Protocol;

/// <summary>What the releases offered a program or an operator, beyond what <c>buf breaking</c> compares.</summary>
public sealed class ReleaseTests
{
    public static IEnumerable<MethodDescriptorProto> CallsOf(string release) => FileDescriptorSet.Parser
        .WithExtensionRegistry([AnnotationsExtensions.Http])
        .ParseFrom(File.ReadAllBytes(Repository.PathOf($"protos/released/{release}.binpb")))
        .File.SelectMany(file => file.Service).SelectMany(service => service.Method);

    [Theory]
    [InlineData("09ac836")]
    [InlineData("34c426d")]
    public void Every_call_keeps_its_http_route(string release)
    {
        var routes = EveryCall.Methods.ToDictionary(
            method => method.Name, method => method.GetOptions().GetExtension(AnnotationsExtensions.Http));

        Assert.NotEmpty(CallsOf(release));
        Assert.All(
            CallsOf(release),
            call => Assert.Equal(call.Options.GetExtension(AnnotationsExtensions.Http), routes[call.Name]));
    }

    [Fact]
    public async Task The_routes_that_are_not_calls_still_answer()
    {
        await using var server = await TestServer.StartAsync();

        foreach (var route in new[] { "/", "/healthz", "/readyz", "/metrics", "/openapi/v1.json" })
            Assert.NotEmpty(await server.Http.GetStringAsync(route, Token));
    }

    /// <summary>The file gives every setting of the releases a value that is not its default.</summary>
    [Fact]
    public void Every_setting_is_still_read()
    {
        var file = new ConfigurationBuilder()
            .AddJsonFile(Repository.PathOf("tests/Mmrcps.Server.Tests/Protocol/released-settings.json")).Build();

        var settings = SettingsReader.Read(file);

        Assert.All(
            file.GetSection(ServerSettings.Section).AsEnumerable(makePathsRelative: true)
                .Where(setting => setting.Value is not null),
            setting => Assert.Equal(
                setting.Value, $"{setting.Key.Split(':').Aggregate((object?)settings, Member)}", ignoreCase: true));

        static object? Member(object? group, string name) => group switch
        {
            string[] list => list[0],
            Dictionary<string, string> map => map[name],
            _ => group!.GetType().GetProperty(name)!.GetValue(group),
        };
    }
}
