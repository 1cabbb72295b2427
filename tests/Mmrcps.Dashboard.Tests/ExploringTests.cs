using System.Text.RegularExpressions;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

public sealed class ExploringTests(Chromium chromium)
{
    [Fact]
    public async Task The_optimiser_is_ranked_with_the_fifteen_methods()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit["#deadline"].FillAsync("10");

        await visit.ShowTabAsync("Compare");
        await visit.PressAsync("Compare the methods");

        await Expect(visit["#comparison tbody tr"]).ToHaveCountAsync(16);
        await Expect(visit["#comparison tbody tr:first-child > *"]).ToHaveTextAsync(["Optimiser", "410.00", "best"]);
        await visit.PressAsync("MU-1");
        await visit.ShowsAsync("No schedule found");
        await visit.PressAsync("Optimiser");
        await Expect(visit["#gantt .mode"].First).ToHaveTextAsync("digger");
    }

    [Fact]
    public async Task A_project_that_the_rules_refuse_says_so_and_still_gets_the_optimiser()
    {
        var project = Projects.Slab();
        project.Activities[2].Links.Add(new Link { Predecessor = "dig", Lag = 1 });
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);

        await visit.ShowTabAsync("Compare");
        await visit.PressAsync("Compare the methods");

        await Expect(visit["#compare-state"]).ToContainTextAsync("The 15 methods cannot take this project.");
        await Expect(visit["#comparison tbody tr > *"]).ToHaveTextAsync(["Optimiser", "350.00", "best"]);
    }

    [Fact]
    public async Task Stopping_a_comparison_keeps_the_methods_that_have_run()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Large(200));
        await visit["#time-limit"].FillAsync("600");
        await visit.ShowTabAsync("Compare");
        await visit.PressAsync("Compare the methods");
        await Expect(visit["#compare-state"]).ToHaveTextAsync("Running the optimiser…");

        await visit.PressAsync("Stop");

        await Expect(visit["#stop"]).ToBeDisabledAsync();
        await Expect(visit["#comparison tbody tr"]).ToHaveCountAsync(15);
        await Expect(visit["#problem"]).ToBeEmptyAsync();
    }

    [Fact]
    public async Task A_point_on_the_tradeoff_curve_shows_its_plan()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());

        await visit.ShowTabAsync("Trade-off");
        await visit.PressAsync("Draw the curve");
        await Expect(visit["#curve .point"].Last).ToContainTextAsync(new Regex("350 at 12$"));
        await visit["#curve .point"].First.ClickAsync();

        await Expect(visit["#figures .figure"].First).ToHaveTextAsync("560.00");
        await Expect(visit["#gantt .mode"]).ToHaveTextAsync(["digger", "pump", "wet"]);
        await Expect(visit["#gantt .flag"]).ToContainTextAsync("Deadline 7");
        await Expect(visit["#deadline"]).ToHaveValueAsync("7");
    }
}
