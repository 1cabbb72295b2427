using Google.Protobuf;
using Mmrcps.Server.Tests.Jobs;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Dashboard;

public sealed class JobFileTests
{
    private static readonly ReadProjectRequest Depot = new()
    {
        Content = ByteString.CopyFrom(File.ReadAllBytes(Repository.PathOf("docs/examples/depot.xer"))),
        FileName = "depot.xer",
    };

    [Fact]
    public async Task Any_replica_writes_a_kept_file_back_for_the_job_and_for_one_that_started_from_it()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var first = await TestServer.StartAsync($"Nats:Url={broker.Url}");
        await using var second = await TestServer.StartAsync($"Nats:Url={broker.Url}");
        using var one = first.Patient();
        using var other = second.Patient();

        var parent = (await one.SubmitFileJobAsync(new() { File = Depot }, Token)).Job;
        await first.EventsAsync(parent);
        var child = await first.RunAsync(new() { Parent = new() { JobId = parent.Id } });
        await other.DeleteJobAsync(new() { JobId = parent.Id }, Token);
        var written = await other.ExportJobAsync(new() { JobId = child.Id, Format = ExportFormat.Xer }, Token);

        var project = (await first.SubmittedAsync(child)).Project;
        var direct = await new DocumentService.DocumentServiceClient(first.Channel).ExportResultAsync(
            new() { Project = project, Result = child.Result, Format = ExportFormat.Xer, Source = Depot },
            cancellationToken: Token);
        Assert.Equal(direct.Content, written.Content);
        Assert.Equal((true, "depot.xer"), (child.KeepsFile, child.FileName));
        Assert.Equal(Depot, (await other.GetJobFileAsync(new() { JobId = child.Id }, Token)).File);
    }

    [Fact]
    public async Task A_point_of_a_curve_is_written_for_its_own_deadline()
    {
        await using var server = await TestServer.StartAsync();
        using var client = server.Patient();
        var request = Curve();
        request.Tradeoff.Project.Deadline = 1;
        var id = (await server.RunAsync(request)).Id;

        Assert.Equal((500, 1200), (await CostAsync(point: 0), await CostAsync(point: 2)));
        Assert.Equal(["point_number"], await CostAsync(point: 5).FaultsAsync());

        async Task<double> CostAsync(int point) => SolveResult.Parser.ParseJson(
            (await client.ExportJobAsync(new() { JobId = id, Format = ExportFormat.Json, PointNumber = point }, Token))
            .Content.ToStringUtf8()).Schedule.TotalCost;
    }

    [Fact]
    public async Task What_a_job_lacks_and_what_is_wrong_with_a_file_are_said()
    {
        await using var server = await TestServer.StartAsync();
        using var client = server.Patient();
        using var hold = await server.HoldJobsAsync();
        var id = (await server.SubmitAsync(Quick())).Id;
        var broken = new ReadProjectRequest { Content = ByteString.CopyFromUtf8("{ \"activities\": 3 }") };

        await client.GetJobFileAsync(new() { JobId = id }, Token).FailsAsync(ErrorReason.FileNotKept);
        await client.ExportJobAsync(new() { JobId = id, Format = ExportFormat.Csv }, Token)
            .FailsAsync(ErrorReason.NoResult);
        Assert.Contains("file.content", await client.SubmitFileJobAsync(new() { File = broken }, Token).FaultsAsync());
        Assert.Equal(["file.content"], await client.SubmitFileJobAsync(new(), Token).FaultsAsync());
        Assert.Equal(
            ["job.options.threads"],
            await client.SubmitFileJobAsync(
                new() { File = Depot, Job = new() { Options = new() { Threads = 99 } } }, Token)
                .FaultsAsync());
    }
}
