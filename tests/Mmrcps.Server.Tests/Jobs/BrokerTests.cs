using Grpc.Core;
using Mmrcps.Server.Settings;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;

namespace Mmrcps.Server.Tests.Jobs;

public sealed class BrokerTests
{
    [Fact]
    public async Task While_the_broker_is_away_job_calls_are_unavailable_and_solving_goes_on()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}", "Workers=1");
        var running = await server.StartEndlessAsync();
        var waiting = await server.SubmitAsync(Quick());
        var watching = server.EventsAsync(waiting);

        await broker.StopAsync();

        await FailsAsync(StatusCode.Unavailable, () => watching);
        await FailsAsync(StatusCode.Unavailable, () => server.SubmitAsync(Quick()));
        await FailsAsync(StatusCode.Unavailable, () => server.GetAsync(running));
        await FailsAsync(StatusCode.Unavailable, () => server.CancelAsync(running));
        await FailsAsync(StatusCode.Unavailable, () => server.ListAsync());
        using var solve = server.Client.Solve(
            new() { Project = Quick().Project, Options = Quick().Options }, cancellationToken: Cancel);
        Assert.NotNull((await solve.ResponseStream.ReadAllAsync(Cancel).LastAsync(Cancel)).Result.Schedule);

        await broker.ResumeAsync();
        await UntilBackAsync(server);

        Assert.NotNull((await server.CancelAsync(running)).Result.Schedule);
        Assert.NotNull((await server.EventsAsync(waiting))[^1].Result.Schedule);
    }

    [Fact]
    public async Task A_server_starts_before_its_broker_and_recovers_from_one_that_lost_its_data()
    {
        await using var broker = await NatsServer.StartAsync();
        await broker.StopAsync();
        await using var server = await TestServer.StartAsync($"Nats:Url={broker.Url}");
        await FailsAsync(StatusCode.Unavailable, () => server.ListAsync());

        for (var round = 0; round < 2; round++)
        {
            await broker.ResumeAsync();
            await UntilBackAsync(server);
            Assert.Empty((await server.ListAsync()).Jobs);
            Assert.Equal(JobState.Done, (await server.RunAsync(Quick())).State);
            await broker.StopAsync();
            broker.Wipe();
        }
    }

    [Fact]
    public async Task A_broker_may_need_tls_a_certificate_and_a_password()
    {
        var folder = Directory.CreateTempSubdirectory("mmrcps-tls-");
        var (certificate, key) = TestCertificate.Write(folder.FullName);
        await using var broker = await NatsServer.StartAsync(
            "--tlsverify", "--tlscert", certificate, "--tlskey", key, "--tlscacert", certificate, "--user", "mm",
            "--pass", "right-one");
        string[] settings =
        [
            $"Nats:Url={broker.Url.Replace("nats:", "tls:")}", "Nats:User=mm",
            $"Nats:CaPath={certificate}", $"Nats:CertificatePath={certificate}", $"Nats:KeyPath={key}",
        ];
        await using var right = await TestServer.StartAsync([.. settings, "Nats:Password=right-one"]);
        await using var wrong = await TestServer.StartAsync([.. settings, "Nats:Password=wrong-one"]);

        // The broker gives a handshake two seconds, so on a busy machine a first try may fail.
        await UntilBackAsync(right);
        Assert.Equal(JobState.Done, (await right.RunAsync(Quick())).State);
        await FailsAsync(StatusCode.Unavailable, () => wrong.ListAsync());
        await Probes.UntilAsync(() => wrong.Log.Any(entry => entry.Text.Contains("Authorization")));
        Assert.DoesNotContain(wrong.Log, entry => entry.Text.Contains("wrong-one"));
        folder.Delete(recursive: true);
    }

    [Theory]
    [InlineData("Nats:Url=http://mm:secret@127.0.0.1", "Mmrcps:Nats:Url must")]
    [InlineData("Nats:Token=secret", "Mmrcps:Nats:Url is needed")]
    [InlineData("Nats:Password=secret", "Mmrcps:Nats:User and")]
    [InlineData("Nats:CaPath=missing.pem", "Mmrcps:Nats:CaPath names no file")]
    [InlineData("Nats:Prefix=a.b", "Mmrcps:Nats:Prefix must")]
    [InlineData("Jobs:MaxTries=0", "Mmrcps:Jobs:MaxTries must")]
    public async Task A_bad_setting_stops_start_up_and_is_named(string setting, string message)
    {
        var failure = await Assert.ThrowsAsync<SettingsException>(() => TestServer.StartAsync(setting));

        Assert.Contains(message, failure.Message);
        Assert.DoesNotContain("secret", failure.Message);
    }

    /// <summary>The client library's retries are the wait.</summary>
    private static async Task UntilBackAsync(TestServer server)
    {
        using var client = new Client.SchedulerClient(server.GrpcAddress);
        await client.ListJobsAsync(new(), Cancel);
    }
}
