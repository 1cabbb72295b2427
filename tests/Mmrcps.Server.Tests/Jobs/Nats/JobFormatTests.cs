using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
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
    /// Each release wrote its store on nats-server 2.9, and was killed with one job running and one waiting. The
    /// answers that it gave for its two ended jobs are beside the store.
    /// </summary>
    [Theory]
    [InlineData("09ac836", NatsServer.Usual)]
    [InlineData("09ac836", NatsServer.Newer)]
    [InlineData("34c426d", NatsServer.Usual)]
    [InlineData("34c426d", NatsServer.Newer)]
    public async Task A_releases_store_opens_whole_and_its_jobs_go_on(string release, string program)
    {
        await using var broker = new NatsServer(program);
        await ZipFile.ExtractToDirectoryAsync(
            Repository.PathOf($"tests/Mmrcps.Server.Tests/Jobs/Nats/store-{release}.zip"), broker.DataPath, Token);
        await broker.ResumeAsync();
        await using var server = await StartWithoutUpkeepAsync(broker);
        var ended = File.ReadLines(Path.Combine(broker.DataPath, "ended.jsonl"))
            .Select(line => new Job(GetJobResponse.Parser.ParseJson(line).Job) { Kind = JobKind.Solve }).ToList();
        var (running, waiting, bestSoFar) = release == "09ac836"
            ? (new Job { Id = "e865348e38cba681" }, new Job { Id = "66aca924a694468a" }, 12_383.11)
            : (new Job { Id = "3f81eec1635912cd" }, new Job { Id = "50aae12c14aab73b" }, 24430.69);

        Assert.Equal(ended, await Task.WhenAll(ended.Select(server.GetAsync)));
        Assert.NotNull((await server.EventsAsync(waiting))[^1].Result.Schedule);
        await server.UntilAsync(running, message => message.Job?.Attempts == 2);
        Assert.InRange((await server.CancelAsync(running)).TotalCost, 1, bestSoFar);
        Assert.Equal(JobState.Done, (await server.RunAsync(new() { Parent = new() { JobId = waiting.Id } })).State);
        Assert.Equal((2, 5), (ended.Count, (await server.ListAsync()).Jobs.Count));
    }

    /// <summary>The release gave this request's job that id, and stored that hash to know a retry by.</summary>
    [Fact]
    public async Task A_submit_that_a_release_accepted_can_be_retried()
    {
        await using var server = await TestServer.StartAsync();

        var job = await server.SubmitAsync(new() { Project = Samples.Shed(), RequestId = "shed" });

        Assert.Equal(
            ("f0580f710ae1fbd1", "b39b46b92e3202e6548745ab098bb7ffb62f2e13d68b074de725768d1425e6d5"),
            (job.Id, (await server.RecordAsync(job)).Fingerprint));
    }

    [Fact]
    public async Task A_job_of_a_later_version_is_left_to_a_later_server()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}");
        await server.Get<IJobStore>().TryWriteAsync(Version1() with { Version = 3 }, Token);

        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.MaxValue, Token);

        await server.GetAsync(new() { Id = Version1().Id }).FailsAsync(ErrorReason.NewerServerNeeded);
        Assert.Empty((await server.ListAsync()).Jobs);
    }

    [Fact]
    public void What_a_later_server_adds_to_a_record_is_written_back()
    {
        var later = JsonNode.Parse(Stored)!;
        later["priority"] = new JsonObject { ["level"] = 3 };

        var changed = JobRecord.Parse(Encoding.UTF8.GetBytes(later.ToJsonString()))! with { Attempts = 3 };

        Assert.Equal(3, (int)JsonNode.Parse(changed.ToJson())!["priority"]!["level"]!);
    }

    [Theory]
    [InlineData("field")]
    [InlineData("value")]
    [InlineData("version")]
    public async Task A_job_that_only_a_later_server_understands_waits_for_one_and_holds_up_no_other(string what)
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await StartWithoutUpkeepAsync(broker, "Workers=1", "Nats:AckWaitSeconds=2");
        using var postponed = new Measurements<long>(server, "mmrcps.jobs.postponed");
        var ahead = await server.StartEndlessAsync();
        var (store, job) = (server.Get<IJobStore>(), await server.SubmitAsync(Quick()));
        var record = await server.RecordAsync(job);
        var known = await store.RequirePartAsync(record, JobRecord.RequestPart, Token);

        // Options that come again are merged with the first: with field 99, or with method 99.
        byte[] later = what == "field" ? [.. known, 0x12, 3, 0x98, 0x06, 1] : [.. known, 0x12, 2, 0x08, 99];
        await store.WritePartAsync(record, JobRecord.RequestPart, what == "version" ? known : later, Token);
        record = (await store.TryWriteAsync(record with { Version = what == "version" ? 3 : 1 }, Token))!;
        await server.DeleteAsync(ahead);

        Assert.Equal(JobState.Done, (await server.RunAsync(Quick())).State);
        Assert.NotEmpty(postponed.Read());
        Assert.Contains(server.Log, entry => entry.Text.Contains("needs a newer version"));

        // Nothing has touched the record, and the job runs once a replica understands it.
        await store.WritePartAsync(record, JobRecord.RequestPart, known, Token);
        Assert.NotNull(await store.TryWriteAsync(record with { Version = 1 }, Token));
        Assert.NotNull((await server.EventsAsync(job))[^1].Result.Schedule);
    }

    [Fact]
    public async Task Only_a_job_that_the_releases_would_get_wrong_is_kept_from_them_and_it_keeps_its_turn()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await StartWithoutUpkeepAsync(broker, "Workers=1");
        var ahead = await server.StartEndlessAsync();
        var coded = Quick();
        coded.Project.Activities[0].Codes["trade"] = "steel";
        SubmitJobRequest[] requests =
            [coded, Quick(), Quick(), new(Quick()) { Labels = { ["bid"] = "7" } }, Curve(), Quick()];
        List<Job> jobs = [];
        foreach (var request in requests)
            jobs.Add(await server.SubmitAsync(request));

        var versions = await Task.WhenAll(jobs.Select(async job => (await server.RecordAsync(job)).Version));
        var subjects = await server.Get<Broker>().CallAsync(
            (streams, cancel) => streams.Queue.SubjectsAsync($"mmrcps.queue.{JobKeys.Prefix("anonymous")}.>", cancel),
            Token);
        await server.DeleteAsync(ahead);
        await Task.WhenAll(jobs.Select(job => server.EventsAsync(job)));

        Assert.Equal([2, 1, 1, 2, 2, 1], versions);
        Assert.Equal(
            jobs.Where((_, i) => versions[i] == 1).Select(job => job.Id).Order(),
            subjects.Select(subject => subject.Split('.')[3]).Except([ahead.Id]).Order());
        Assert.Equal(
            jobs.Select(job => job.Id),
            (await server.ListAsync()).Jobs.OrderBy(job => job.StartTime).Select(job => job.Id));
    }

    private static JobRecord Version1() => JobRecord.Parse(Stored)!;
}
