using System.Text.Json.Nodes;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Services;

public sealed class OpenApiTests
{
    [Fact]
    public async Task The_openapi_document_has_every_route_in_the_contracts_own_names()
    {
        await using var server = await TestServer.StartAsync();

        var document = JsonNode.Parse(await server.Http.GetStringAsync("/openapi/v1.json", Token))!;

        var schemas = document["components"]!["schemas"]!;
        Assert.Equal(
            V1.SchedulerService.Descriptor.Methods.Count + V1.DocumentService.Descriptor.Methods.Count,
            document["paths"]!.AsObject().Sum(path => path.Value!.AsObject().Count));
        Assert.Contains("Streams the stages", $"{document["paths"]!["/v1/solve"]!["post"]!["summary"]}");
        Assert.Contains("86,400", $"{schemas["SolveOptions"]!["properties"]!["timeLimitSeconds"]!["description"]}");
        Assert.Equal("string", $"{schemas["WatchJobResponse"]!["properties"]!["eventNumber"]!["type"]}");
        Assert.Contains("METHOD_RULES", $"{schemas["Method"]!["enum"]}");
        Assert.Null(document["security"]);
    }

    [Fact]
    public async Task With_authentication_on_it_tells_a_generated_client_how_to_send_its_key()
    {
        await using var server = await TestServer.StartAsync("ApiKeys:ann=ann-0123456789abcdef");
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", "ann-0123456789abcdef");

        var document = JsonNode.Parse(await server.Http.GetStringAsync("/openapi/v1.json", Token))!;

        var (name, _) = Assert.Single(document["security"]![0]!.AsObject());
        Assert.Equal("bearer", $"{document["components"]!["securitySchemes"]![name]!["scheme"]}");
    }
}
