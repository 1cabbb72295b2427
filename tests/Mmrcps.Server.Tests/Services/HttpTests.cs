using System.Net;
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
}
