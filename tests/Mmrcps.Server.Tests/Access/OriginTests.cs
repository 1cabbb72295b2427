using System.Net;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Access;

public sealed class OriginTests
{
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

        Assert.Equal(expected, (await server.PostAsync($"{Samples.ByRule()}")).Status);
    }

    [Fact]
    public async Task A_link_from_another_site_may_be_followed_but_its_form_may_not_post()
    {
        await using var server = await TestServer.StartAsync();
        var (status, body) = await server.PostAsync($"{Samples.ByRule()}", "text/plain");
        server.Http.DefaultRequestHeaders.Add("Sec-Fetch-Site", "cross-site");
        server.Http.DefaultRequestHeaders.Add("Sec-Fetch-Dest", "document");

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains("application/json", body);
        Assert.Equal("Healthy", await server.Http.GetStringAsync("/healthz", Token));
        Assert.Equal(HttpStatusCode.Forbidden, (await server.PostAsync($"{Samples.ByRule()}")).Status);
    }

    [Theory]
    [InlineData("https://plans.example", HttpStatusCode.NoContent, HttpStatusCode.Unauthorized)]
    [InlineData("https://plans.example:8443", HttpStatusCode.Forbidden, HttpStatusCode.Forbidden)]
    [InlineData("http://plans.example", HttpStatusCode.Forbidden, HttpStatusCode.Forbidden)]
    public async Task A_named_origin_may_ask_without_a_key_and_read_why_a_call_needs_one(
        string origin, HttpStatusCode preflight, HttpStatusCode call)
    {
        await using var server = await TestServer.StartAsync(
            "AllowedOrigins:0=HTTPS://Plans.example:443/", "ApiKeys:ann=a-key-that-only-ann-has");
        server.Http.DefaultRequestHeaders.Add("Origin", origin);
        server.Http.DefaultRequestHeaders.Add("Sec-Fetch-Site", "cross-site");
        using var question = new HttpRequestMessage(HttpMethod.Options, "/mmrcps.v1.SchedulerService/Solve");
        question.Headers.Add("Access-Control-Request-Method", "POST");

        HttpResponseMessage[] answers =
            [await server.Http.SendAsync(question, Token), await server.Http.GetAsync("/v1/jobs", Token)];

        Assert.Equal([preflight, call], answers.Select(answer => answer.StatusCode));
        Assert.All(answers, answer =>
        {
            Assert.Equal(call != HttpStatusCode.Forbidden, answer.Headers.Contains("Access-Control-Allow-Origin"));
            Assert.False(answer.Headers.Contains("Access-Control-Allow-Credentials"));
        });
    }
}
