using System.Net;
using System.Text;
using Mmrcps.Server.Pool;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests;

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

        var (status, body) = await PostAsync(server, $"\uFEFF{request}");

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

        var (status, body) = await PostAsync(server, json);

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

        var (status, body) = await PostAsync(server, $"{Samples.ByRule()}");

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

        var (status, body) = await PostAsync(server, $"{Samples.ByRule()}");

        Assert.Equal(HttpStatusCode.TooManyRequests, status);
        Assert.Contains("retryDelay", body);
    }

    [Fact]
    public async Task Closing_the_connection_stops_the_solve()
    {
        await using var server = await TestServer.StartAsync();
        var request = Samples.Endless();
        request.Options.OmitImprovements = true;
        var call = PostAsync(server, $"{request}");
        await UntilAsync(() => server.Lane().Busy == 1);

        server.Http.CancelPendingRequests();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        await UntilAsync(() => server.Lane().Busy == 0);
    }

    [Theory]
    [InlineData("Host", "rebound.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "planner.example:8080", HttpStatusCode.OK)]
    [InlineData("Host", "localhost:9", HttpStatusCode.OK)]
    [InlineData("Host", "[::1]:9", HttpStatusCode.OK)]
    [InlineData("Origin", "http://other.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "own", HttpStatusCode.OK)]
    [InlineData("Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "same-origin", HttpStatusCode.OK)]
    public async Task Only_the_servers_own_pages_may_call_it(string header, string value, HttpStatusCode expected)
    {
        await using var server = await TestServer.StartAsync("AllowedHosts:0=planner.example");
        server.Http.DefaultRequestHeaders.Add(
            header, value == "own" ? server.HttpAddress.GetLeftPart(UriPartial.Authority) : value);

        Assert.Equal(expected, (await PostAsync(server, $"{Samples.ByRule()}")).Status);
    }

    [Fact]
    public async Task A_link_from_another_site_may_be_followed_but_its_form_may_not_post()
    {
        await using var server = await TestServer.StartAsync();
        var (status, body) = await PostAsync(server, $"{Samples.ByRule()}", "text/plain");
        server.Http.DefaultRequestHeaders.Add("Sec-Fetch-Site", "cross-site");
        server.Http.DefaultRequestHeaders.Add("Sec-Fetch-Dest", "document");

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains("application/json", body);
        Assert.Equal("Healthy", await server.Http.GetStringAsync("/healthz", Token));
        Assert.Equal(HttpStatusCode.Forbidden, (await PostAsync(server, $"{Samples.ByRule()}")).Status);
    }

    private static async Task<(HttpStatusCode Status, string Body)> PostAsync(
        TestServer server, string body, string type = "application/json")
    {
        using var response =
            await server.Http.PostAsync("/v1/solve", new StringContent(body, Encoding.UTF8, type), Token);
        return (response.StatusCode, await response.Content.ReadAsStringAsync(Token));
    }
}
