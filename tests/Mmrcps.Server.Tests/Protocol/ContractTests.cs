using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.Core;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Tests.Jobs;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Protocol;

public sealed class ContractTests
{
    // Field 99 with the value 1.
    private static readonly byte[] UnknownField = [0x98, 0x06, 1];

    [Theory]
    [InlineData(10)]
    [InlineData(2000)]
    public async Task A_field_that_the_server_does_not_know_is_refused_by_its_number_and_path(int activities)
    {
        await using var server = await TestServer.StartAsync();
        var request = Samples.ByRule(activities);
        request.Project.Activities[3].Modes[1].MergeFrom(UnknownField);
        request.Options.MergeFrom(UnknownField);
        request.MergeFrom(UnknownField);

        var error = await server.SolveAsync(request).FailsAsync(ErrorReason.UnknownField);
        await server.SubmitAsync(new() { Project = request.Project }).FailsAsync(ErrorReason.UnknownField);

        var faults = error.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations;
        Assert.Equal(["project.activities[3].modes[1]", "options", ""], faults.Select(fault => fault.Field));
        Assert.Contains("field 99 of Mode", faults[0].Description);
    }

    [Fact]
    public async Task A_known_number_in_another_encoding_is_refused_too()
    {
        await using var server = await TestServer.StartAsync();
        var request = Samples.ByRule();

        // The deadline, field 4, as four bytes in place of a varint.
        request.Project.MergeFrom(new byte[] { 0x25, 9, 0, 0, 0 });

        await server.SolveAsync(request).FailsAsync(ErrorReason.UnknownField);
    }

    /// <summary>The search for unknown fields passes over maps, for speed.</summary>
    [Fact]
    public void No_map_holds_a_message_or_an_enum()
    {
        var maps = DocumentReflection.Descriptor.Dependencies.Concat(ServiceReflection.Descriptor.Dependencies)
            .Concat([DocumentReflection.Descriptor, ServiceReflection.Descriptor])
            .SelectMany(file => file.MessageTypes).SelectMany(type => type.NestedTypes).Where(type => type.IsMapEntry);

        Assert.NotEmpty(maps);
        Assert.DoesNotContain(maps, map => map.Fields[2].FieldType is FieldType.Message or FieldType.Enum);
    }

    [Fact]
    public async Task A_schedule_from_a_newer_server_can_be_sent_back()
    {
        await using var server = await TestServer.StartAsync();
        var request = Samples.Brief();
        request.Options.Baseline = (await server.SolveAsync(request))[^1].Result.Schedule;
        request.Options.Baseline.Activities[0].MergeFrom(UnknownField);

        Assert.Empty((await server.SolveAsync(request))[^1].Result.Moves);
    }

    [Fact]
    public void A_jobs_messages_have_the_fields_of_the_calls_that_they_stand_for()
    {
        (MessageDescriptor Call, MessageDescriptor Job)[] twins =
        [
            (TradeoffRequest.Descriptor, TradeoffJob.Descriptor), (TradeoffResponse.Descriptor, CurvePoint.Descriptor),
            (RiskRequest.Descriptor, RiskJob.Descriptor), (RiskResponse.Descriptor, RiskResult.Descriptor),
            (ExportResultResponse.Descriptor, ExportJobResponse.Descriptor),
        ];

        Assert.All(twins, twin => Assert.Equal(twin.Call.ToProto().Field, twin.Job.ToProto().Field));
    }

    [Fact]
    public void The_manual_lists_every_call_with_its_route_and_every_reason_with_its_code()
    {
        var rows = File.ReadAllLines(Repository.PathOf("docs/api.md")).Where(line => line.StartsWith('|')).ToList();

        Assert.All(EveryCall.Methods, method =>
        {
            var rule = method.GetOptions().GetExtension(Google.Api.AnnotationsExtensions.Http);
            var route = $"{rule.PatternCase.ToString().ToUpperInvariant()} {rule.Get}{rule.Post}{rule.Delete}";
            Assert.Contains(rows, row => row.StartsWith($"| `{method.Name}` | `{route}` |", StringComparison.Ordinal));
        });
        Assert.All(Enum.GetValues<ErrorReason>()[1..], reason =>
        {
            var code = JsonNamingPolicy.SnakeCaseUpper.ConvertName($"{RpcErrors.CodeOf(reason)}");
            var start = $"| `{ErrorReasons.NameOf(reason)}` |";
            var row = Assert.Single(rows, row => row.StartsWith(start, StringComparison.Ordinal));
            Assert.Matches($"`{code}`|a job only", row);
        });
    }

    [Fact]
    public async Task The_server_says_its_version_and_its_own_limits()
    {
        await using var server = await TestServer.StartAsync("MaxTimeLimitSeconds=90", "Jobs:MaxBytes=4000000");
        using var client = server.Patient();

        var info = await client.GetServerInfoAsync(Token);

        Assert.Matches(@"^\d+\.\d+\.\d+", info.Version);
        Assert.True(info.RequestLimits is { TimeLimitSeconds: 90, Threads: 2, Activities: 200_000 });
        Assert.True(info.JobLimits is { Durable: false, RequestBytes: 1_000_000 });
        Assert.Equal(
            info, GetServerInfoResponse.Parser.ParseJson(await server.Http.GetStringAsync("/v1/server", Token)));
    }

    [Theory]
    [InlineData("/v1/jobs/0123456789abcdef", 404, "JOB_NOT_FOUND")]
    [InlineData("/v1/jobs?labels=a+b", 400, "INVALID_REQUEST")]
    [InlineData("/v1/jobs?state=running", 400, "INVALID_REQUEST")]
    [InlineData("/v1/jobs?label=bid", 400, "INVALID_REQUEST")]
    [InlineData("/v1/jobs?labels[bid]=7", 400, "INVALID_REQUEST")]
    [InlineData("/v1/jobs/0123456789abcdef?view=1&_=5", 404, "JOB_NOT_FOUND")]
    [InlineData("/v1/jobs?pageSize=many", 400, "INVALID_REQUEST")]
    [InlineData("/v1/jobs/0123456789abcdef/events?afterEventNumber=x", 400, "INVALID_REQUEST")]
    public async Task An_error_over_http_has_its_reason(string route, int status, string reason)
    {
        await using var server = await TestServer.StartAsync();

        using var response = await server.Http.GetAsync(route, Token);

        var body = await response.Content.ReadAsStringAsync(Token);
        Assert.True(status == (int)response.StatusCode, body);
        var info = JsonElement.Parse(body).GetProperty("details").EnumerateArray().Last();
        Assert.Equal((reason, "mmrcps"), ($"{info.GetProperty("reason")}", $"{info.GetProperty("domain")}"));
    }
}
