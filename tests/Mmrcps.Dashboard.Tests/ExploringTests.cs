using System.Text.RegularExpressions;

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
    public async Task A_replan_that_the_rules_cannot_make_says_so_and_still_gets_the_optimiser()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.SolveAsync("MT-2-3");
        await visit.TypeAsync("Status date", "5");
        await visit["#as-planned"].CheckAsync();

        await visit.ShowTabAsync("Compare");
        await visit.PressAsync("Compare the methods");

        await Expect(visit["#compare-state"]).ToContainTextAsync("The 15 methods cannot take a plan as followed");
        await Expect(visit["#comparison tbody tr > *"]).ToHaveTextAsync(["Optimiser", "350.00", "best"]);
    }

    [Fact]
    public async Task Stopping_a_comparison_keeps_the_methods_that_have_run()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Large(200));
        await visit.TypeAsync("Time limit, seconds", "600");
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
        await Expect(visit["#curve .point"].Last).ToContainTextAsync(new Regex("350.00 at 12$"));
        await visit["#curve .point"].First.ClickAsync();

        await Expect(visit["#figures .figure"].First).ToHaveTextAsync("560.00");
        await Expect(visit["#gantt .mode"]).ToHaveTextAsync(["digger", "pump"]);
        await Expect(visit["#gantt .flag"]).ToContainTextAsync("Deadline 7");
        await Expect(visit["#deadline"]).ToHaveValueAsync("7");
    }

    [Fact]
    public async Task With_overhead_the_curve_has_both_costs_and_marks_the_lowest_total()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.TypeAsync("Overhead a period", "40");

        await visit.ShowTabAsync("Trade-off");
        await visit.PressAsync("Draw the curve");

        // Two periods less digging cost 60 and save 80. Three periods less pouring cost 150 and save 120.
        await Expect(visit["#tradeoff-state"]).ToHaveTextAsync("Pick a point to see its plan.");
        await Expect(visit["#curve .best"]).ToHaveTextAsync("Lowest: 810, 10");
        await Expect(visit["#curve .series"]).ToHaveCountAsync(2);
        await Expect(visit["#curve-points .lead > *"]).ToHaveTextAsync(["10", "810.00", "410.00"]);
    }

    [Fact]
    public async Task The_bids_that_lost_are_listed_by_name_with_their_prices()
    {
        var project = Projects.Slab();
        project.Resources[0].UnitCost = 1;
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.SolveAsync("Optimiser");

        await visit.ShowTabAsync("Bids");

        await Expect(visit["#bids tbody tr > *"]).ToHaveTextAsync(
        [
            "Dig out", "spade", "4 periods", "112.00", "", "digger", "2 periods", "166.00", "+54.00",
            "Pour", "barrow · Acme", "6 periods", "218.00", "", "pump", "3 periods", "359.00", "+141.00",
        ]);
    }

    [Fact]
    public async Task Groups_fold_by_name_by_key_and_by_level_and_show_their_links()
    {
        var project = Projects.Slab();
        project.Groups.Add(new V1.Group { Id = "concrete", Name = "Concrete", Predecessors = { "dig" } });
        project.Activities[1].GroupId = project.Activities[2].GroupId = "concrete";
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.SolveAsync("Optimiser");
        var names = visit["#gantt .name"];

        await visit["#gantt .group .name"].ClickAsync();
        await Expect(names).ToHaveTextAsync(["Dig out", "Concrete"]);
        await Expect(visit["#gantt .total"]).ToHaveTextAsync("4 to 12 · 250.00");
        await visit["#gantt"].PressAsync("End");
        await Expect(visit["#gantt .linked .name"]).ToHaveTextAsync(["Dig out", "Concrete"]);
        await visit["#gantt"].PressAsync("ArrowRight");
        await Expect(names).ToHaveCountAsync(4);
        await visit["#levels"].SelectOptionAsync("Level 1");
        await Expect(names).ToHaveCountAsync(2);

        await visit.ShowTabAsync("Bids");
        await visit["#bids"].GetByText("Pour").ClickAsync();
        await Expect(visit["#gantt .selected .name"]).ToHaveTextAsync("Pour");
    }

    [Fact]
    public async Task A_confidence_that_cannot_be_reached_offers_a_deadline_that_would_do()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.TypeAsync("Deadline", "7");
        await visit.TypeAsync("Confidence, %", "90");
        await visit.PressAsync("Solve");
        await Expect(visit["#confidence-error"]).ToContainTextAsync("No duration varies");

        await visit.TypeAsync("Up to % over", "100");
        await visit.SubmitAsync("Solve");
        await Expect(visit["#cause"]).ToContainTextAsync("No plan was found that is 90% sure");
        await visit.SubmitAsync(await visit["#cause button"].InnerTextAsync());

        await Expect(visit["#cause"]).ToBeEmptyAsync();
        await Expect(visit["#safety"]).ToContainTextAsync("Being 90% sure costs");
    }
}
