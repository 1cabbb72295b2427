using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

public sealed class SolvingTests(Chromium chromium)
{
    private static CallOptions Call => new(cancellationToken: TestContext.Current.CancellationToken);

    [Fact]
    public async Task The_example_fills_in_by_stages_and_ends_on_the_best_plan()
    {
        await using var visit = await Visit.StartAsync(chromium, new() { ReducedMotion = ReducedMotion.NoPreference });
        await visit.PressAsync("Try the example");
        await Expect(visit["#project-name"]).ToHaveTextAsync("Cafe refit");
        await visit.Page.EvaluateAsync("""
            () => new MutationObserver(() => (window.captions ??= []).push(caption.textContent)).observe(
                caption, { childList: true, characterData: true, subtree: true })
            """);

        await visit.SubmitAsync("Solve");

        await visit.Page.WaitForFunctionAsync("() => window.captions?.some(Boolean)");
        await Expect(visit["#caption"]).ToBeEmptyAsync();
        await Expect(visit.Bars).ToHaveCountAsync(await visit["#gantt .row"].CountAsync());
        Assert.Equal(Placement.Early, (await visit.JobAsync()).Project.Placement);
        Assert.Contains("stage 1:", await visit.Page.EvaluateAsync<string>("() => captions.find(Boolean)"));
    }

    [Fact]
    public async Task Stepping_fills_the_chart_backwards_and_says_why_each_mode_won()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.SolveAsync("MT-2-3");
        await Expect(visit["#figures .figure"]).ToHaveTextAsync(["350.00", "12"]);

        await visit.StepAsync();
        await Expect(visit["#gantt .now .name"]).ToHaveTextAsync("Cure");
        await Expect(visit.Bars).ToHaveCountAsync(1);
        await visit.PressAsync("Next stage");

        await Expect(visit["#stage-title"]).ToHaveTextAsync("Stage 2 of 3, at time 10");
        await Expect(visit.Bars).ToHaveCountAsync(2);
        await Expect(visit["#gantt .now .mode"]).ToHaveTextAsync("barrow · Acme");
        await Expect(visit[".choice .won td"]).ToHaveTextAsync(["Pour", "405", "barrow", "6 periods", "200.00"]);
        await Expect(visit["#use .veil"]).ToBeVisibleAsync();
        await visit.PressAsync("Close");
        await Expect(visit.Bars).ToHaveCountAsync(3);
    }

    [Fact]
    public async Task Another_page_attaches_to_a_running_job_and_stopping_keeps_the_best()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.StartLongSolveAsync();

        var other = await visit.Page.Context.NewPageAsync();
        await other.GotoAsync(visit.Page.Url);
        await Expect(other.Locator("#figures")).ToContainTextAsync("Total cost");
        await Expect(other.Locator("#state")).ToHaveTextAsync("Solving");
        await Expect(other.Locator("#more")).ToContainTextAsync("Search only, 600 s");
        await other.GetByRole(AriaRole.Button, new() { Name = "Stop" }).ClickAsync();

        await visit.ShowsAsync("Stopped, best kept");
        var job = Assert.Single((await visit.Server.Client.ListJobsAsync(new(), Call)).Jobs);
        Assert.Equal(JobState.Cancelled, job.State);
        await Expect(visit["#figures .figure"].First).ToHaveTextAsync($"{job.TotalCost:N2}");
    }

    [Fact]
    public async Task A_search_that_improves_is_drawn_with_its_bound()
    {
        // A watcher gets only the latest schedule, so on its own it might never see an earlier one.
        const string Earlier = """{"improvement":{"schedule":{"totalCost":560,"finish":7},"lowerBound":300}}""";
        await using var visit = await Visit.StartAsync(chromium);
        await visit.Page.RouteAsync("**/events?*", async route =>
        {
            var events = await route.FetchAsync();
            await route.FulfillAsync(new() { Response = events, Body = $"{Earlier}\n{await events.TextAsync()}" });
        });
        await visit.OpenAsync(Projects.Slab());

        await visit.SubmitAsync("Solve");

        await Expect(visit["#progress .series"]).ToHaveCountAsync(2);
    }

    [Fact]
    public async Task A_job_that_a_service_submitted_is_listed_and_opens()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.Server.Client.SubmitJobAsync(new() { Project = Projects.Slab() }, Call);

        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "Garage slab" }).ClickAsync();

        await Expect(visit["#figures .figure"].First).ToHaveTextAsync("350.00");
        await Expect(visit.Bars).ToHaveCountAsync(3);
        await visit.Page.GotoAsync($"{visit.Server.HttpAddress}#job=gone");
        await Expect(visit["#problem"]).ToContainTextAsync("The server has no such job.");
    }

    [Fact]
    public async Task Solving_again_keeps_a_jobs_other_options_until_they_are_cleared()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var baseline = new Schedule { Activities = { new ScheduledActivity { ActivityId = "dig", Start = 0 } } };
        var options = new SolveOptions { Baseline = baseline, StatusPeriod = 2, Seed = 7 };
        var first = await visit.Server.Client.SubmitJobAsync(
            new() { Project = Projects.Slab(), Options = options }, Call);
        await visit.Page.GotoAsync($"{visit.Server.HttpAddress}#job={first.Job.Id}");
        await visit.ShowsAsync();

        var kept = await SolveAgainAsync();
        await visit.Page.GetByLabel("Keep the job’s baseline and seed").UncheckAsync();
        var cleared = await SolveAgainAsync();

        Assert.Equal((baseline, 7u, 2), (kept.Options.Baseline, kept.Options.Seed, kept.Project.StatusPeriod));
        Assert.Equal((null, 0u), (cleared.Options.Baseline, cleared.Options.Seed));

        async Task<GetJobResponse> SolveAgainAsync()
        {
            await visit.SubmitAsync("Solve");
            return await visit.JobAsync();
        }
    }

    [Fact]
    public async Task A_watch_that_loses_its_connection_resumes()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.Page.RouteAsync("**/events?*", route => route.AbortAsync(), new() { Times = 1 });
        await visit.OpenAsync(Projects.Slab());

        await visit.SolveAsync("MT-2-3");

        await visit.StepAsync();
        await Expect(visit["#stage-title"]).ToHaveTextAsync("Stage 1 of 3, at time 12");
        await Expect(visit["#outage"]).ToBeEmptyAsync();
    }

    [Fact]
    public async Task An_impossible_deadline_shows_its_cause_and_offers_one_that_works()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit["#deadline"].FillAsync("5");

        await visit.SubmitAsync("Solve", outcome: "No schedule exists");

        await Expect(visit["#gantt .fault .name"]).ToHaveTextAsync(["Dig out", "Pour", "Cure"]);
        await Expect(visit["#gantt .trouble"]).ToBeVisibleAsync();
        await visit.PressAsync("Solve with the deadline at 7");
        await Expect(visit["#figures .figure"].First).ToHaveTextAsync("560.00");
    }

    [Fact]
    public async Task A_deadline_is_a_date_with_a_calendar_and_its_fault_shows_beside_it()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Dated());

        await visit["#deadline"].FillAsync("2027-02-01");
        await visit.PressAsync("Solve");
        await Expect(visit["#deadline-error"]).ToContainTextAsync("before the calendar's first working day");
        await visit["#deadline"].FillAsync("2027-03-16");
        await visit.SolveAsync("MT-2-3");

        await Expect(visit["#deadline-error"]).ToBeEmptyAsync();
        await Expect(visit["#figures .figure"]).ToHaveTextAsync(["350.00", "16 Mar 2027"]);
        await Expect(visit["#gantt .flag"]).ToContainTextAsync("Deadline 16 Mar 2027");
    }
}
