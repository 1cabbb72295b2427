using System.Net;
using System.Text.Json.Nodes;
using Mmrcps.Server.Pool;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Services;

public sealed class HttpTests
{
    [Theory]
    [InlineData(10, false)]
    [InlineData(500, true)]
    public async Task Json_gives_the_same_events_as_grpc_one_to_a_line(int activities, bool chunked)
    {
        var request = Samples.ByRule(activities);
        await using var server = await TestServer.StartAsync();
        server.Http.DefaultRequestHeaders.TransferEncodingChunked = chunked;

        var (status, body) = await server.PostAsync($"\uFEFF{request}");

        var lines = body.TrimEnd().Split('\n').Select(SolveResponse.Parser.ParseJson).ToList();
        var events = await server.SolveAsync(request);
        lines[^1].Result.ElapsedSeconds = events[^1].Result.ElapsedSeconds;
        Assert.Equal(HttpStatusCode.OK, status);
        Assert.Equal(events, lines);
    }

    [Theory]
    [InlineData("""{"project":{"dedline":5}}""", "project.dedline", "deadline")]
    [InlineData("""{"options":{"threads":"many"}}""", "options.threads", "many")]
    [InlineData("""{"project":{"activities":[{"id":"a"}]}}""", "project.activities[0].modes", "BadRequest")]
    [InlineData("{\n\"project\":{", "line 2", "BadRequest")]
    [InlineData("[]", "object", "BadRequest")]
    [InlineData("", "project", "BadRequest")]
    public async Task Bad_json_is_a_400_that_says_where_and_why(string json, string where, string why)
    {
        await using var server = await TestServer.StartAsync();

        var (status, body) = await server.PostAsync(json);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(where, body);
        Assert.Contains(why, body);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_body_past_the_limit_is_a_413(bool chunked)
    {
        await using var server = await TestServer.StartAsync("MaxMessageBytes=1024");
        server.Http.DefaultRequestHeaders.TransferEncodingChunked = chunked;

        var (status, body) = await server.PostAsync($"{Samples.ByRule()}");

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, status);
        Assert.Contains("Mmrcps:MaxMessageBytes", body);
    }

    [Fact]
    public async Task A_full_queue_is_a_429()
    {
        await using var server = await TestServer.StartAsync("InstantQueueLength=1");
        using var hold = await server.Lane(LaneKind.Instant).HoldAsync();
        using var waiting = server.Start(Samples.ByRule());
        await UntilAsync(() => server.Lane(LaneKind.Instant).Waiting == 1);

        using var response = await server.Http.PostAsync("/v1/solve", Json(Samples.ByRule()), Token);

        Assert.Equal(HttpStatusCode.TooManyRequests, response.StatusCode);
        Assert.Equal(TimeSpan.FromSeconds(1), response.Headers.RetryAfter?.Delta);
        Assert.Contains("retryDelay", await response.Content.ReadAsStringAsync(Token));
    }

    [Fact]
    public async Task A_job_that_will_never_fit_is_a_413_with_no_time_to_wait()
    {
        await using var server = await TestServer.StartAsync("Jobs:MaxBytes=100000");

        using var response = await server.Http.PostAsync("/v1/jobs", Json(Samples.ByRule(500)), Token);

        Assert.Equal((HttpStatusCode.RequestEntityTooLarge, null), (response.StatusCode, response.Headers.RetryAfter));
        Assert.Contains("Mmrcps:Jobs:MaxBytes", await response.Content.ReadAsStringAsync(Token));
    }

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
    }

    [Fact]
    public async Task Closing_the_connection_stops_the_solve()
    {
        await using var server = await TestServer.StartAsync();
        var request = Samples.Endless();
        request.Options.OmitImprovements = true;
        var call = server.PostAsync($"{request}");
        await UntilAsync(() => server.Lane().Busy == 1);

        server.Http.CancelPendingRequests();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        await UntilAsync(() => server.Lane().Busy == 0);
    }

    private static StringContent Json(SolveRequest request) => new($"{request}", null, "application/json");
}
