using System.Diagnostics;
using Mmrcps.Testing;

namespace Mmrcps.Dashboard.Tests;

/// <summary>What the page says while the server or its broker is dead, and once it is back.</summary>
public sealed class OutageTests(Chromium chromium)
{
    [Fact]
    public async Task A_dead_server_is_said_to_be_so_and_the_job_that_it_lost_can_be_solved_again()
    {
        var port = ChildProcess.FreePort();
        await using var server = await ServeAsync(port);
        await using var visit = await Visit.OpenBrowserAsync(chromium);
        await visit.Page.GotoAsync($"http://127.0.0.1:{port}");
        await visit.StartLongSolveAsync();

        await server.KillAsync();

        await Expect(visit["#state"]).ToHaveTextAsync("Out of touch");
        await Expect(visit["#outage"]).ToContainTextAsync("The server does not answer.");
        await visit.PressAsync("Stop");
        await Expect(visit["#problem"]).ToContainTextAsync("That was not done.");
        await Expect(visit["#state"]).ToHaveTextAsync("Out of touch");

        await using var restarted = await ServeAsync(port);

        await visit.ShowsAsync("Job lost, best kept");
        await Expect(visit["#notice"]).ToContainTextAsync("The server has lost this job. It holds jobs in memory");
        await Expect(visit["#outage:empty, #problem:empty"]).ToHaveCountAsync(2);
        await visit.SolveAsync("MT-2-3");
    }

    [Fact]
    public async Task A_job_is_not_called_stopped_or_ready_while_its_broker_is_dead()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var visit = await Visit.StartAsync(chromium, null, $"Nats:Url={broker.Url}");
        await visit.StartLongSolveAsync();

        await broker.StopAsync();

        await Expect(visit["#outage"]).ToContainTextAsync("cannot reach its jobs. The job may still be running.");
        await visit.PressAsync("Stop");
        await Expect(visit["#problem"]).ToContainTextAsync("That was not done.");
        await Expect(visit["#state"]).ToHaveTextAsync("Out of touch");
        await visit.ReloadAsync();
        await Expect(visit["#state"]).ToHaveTextAsync("Out of touch");
        var other = await visit.Page.Context.NewPageAsync();
        await other.GotoAsync(visit.Page.Url);
        await Expect(other.Locator("#outage")).ToContainTextAsync("cannot reach its jobs");
        await Expect(other.Locator("#opening")).ToBeVisibleAsync();

        await broker.ResumeAsync();

        await Expect(other.Locator("#state")).ToHaveTextAsync("Solving");
        await Expect(visit["#state"]).ToHaveTextAsync("Solving");
        await Expect(visit["#outage:empty, #problem:empty"]).ToHaveCountAsync(2);
        await visit.PressAsync("Stop");
        await visit.ShowsAsync("Stopped, best kept");
    }

    [Fact]
    public async Task With_the_broker_dead_a_project_is_still_solved_but_has_no_link()
    {
        await using var broker = await NatsServer.StartAsync();
        await using var visit = await Visit.StartAsync(chromium, null, $"Nats:Url={broker.Url}");
        await visit.OpenAsync(Projects.Slab());
        await broker.StopAsync();

        await visit.PressAsync("Solve");

        await visit.ShowsAsync();
        await Expect(visit["#outage"]).ToContainTextAsync("the plan will have no link");
        Assert.DoesNotContain("#job", visit.Page.Url);
        await broker.ResumeAsync();
        await Expect(visit["#outage"]).ToBeEmptyAsync();
        await visit.SubmitAsync("Solve");
    }

    /// <summary>The program itself, since only a process can die without a word.</summary>
    private static Task<ChildProcess> ServeAsync(int port)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "mmrcps.dll");
        var start = new ProcessStartInfo("dotnet", [program, "serve", "--grpc-port", "0", "--http-port", $"{port}"]);
        return ChildProcess.StartAsync(start, "^HTTP ");
    }
}
