using System.IO.Compression;
using System.Text.Json.Nodes;
using Grpc.Core;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Jobs.Nats;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs.Nats;

/// <summary>A broker outlives any one version of the server. Never change what these tests put in it.</summary>
public sealed class JobFormatTests
{
    private const string Key = "2f183a4e64493af3f377f745eda50236.5d1c0a9e77b34f02";

    // Event 3, a FEASIBLE result that costs 90, after its length and its SHA-256.
    private const string ResultPart =
        "00000012" + "bffd6b3092d10e1d59a1fca16826b6866db902534b5745fd6597d20d80b00f50"
        + "111a0d080212091100000000008056403003";

    private static readonly byte[] Stored = File.ReadAllBytes(
        Repository.PathOf("tests/Mmrcps.Server.Tests/Jobs/Nats/job-v1.json"));

    [Fact]
    public void A_version_1_record_is_written_back_as_it_was_read() =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Stored), JsonNode.Parse(Version1().ToJson())));

    [Fact]
    public async Task A_version_1_job_on_a_broker_opens()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await StartWithoutUpkeepAsync(broker);
        await server.Get<Broker>().CallAsync(
            async (streams, cancel) =>
            {
                await streams.Parts.Store.PutAsync(
                    "0c6f4a1d9b2e4c7fa3d85e61b07c92f4.result-2.0", Convert.FromHexString(ResultPart),
                    cancellationToken: cancel);
                await streams.Records.Store.PutAsync(Key, Stored, cancellationToken: cancel);
            },
            Token);

        var job = await server.GetAsync(new() { Id = "5d1c0a9e77b34f02" });

        Assert.Equal(("Trench", JobState.Cancelled, 2), (job.ProjectName, job.State, job.Attempts));
        Assert.Equal((SolveStatus.Feasible, 90), (job.Result.Status, job.Result.Schedule.TotalCost));
    }

    /// <summary>
    /// The first release wrote this store on nats-server 2.9, and was killed with one job running and one waiting. The
    /// answers that it gave for its two ended jobs are beside the store.
    /// </summary>
    [Theory]
    [InlineData(NatsServer.Usual)]
    [InlineData(NatsServer.Newer)]
    public async Task The_first_releases_store_opens_whole_and_its_jobs_go_on(string program)
    {
        await using var broker = new NatsServer(program);
        await ZipFile.ExtractToDirectoryAsync(
            Repository.PathOf("tests/Mmrcps.Server.Tests/Jobs/Nats/released-store.zip"), broker.DataPath, Token);
        await broker.ResumeAsync();
        await using var server = await StartWithoutUpkeepAsync(broker);
        var ended = File.ReadLines(Path.Combine(broker.DataPath, "ended.jsonl"))
            .Select(line => GetJobResponse.Parser.ParseJson(line).Job).ToList();
        var (running, waiting) = (new Job { Id = "e865348e38cba681" }, new Job { Id = "66aca924a694468a" });

        Assert.Equal(ended, await Task.WhenAll(ended.Select(server.GetAsync)));
        Assert.NotNull((await server.EventsAsync(waiting))[^1].Result.Schedule);
        await server.UntilAsync(running, message => message.Job?.Attempts == 2);
        Assert.InRange((await server.CancelAsync(running)).TotalCost, 1, 12_383.11);
        Assert.Equal(JobState.Done, (await server.RunAsync(Quick())).State);
        Assert.Equal((2, 5), (ended.Count, (await server.ListAsync()).Jobs.Count));
    }

    [Fact]
    public async Task A_job_of_a_later_version_is_left_to_a_later_server()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}");
        await server.Get<IJobStore>().TryWriteAsync(Version1() with { Version = 2 }, Token);

        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.MaxValue, Token);
        var failure = await server.GetAsync(new() { Id = Version1().Id }).FailsAsync(StatusCode.Unavailable);

        Assert.Contains("newer version", failure.Status.Detail);
        Assert.Empty((await server.ListAsync()).Jobs);
    }

    private static JobRecord Version1() => JobRecord.Parse(Stored)!;
}
