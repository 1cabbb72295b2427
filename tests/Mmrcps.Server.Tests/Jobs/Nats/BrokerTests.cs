using Grpc.Core;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Jobs.Nats;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs.Nats;

public sealed class UsualBrokerTests() : BrokerTests(NatsServer.Usual);

public sealed class NewerBrokerTests() : BrokerTests(NatsServer.Newer);

/// <summary>A broker that is away, loses its data, or is locked down.</summary>
public abstract class BrokerTests(string program)
{
    [Fact]
    public async Task While_the_broker_is_away_job_calls_are_unavailable_and_solving_goes_on()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}", "Workers=1");
        var running = await server.StartEndlessAsync();
        var waiting = await server.SubmitAsync(Quick());
        var watching = server.EventsAsync(waiting);

        await broker.StopAsync();

        await watching.FailsAsync(StatusCode.Unavailable);
        await server.SubmitAsync(Quick()).FailsAsync(StatusCode.Unavailable);
        await server.GetAsync(running).FailsAsync(StatusCode.Unavailable);
        await server.CancelAsync(running).FailsAsync(StatusCode.Unavailable);
        await server.ListAsync().FailsAsync(StatusCode.Unavailable);
        using var solve = server.Client.Solve(
            new() { Project = Quick().Project, Options = Quick().Options }, cancellationToken: Token);
        Assert.NotNull((await solve.ResponseStream.ReadAllAsync(Token).LastAsync(Token)).Result.Schedule);
        using var up = new Measurements<int>(server, "mmrcps.broker.up");
        Assert.Equal(["0"], up.Read());

        await broker.ResumeAsync();
        await server.UntilBackAsync();

        await Probes.UntilAsync(() => up.Read()[^1] == "1");
        Assert.NotNull((await server.CancelAsync(running)).Result.Schedule);
        Assert.NotNull((await server.EventsAsync(waiting))[^1].Result.Schedule);
    }

    [Fact]
    public async Task A_server_starts_before_its_broker_and_recovers_from_one_that_lost_its_data()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await broker.StopAsync();
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}");
        await server.ListAsync().FailsAsync(StatusCode.Unavailable);

        for (var round = 0; round < 2; round++)
        {
            await broker.ResumeAsync();
            await server.UntilBackAsync();
            Assert.Empty((await server.ListAsync()).Jobs);
            Assert.Equal(JobState.Done, (await server.RunAsync(Quick())).State);
            await broker.StopAsync();
            broker.Wipe();
        }
    }

    [Fact]
    public async Task What_a_worker_knew_before_the_broker_lost_its_data_harms_no_new_job()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}", "Workers=1");
        var old = await server.RecordAsync(await server.StartEndlessAsync());
        await broker.StopAsync();
        broker.Wipe();
        await broker.ResumeAsync();
        await server.UntilBackAsync();
        var (store, job) = (server.Get<IJobStore>(), await server.RunAsync(Quick()));
        var record = await server.RecordAsync(job);

        // The numbers start again, so the old job's revision may be that of any new one, even one with its id.
        foreach (var stale in new[] { old, old with { Id = job.Id } })
        {
            await store.RemoveAsync(stale with { Revision = record.Revision }, Token);
            Assert.Null(await store.ChangeAsync(stale with { Revision = record.Revision }, now => now, Token));
        }

        Assert.Equal(job, await server.GetAsync(job));
    }

    [Fact]
    public async Task Removed_jobs_that_a_killed_broker_brings_back_neither_fail_nor_stay_in_the_backlog()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var server = await StartWithoutUpkeepAsync(broker, "Jobs:MaxBytes=2000000", "Jobs:MaxKept=1");
        var (sweeper, later) = (server.Get<JobSweeper>(), DateTimeOffset.UtcNow.AddMinutes(2));
        for (var round = 0; round < 3; round++)
        {
            await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => server.RunAsync(Quick(5))));
            await sweeper.SweepAsync(later, Token);
        }

        var kept = await server.RunAsync(Quick());
        await broker.StopAsync();
        await broker.ResumeAsync();
        await server.UntilBackAsync();
        await server.Get<JobReconciler>().ReconcileAsync(later, Token);

        // A few come back with their requests, and run again.
        await Probes.UntilAsync(async () => (await server.Get<IJobQueue>().ListAsync(Token)).Count == 0);
        Assert.All((await server.ListAsync()).Jobs, job => Assert.Equal(JobState.Done, job.State));
        Assert.Equal(kept, await server.GetAsync(kept));
    }

    [Fact]
    public async Task A_stray_message_in_the_queue_is_no_job()
    {
        await using var broker = await NatsServer.StartAsync(program);
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}", "Jobs:MaxBacklog=1");
        await server.UntilBackAsync();

        await server.Get<Broker>().JetStream.PublishAsync("mmrcps.queue.test", "hello", cancellationToken: Token);

        Assert.Equal(JobState.Done, (await server.RunAsync(Quick())).State);
    }

    [Fact]
    public async Task The_permissions_in_the_manual_are_enough()
    {
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/broker.md"), Token);
        var permissions = manual[manual.IndexOf("permissions {", StringComparison.Ordinal)..].Split("```")[0];
        await using var broker = await NatsServer.StartAsync(
            program, $"authorization {{ users: [{{ user: mm, password: right-one, {permissions} }}] }}");
        await using var server = await TestServer.StartAsync(
            $"Nats:Url={broker.Url}", "Nats:User=mm", "Nats:Password=right-one", "Workers=1");

        var running = await server.StartEndlessAsync();
        await server.CancelAsync(await server.SubmitAsync(Quick()));
        await server.CancelAsync(running);
        await server.RunAsync(Quick());
        Assert.Equal(3, (await server.ListAsync()).Jobs.Count);
        await server.Get<JobSweeper>().SweepAsync(DateTimeOffset.MaxValue, Token);

        Assert.Empty((await server.ListAsync()).Jobs);
        Assert.DoesNotContain("Violation", broker.Log);
    }

    [Fact]
    public async Task A_broker_may_need_tls_a_certificate_and_a_password()
    {
        var folder = Directory.CreateTempSubdirectory("mmrcps-tls-");
        var (certificate, key) = TestCertificate.Write(folder.FullName);
        await using var broker = await NatsServer.StartAsync(program, $$"""
            tls { verify: true, cert_file: '{{certificate}}', key_file: '{{key}}', ca_file: '{{certificate}}' }
            authorization { user: mm, password: right-one }
            """);
        string[] settings =
        [
            $"Nats:Url={broker.Url.Replace("nats:", "tls:")}", "Nats:User=mm",
            $"Nats:CaPath={certificate}", $"Nats:CertificatePath={certificate}", $"Nats:KeyPath={key}",
        ];
        await using var right = await TestServer.StartAsync([.. settings, "Nats:Password=right-one"]);
        await using var wrong = await TestServer.StartAsync([.. settings, "Nats:Password=wrong-one"]);

        // The broker gives a handshake two seconds, so on a busy machine a first try may fail.
        await right.UntilBackAsync();
        Assert.Equal(JobState.Done, (await right.RunAsync(Quick())).State);
        await wrong.ListAsync().FailsAsync(StatusCode.Unavailable);
        await Probes.UntilAsync(() => wrong.Log.Any(entry => entry.Text.Contains("Authorization")));
        Assert.DoesNotContain(wrong.Log, entry => entry.Text.Contains("wrong-one"));
        folder.Delete(recursive: true);
    }
}
