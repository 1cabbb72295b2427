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

        await visit.ShowTabAsync("Methods");
        await visit.PressAsync("Compare the methods");

        await Expect(visit["#comparison tbody tr"]).ToHaveCountAsync(16);
        await Expect(visit["#comparison tbody tr:first-child > *"]).ToHaveTextAsync(["Optimiser", "410.00", "best"]);
        await visit.PressAsync("MU-1");
        await visit.ShowsAsync("No schedule found");
        await visit.PressAsync("Optimiser");
        await Expect(visit["#gantt .mode"].First).ToHaveTextAsync("digger");
    }

    [Fact]
    public async Task A_ranking_goes_when_the_deadline_changes_and_picking_a_method_changes_no_field()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.ShowTabAsync("Methods");
        await visit.PressAsync("Compare the methods");
        await Expect(visit["#compare-state"]).ToHaveTextAsync("Pick a method to see its plan.");
        await visit.PressAsync("MT-2-3");
        await Expect(visit["#preview"]).ToContainTextAsync("This is the plan of MT-2-3.");
        await Expect(visit.Button("Undo")).ToBeHiddenAsync();

        await visit.TypeAsync("Deadline", "10");

        await Expect(visit["#comparison, #preview"]).ToHaveCountAsync(0);
        await Expect(visit["#deadline"]).ToHaveValueAsync("10");
    }

    [Fact]
    public async Task Stopping_a_comparison_keeps_the_methods_that_have_run()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Large(200));
        await visit.SetAsync("Time limit, seconds", "600");
        await visit.ShowTabAsync("Methods");
        await visit.PressAsync("Compare the methods");
        await Expect(visit["#compare-state"]).ToHaveTextAsync("Running the optimiser…");

        await visit.PressAsync("Stop");

        await Expect(visit["#compare-state"]).ToContainTextAsync("It ended early.");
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
        await Expect(visit["#deadline"]).ToHaveValueAsync("12");
        await visit.SubmitAsync("Work on this plan");
        await Expect(visit["#deadline"]).ToHaveValueAsync("7");
    }

    [Fact]
    public async Task A_running_job_stays_in_view_behind_a_point_of_the_curve()
    {
        await using var visit = await Visit.StartAsync(chromium, null, "Workers=4");
        await visit.StartLongSolveAsync();
        var link = visit.Page.Url;
        await visit.SetAsync("Time limit, seconds", "");
        await visit.ShowTabAsync("Trade-off");
        await visit.PressAsync("Draw the curve");

        await visit["#curve-points tbody tr"].First.ClickAsync();

        await Expect(visit["#preview"]).ToContainTextAsync("Your solve is still running.");
        await visit.PressAsync("Back to the solve");
        await Expect(visit["#state"]).ToHaveTextAsync("Solving");
        Assert.Equal(link, visit.Page.Url);
        await visit.PressAsync("Stop");
        await visit.ShowsAsync("Stopped, best kept");
    }

    [Fact]
    public async Task The_curve_is_drawn_against_a_resource_and_a_point_gives_its_limit()
    {
        var project = Projects.Slab();
        project.Deadline = 8;
        project.Resources[0].CapacityChanges.Add(new V1.CapacityChange { From = 3, Capacity = 4 });
        project.Activities[2].Predecessors[0] = "dig";
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.ShowTabAsync("Trade-off");

        await visit.Field("Cost against").SelectOptionAsync("crew");
        await visit.PressAsync("Draw the curve");

        // With one gang all three are in a row, and both quick bids are needed. With two, quick digging is enough.
        await Expect(visit["#tradeoff-state"]).ToHaveTextAsync("Pick a point to see its plan.");
        await Expect(visit["#curve-points tbody tr"].First).ToHaveTextAsync("3560.00");
        await Expect(visit["#curve"]).ToContainTextAsync("Limit of crew");
        await visit["#curve-points .lead"].ClickAsync();
        await visit.SubmitAsync("Work on this plan");
        await Expect(visit["#figures .figure"].First).ToHaveTextAsync("410.00");
        Assert.Equal(6, (await visit.JobAsync()).Project.Resources[0].Capacity);
    }

    [Fact]
    public async Task A_click_on_draw_the_curve_counts_although_leaving_a_field_changes_the_page()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.ShowTabAsync("Trade-off");
        await visit.PressAsync("Draw the curve");
        await Expect(visit["#tradeoff-state"]).ToHaveTextAsync("Pick a point to see its plan.");
        await visit.ShowSettingsAsync();
        await visit.Field("Overhead a period").FillAsync("40");

        await visit.Button("Draw the curve").ClickAsync(new() { Delay = 100 });

        await Expect(visit["#curve .best"]).ToHaveTextAsync("Lowest: 810, 10");
    }

    [Fact]
    public async Task Plans_are_kept_under_names_through_a_reload_and_set_side_by_side()
    {
        var project = Projects.Slab();
        project.Activities[0].Modes[1].Demands["crew"] = 4;
        project.Uncertainty = new() { LowFactor = 1, HighFactor = 1.01 };
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await visit.ShowTabAsync("Plans");
        await KeepAsync("Cheap");
        await visit.TypeAsync("Deadline", "10");
        await visit.SubmitAsync("Solve");
        await KeepAsync("Quick");

        await visit.ReloadAsync();
        await visit.ShowTabAsync("Plans");

        await Expect(visit["#side-by-side tbody tr:has(td) > *"]).ToHaveTextAsync(
        [
            "Total cost", "350.00", "410.00", "Finish", "12", "10", "Deadline", "12", "10", "On time", "100%", "100%",
            "Proof", "Proven cheapest", "Proven cheapest", "crew", "3", "4",
            "Do 'Dig out' (dig) in mode 'digger'", "–", "60.00",
        ]);
        await visit.PressAsync("Open Cheap");
        await Expect(visit["#deadline"]).ToHaveValueAsync("12");
        await Expect(visit.Bars).ToHaveCountAsync(3);
        await visit.ShowTabAsync("Plans");
        await visit.PressAsync("Forget Quick");
        await Expect(visit["#side-by-side thead strong"]).ToHaveTextAsync(["Cheap"]);

        async Task KeepAsync(string name)
        {
            await visit.TypeAsync("Name", name);
            await visit.PressAsync("Keep this plan");
            await Expect(visit.Button($"Open {name}")).ToBeVisibleAsync();
        }
    }

    [Fact]
    public async Task With_overhead_the_curve_has_both_costs_and_marks_the_lowest_total()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.SetAsync("Overhead a period", "40");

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
        await visit.SubmitAsync("Solve");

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
        await visit.SubmitAsync("Solve");
        var names = visit["#gantt .name"];

        await visit["#gantt .group .name"].ClickAsync();
        await Expect(names).ToHaveTextAsync(["Dig out", "Concrete"]);
        await Expect(visit["#gantt .total"]).ToHaveTextAsync("4 to 12 · 250.00");
        await Expect(visit["#gantt .folded .critical"]).ToBeVisibleAsync();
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
        await visit.ShowTabAsync("Risk");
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
