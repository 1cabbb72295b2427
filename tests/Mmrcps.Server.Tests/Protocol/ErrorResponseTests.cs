using System.Net;
using Mmrcps.Server.Pool;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Protocol;

public sealed class ErrorResponseTests
{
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

    private static StringContent Json(SolveRequest request) => new($"{request}", null, "application/json");
}
