using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs.Nats;

/// <summary>What the next attempt at a job takes over from the one before.</summary>
public sealed class ResumingTests
{
    [Fact]
    public async Task The_time_spent_is_stored_while_nothing_improves()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await StartAsync(broker);
        var job = await server.SubmitAsync(new() { Project = Samples.Project(30), Options = Search(seconds: 100) });

        await Probes.UntilAsync(async () =>
            (await server.RecordAsync(job)).SecondsSpent > (await server.GetAsync(job)).Best?.ElapsedSeconds + 0.9);

        Assert.Equal(JobState.Cancelled, (await server.CancelAsync(job)).State);
    }

    [Fact]
    public async Task A_job_goes_on_for_the_time_that_is_left()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var server = await StartAsync(broker);
        var ahead = await server.StartEndlessAsync();
        var job = await server.SubmitAsync(new() { Project = Samples.Project(30), Options = Search(seconds: 600) });
        await server.Get<IJobStore>().TryWriteAsync(await server.RecordAsync(job) with { SecondsSpent = 599 }, Token);

        await server.CancelAsync(ahead);

        Assert.InRange((await server.EventsAsync(job))[^1].Result.ElapsedSeconds, 599, 660);
    }

    [Fact]
    public async Task A_curve_goes_on_from_its_stored_points()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var first = await StartAsync(broker);
        var project = Samples.Project(30);
        var job = await first.SubmitAsync(
            new() { Tradeoff = new() { Project = project, Options = Search(3), MaxPoints = 12 } });
        var seen = await first.UntilAsync(job, message => message.Point is not null);

        await first.StopAsync();
        await using var second = await StartAsync(broker);
        var events = await second.EventsAsync(job);

        var points = events.ConvertAll(message => message.Point);
        Assert.True(await second.GetAsync(job) is { State: JobState.Done, Attempts: 2, PointCount: > 2 and <= 12 });
        Assert.Equal(seen, events[0]);
        Assert.All(points.Zip(points.Skip(1)), pair =>
            Assert.True(pair.First.Deadline < pair.Second.Deadline && pair.First.DirectCost >= pair.Second.DirectCost));
        project.Deadline = points[^1].Deadline;
        await second.AssertValidAsync(project, points[^1].Result);
    }

    private static SolveOptions Search(double seconds) =>
        new() { Method = Method.Search, TimeLimitSeconds = seconds };

    private static Task<TestServer> StartAsync(NatsServer broker) =>
        TestServer.StartAsync($"Nats:Url={broker.Url}", "Workers=1");
}
