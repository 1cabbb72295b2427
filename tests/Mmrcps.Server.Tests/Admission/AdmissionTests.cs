using System.Net.Http.Headers;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;
using Mmrcps.Server.Admission;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Admission;

public sealed class AdmissionTests
{
    private const string SolvePath = "/mmrcps.v1.SchedulerService/Solve";

    [Theory]
    [InlineData(30, "identity")]
    [InlineData(1000, "identity")]
    [InlineData(30, "gzip")]
    [InlineData(1000, "gzip")]
    public async Task A_message_passes_at_the_limit_and_is_refused_by_name_a_byte_over(int activities, string encoding)
    {
        var request = Samples.ByRule(activities);
        request.Project.Name = "a";
        Metadata headers = new() { { "grpc-internal-encoding-request", encoding } };
        await using var server = await TestServer.StartAsync($"MaxMessageBytes={request.CalculateSize()}");

        Assert.NotNull((await server.SolveAsync(request, headers))[^1].Result.Schedule);
        request.Project.Name = "ab";
        var error = await server.SolveAsync(request, headers).FailsAsync(StatusCode.ResourceExhausted);

        Assert.Contains("Mmrcps:MaxMessageBytes", error.Status.Detail);
        Assert.Null(error.GetRpcStatus()!.GetDetail<RetryInfo>());
    }

    [Fact]
    public async Task A_small_message_that_would_fill_the_heap_is_refused_before_it_is_parsed()
    {
        var empty = new Activity { Modes = { Enumerable.Repeat(new Mode(), 1000) } };
        var request = new SolveRequest { Project = new() { Activities = { Enumerable.Repeat(empty, 500) } } };
        await using var server = await TestServer.StartAsync("QueueBytes=50000000");

        var error = await server.SolveAsync(request).FailsAsync(StatusCode.ResourceExhausted);

        Assert.Contains("Mmrcps:QueueBytes", error.Status.Detail);
    }

    [Theory]
    [InlineData(200_001, 0, 0, "200,001 activities")]
    [InlineData(1_001, 1_000, 0, "1,001,000 modes")]
    [InlineData(1_001, 0, 1_000, "2,002,000 links")]
    public async Task A_project_past_a_count_is_refused_before_it_is_parsed(
        int activities, int modes, int linksOfEachKind, string count)
    {
        var activity = new Activity
        {
            Modes = { Enumerable.Repeat(new Mode(), modes) },
            Links = { Enumerable.Repeat(new Link(), linksOfEachKind) },
            Predecessors = { Enumerable.Repeat("", linksOfEachKind) },
        };
        var request = new SolveRequest { Project = new() { Activities = { Enumerable.Repeat(activity, activities) } } };
        // There is no room to parse any of these.
        await using var server = await TestServer.StartAsync("QueueBytes=20000000");

        var error = await server.SolveAsync(request).FailsAsync(StatusCode.InvalidArgument);

        var violation = Assert.Single(error.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations);
        Assert.Equal("project.activities", violation.Field);
        Assert.Contains(count, violation.Description);
    }

    [Fact]
    public void The_footprint_is_near_what_parsing_allocates()
    {
        var request = Samples.ByRule(2000);
        var (wire, json) = (request.ToByteArray(), System.Text.Encoding.UTF8.GetBytes(request.ToString()));

        var before = GC.GetAllocatedBytesForCurrentThread();
        SolveRequest.Parser.ParseFrom(wire);
        var taken = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.InRange(Footprint.OfWire(wire, SolveRequest.Descriptor), 0.7 * taken, 1.5 * taken);
        Assert.InRange(Footprint.OfJson(json), 0.7 * taken, 1.5 * taken);
    }

    [Theory]
    [InlineData(new byte[] { }, 0)]
    [InlineData(new byte[] { 0, 0, 0 }, 0)]
    [InlineData(new byte[] { 0, 0, 0, 0, 9 }, 4)]
    [InlineData(new byte[] { 0, 0, 0, 0, 4 }, 4)]
    [InlineData(new byte[] { 0, 0, 0, 0, 5, 10, 3, 10, 1 }, 1)]
    [InlineData(new byte[] { 0, 0, 2, 0, 0 }, 1000)]
    [InlineData(new byte[] { 0, 0, 2, 0, 0 }, 1 << 17)]
    public async Task A_cut_or_garbled_message_is_the_callers_fault(byte[] header, int garbage)
    {
        await using var server = await TestServer.StartAsync();

        using var response =
            await PostAsync(server, new ByteArrayContent([.. header, .. Enumerable.Repeat((byte)0xFF, garbage)]));

        // 3 is INVALID_ARGUMENT.
        Assert.Equal("3", response.Headers.GetValues("grpc-status").Single());
    }

    [Fact]
    public async Task A_message_may_arrive_a_byte_at_a_time()
    {
        await using var server = await TestServer.StartAsync();
        var message = Samples.ByRule(1).ToByteArray();

        using var response = await PostAsync(server, new Trickle([0, 0, 0, 0, (byte)message.Length, .. message]));

        Assert.Equal("0", response.TrailingHeaders.GetValues("grpc-status").Single());
    }

    [Fact]
    public async Task Grpc_web_text_that_is_not_base64_ends_its_connection_and_logs_no_error()
    {
        await using var server = await TestServer.StartAsync();
        var text = new StringContent("not base64!!", new MediaTypeHeaderValue("application/grpc-web-text"));

        await Assert.ThrowsAsync<HttpRequestException>(() => server.Http.PostAsync(SolvePath, text, Token));
    }

    [Theory]
    [InlineData("2S", "1500m")]
    [InlineData("1M", "59500m")]
    [InlineData("600000u", "100m")]
    [InlineData("48H", "172799S")]
    public void Time_spent_in_admission_counts_against_the_deadline(string timeout, string left)
    {
        var request = new Microsoft.AspNetCore.Http.DefaultHttpContext().Request;
        request.Headers.GrpcTimeout = timeout;

        GrpcBody.ShortenTimeout(request, TimeSpan.FromSeconds(0.5));

        Assert.Equal(left, request.Headers.GrpcTimeout);
    }

    private static Task<HttpResponseMessage> PostAsync(TestServer server, HttpContent content)
    {
        content.Headers.ContentType = new("application/grpc");
        var request = new HttpRequestMessage(HttpMethod.Post, new Uri(server.GrpcAddress, SolvePath))
        {
            Version = new(2, 0),
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = content,
        };
        return server.Http.SendAsync(request, Token);
    }

    private sealed class Trickle(byte[] bytes) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, System.Net.TransportContext? context)
        {
            foreach (var next in bytes.Chunk(1))
            {
                await stream.WriteAsync(next);
                await stream.FlushAsync();
            }
        }

        protected override bool TryComputeLength(out long length)
        {
            length = bytes.Length;
            return true;
        }
    }
}
