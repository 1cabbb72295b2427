using System.Text;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>Changing the project in the page, and solving again.</summary>
public sealed class EditingTests(Chromium chromium)
{
    private const string SolveEdits = "Solve with these changes";

    [Fact]
    public async Task A_longer_duration_is_replanned_and_the_page_says_what_moved_and_what_it_cost()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.SelectAsync("Pour");

        await visit.TypeAsync("Duration of barrow · Acme", "8");
        await Expect(visit["#edited"]).ToBeVisibleAsync();
        await visit.SubmitAsync(SolveEdits);

        await Expect(visit["#edited"]).ToBeHiddenAsync();
        await Expect(visit["#changes-state"]).ToHaveTextAsync("2 activities changed · +60.00 in all");
        await Expect(visit["#change-list li"]).ToHaveTextAsync(
        [
            "Dig out+60.00Now digger, was spade. Ends 2 periods earlier",
            "PourStarts 2 periods earlier",
        ]);
        await Expect(visit["#gantt .row .baseline"]).ToHaveCountAsync(3);
        Assert.Contains(
            "Now digger, was spade", Encoding.UTF8.GetString((await visit.DownloadAsync("Report")).Content));
    }

    [Fact]
    public async Task Every_edit_is_in_the_downloaded_project_and_the_rest_is_as_it_was()
    {
        var project = Projects.Dated();
        await using var visit = await Visit.SolvedAsync(chromium, project);

        await visit.SelectAsync("Dig out", "Pin");
        await visit.TypeAsync("Price of digger", "90.5");
        await visit.TypeAsync("Pinned start", "2027-03-02");
        await visit.Page.GetByLabel("Pinned bid").SelectOptionAsync("digger");
        await visit.SetAsync("Overhead a day", "25");
        await visit.SetAsync("Due date", "2027-03-12");
        await visit.SetAsync("Lateness a day", "80");
        await visit.SetAsync("Bonus a day", "10");
        await visit.TypeAsync("Status date", "2027-03-02");
        await visit.ShowTabAsync("Resources");
        await visit.TypeAsync("Limit", "6");
        await visit.ShowTabAsync("Risk");
        await visit.TypeAsync("Up to % under", "10");
        await visit.TypeAsync("Up to % over", "30");
        await visit.TypeAsync("Correlation, 0 to 1", "0.3");

        await visit.Page.GetByLabel("Placement").SelectOptionAsync("Late");

        project.Activities[0].Modes[1].FixedCost = 90.5;
        project.Activities[0].Pin = new() { ModeId = "digger", StartDate = "2027-03-02" };
        (project.Resources[0].Capacity, project.OverheadCost, project.StatusDate) = (6, 25, "2027-03-02");
        project.Due = new() { Date = "2027-03-12", LatenessCost = 80, EarlyBonus = 10 };
        project.Uncertainty = new() { LowFactor = 0.9, HighFactor = 1.3, Correlation = 0.3 };
        project.Placement = Placement.Late;
        Assert.Equal(project, await visit.DownloadProjectAsync());
        Assert.Equal(project, await visit.DownloadProjectAsync("Project as xlsx"));
    }

    [Fact]
    public async Task Progress_is_recorded_and_the_rest_is_taken_as_planned()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Dated());

        await visit.TypeAsync("Status date", "2027-03-10");
        await visit["#as-planned"].CheckAsync();
        await visit.SelectAsync("Pour", "Progress");
        await visit.TypeAsync("Actual start", "2027-03-08");
        await visit.TypeAsync("Days left", "5");
        await visit.SubmitAsync(SolveEdits);

        await Expect(visit["#figures"]).ToContainTextAsync("18 Mar 20272 working days later");
        await Expect(visit["#gantt .flag.today"]).ToContainTextAsync("Status date 10 Mar 2027");
        await Expect(visit["#gantt .row .done"]).ToHaveCountAsync(2);
        Assert.Equal("2027-03-04", (await visit.JobAsync()).Project.Activities[0].Progress.ActualFinishDate);
    }

    [Fact]
    public async Task A_fault_shows_beside_its_field_and_undo_takes_the_edit_back()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Dated());
        await visit.SelectAsync("Pour", "Pin");

        await visit.TypeAsync("Pinned start", "2027-03-06");
        await visit.PressAsync(SolveEdits);
        await Expect(visit["#editor .error:visible"]).ToContainTextAsync("a Saturday, is not a working day");
        await visit.PressAsync("Undo");

        await Expect(visit.Page.GetByLabel("Pinned start")).ToHaveValueAsync("");
        await Expect(visit["#edited"]).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_replan_that_fails_leaves_its_baseline_for_the_next()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.ShowTabAsync("Resources");
        await visit.TypeAsync("Limit", "2");
        await visit.SubmitAsync("Replan", outcome: "No schedule exists");

        await visit.TypeAsync("Limit", "3");
        await visit.SubmitAsync("Replan");

        await Expect(visit["#changes-state"]).ToHaveTextAsync("Nothing moved");
    }

    [Fact]
    public async Task With_hours_lengths_and_rates_are_typed_in_days()
    {
        var project = Projects.Dated();
        project.Calendar.PeriodMinutes = 30;
        project.Calendar.Hours.Add(
            [new() { From = "08:00", Until = "12:00" }, new WorkingHours { From = "13:00", Until = "17:00" }]);
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await visit.SelectAsync("Cure");

        await Expect(visit["#facts"]).ToContainTextAsync("1 Mar 2027 14:00 to 1 Mar 2027 15:00");
        await visit.TypeAsync("Duration of wet", "1.5");
        await visit.SetAsync("Overhead a day", "800");

        var edited = await visit.DownloadProjectAsync();
        Assert.Equal((24, 50), (edited.Activities[2].Modes[0].Duration, edited.OverheadCost));
    }

    [Fact]
    public async Task A_new_project_is_placed_early_and_gains_and_loses_activities()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.SubmitAsync("Start a new project");
        foreach (var added in new[] { "A2", "A3" })
        {
            await visit.SubmitAsync("Add an activity after");
            await Expect(visit["#details h2"]).ToHaveTextAsync(added);
        }

        await visit.PressAsync("Add a bid");
        await visit.SelectAsync("A2");
        await visit.SubmitAsync("Remove it");

        var project = (await visit.JobAsync()).Project;
        Assert.Equal(Placement.Early, project.Placement);
        Assert.Equal(["A1"], project.Activities[1].Predecessors);
        Assert.Equal(2, project.Activities[1].Modes.Count);
        await Expect(visit["#gantt .name"]).ToHaveTextAsync(["First activity", "A3"]);
    }

    [Fact]
    public async Task A_double_click_leaves_the_chart_a_row_for_each_activity()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Dated());
        await visit.SelectAsync("Cure", "Name");

        await visit.Button("Add an activity after").EvaluateAsync("button => { button.click(); button.click(); }");

        await Expect(visit["#project-size"]).ToHaveTextAsync("5 activities");
        await Expect(visit.Bars).ToHaveCountAsync(5);
    }

    [Fact]
    public async Task Bids_are_added_named_and_removed_and_a_pin_follows_its_bid()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.SelectAsync("Dig out", "Pin");
        await visit.Field("Pinned bid").SelectOptionAsync("digger");

        await visit.Field("Name of digger").FillAsync("excavator");
        await visit.PressAsync("Add a bid");
        await visit.TypeAsync("Name of mode 3", "hired");
        await visit.PressAsync("Remove spade");

        var dig = (await visit.DownloadProjectAsync()).Activities[0];
        Assert.Equal(["excavator", "hired"], dig.Modes.Select(mode => mode.Id));
        Assert.Equal("excavator", dig.Pin.ModeId);
    }

    [Fact]
    public async Task A_link_is_eased_at_a_price_and_the_overlap_can_be_struck_out()
    {
        var project = Projects.Slab();
        (project.Deadline, project.Resources[0].Capacity) = (11, 6);
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await visit.SelectAsync("Cure", "Links");

        await visit.TypeAsync("May overlap by, periods", "1");
        await visit.TypeAsync("At a price of", "15");
        await visit.SubmitAsync("Solve");
        await Expect(visit["#decisions .amount"]).ToHaveTextAsync(["+15.00"]);
        await visit.SubmitAsync("Strike out");
        await Expect(visit["#decisions .amount"]).ToHaveTextAsync(["+60.00"]);
        await visit.SubmitAsync("Allow again");

        await Expect(visit["#figures .figure"].First).ToHaveTextAsync("365.00");
    }

    [Fact]
    public async Task Striking_out_an_overlap_leaves_the_measures_offer_on_the_links_beside_it()
    {
        var project = Projects.Slab();
        (project.Deadline, project.Resources[0].Capacity) = (11, 6);
        project.Measures.Add(new Measure { Id = "early", Overlap = new() { Periods = 2, Cost = 5 } });
        project.Activities.Add(
            new Activity { Id = "seal", Predecessors = { "pour" }, Modes = { new Mode { Duration = 3 } } });
        await using var visit = await Visit.SolvedAsync(chromium, project);
        var decisions = visit["#decisions li > p:first-child"];
        await Expect(decisions).ToHaveTextAsync(["Overlap 'Pour' (pour) with 'Dig out' (dig) by up to 2 periods"]);

        await visit.SubmitAsync("Strike out");
        await visit.TypeAsync("Deadline", "12");
        await visit.SubmitAsync("Solve");

        // The measure gives this link half of the shorter activity.
        await Expect(decisions).ToHaveTextAsync(["Overlap 'seal' with 'Pour' (pour) by up to 1 period"]);
        await Expect(visit["#decisions .amount"]).ToHaveTextAsync(["+5.00"]);
    }

    [Fact]
    public async Task Striking_out_one_of_two_overlaps_into_an_activity_leaves_the_other()
    {
        var project = Projects.Slab();
        (project.Deadline, project.Resources[0].Capacity) = (5, 9);
        project.Activities[1].Predecessors.Clear();
        project.Activities[1].Modes[0].Duration = 4;
        project.Activities[2].Predecessors.Clear();
        project.Activities[2].Links.Add(project.Activities.Take(2).Select(
            before => new Link { Predecessor = before.Id, Overlaps = { new Overlap { Periods = 1, Cost = 5 } } }));
        await using var visit = await Visit.SolvedAsync(chromium, project);

        await visit.SubmitAsync(visit["#decisions li:has-text('Dig out') button"]);

        await Expect(visit["#decisions .amount"]).ToHaveTextAsync(["+60.00", "+5.00"]);
    }

    [Fact]
    public async Task Hire_prices_are_set_for_a_resource_and_are_in_the_cost()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.ShowTabAsync("Resources");

        await visit.TypeAsync("To bring one", "20");
        await visit.TypeAsync("On site now", "1");
        await visit.SubmitAsync(SolveEdits);

        await Expect(visit["#costs div"]).ToHaveTextAsync(["Work350.00", "Mobilisation40.00"]);
        await Expect(visit["#resource-terms .hint"]).ToHaveTextAsync("Peak 3 · 3 hired, 0 to 12 · 40.00 to bring");
    }

    [Fact]
    public async Task A_maximum_lag_and_a_risk_event_are_set_and_the_risk_names_them()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.SelectAsync("Cure", "Links");
        await visit.TypeAsync("Add a maximum lag from", "dig");
        await visit.TypeAsync("At most, periods", "6");

        await visit.ShowTabAsync("Risk");
        await visit.PressAsync("Add an event");
        await visit.TypeAsync("Event", "Frost");
        await visit.TypeAsync("Chance, %", "100");
        await visit.TypeAsync("Delay, periods", "2");
        await visit.TypeAsync("Add work that it delays", "Pour");
        await visit.SubmitAsync(SolveEdits);

        await Expect(visit["#outlook"]).ToContainTextAsync("100% of them break a maximum lag");
        await Expect(visit["#drivers tbody tr > *"]).ToHaveTextAsync(["Frost (event)", "100%", "2 periods"]);
    }
}
