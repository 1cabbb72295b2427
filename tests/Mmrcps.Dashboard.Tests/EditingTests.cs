using System.Text;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>Changing the project in the page, and solving again.</summary>
public sealed class EditingTests(Chromium chromium)
{
    private const string SolveEdits = "Solve with these changes";

    [Fact]
    public async Task A_longer_duration_is_replanned_and_the_page_says_what_moved_and_what_it_cost()
    {
        await using var visit = await SolvedAsync(Projects.Slab());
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
        var project = Dated();
        await using var visit = await SolvedAsync(project);

        await visit.SelectAsync("Dig out");
        await visit.TypeAsync("Price of digger", "90.5");
        await visit.TypeAsync("Pinned start", "2027-03-02");
        await visit.Page.GetByLabel("Pinned bid").SelectOptionAsync("digger");
        foreach (var (label, text) in new[]
        {
            ("crew", "6"), ("Overhead a day", "25"), ("Due date", "2027-03-12"), ("Lateness a day", "80"),
            ("Bonus a day", "10"), ("Up to % under", "10"), ("Up to % over", "30"), ("Correlation, 0 to 1", "0.3"),
            ("Status date", "2027-03-02"),
        })
        {
            await visit.TypeAsync(label, text);
        }

        await visit.Page.GetByLabel("Placement").SelectOptionAsync("Late");

        project.Activities[0].Modes[1].FixedCost = 90.5;
        project.Activities[0].Pin = new() { ModeId = "digger", StartDate = "2027-03-02" };
        (project.Resources[0].Capacity, project.OverheadCost, project.StatusDate) = (6, 25, "2027-03-02");
        project.Due = new() { Date = "2027-03-12", LatenessCost = 80, EarlyBonus = 10 };
        project.Uncertainty = new() { LowFactor = 0.9, HighFactor = 1.3, Correlation = 0.3 };
        project.Placement = Placement.Unspecified;
        Assert.Equal(project, await DownloadAsync(visit, "Project as JSON"));
        Assert.Equal(project, await DownloadAsync(visit, "Project as xlsx"));
    }

    [Fact]
    public async Task Progress_is_recorded_in_the_bid_on_screen_and_the_rest_is_taken_as_planned()
    {
        await using var visit = await SolvedAsync(Dated());

        await visit.TypeAsync("Status date", "2027-03-10");
        await visit["#as-planned"].CheckAsync();
        await visit.SelectAsync("Pour");
        await visit.TypeAsync("Actual start", "2027-03-08");
        await visit.TypeAsync("Days left", "5");
        await visit.SubmitAsync(SolveEdits);

        await Expect(visit["#figures"]).ToContainTextAsync("18 Mar 20272 working days later");
        await Expect(visit["#gantt .flag.today"]).ToContainTextAsync("Status date 10 Mar 2027");
        await Expect(visit["#gantt .row .done"]).ToHaveCountAsync(2);
        Assert.Equal("barrow", (await visit.JobAsync()).Project.Activities[1].Pin.ModeId);
    }

    [Fact]
    public async Task A_fault_shows_beside_its_field_and_undo_takes_the_edit_back()
    {
        await using var visit = await SolvedAsync(Dated());
        await visit.SelectAsync("Pour");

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
        await using var visit = await SolvedAsync(Projects.Slab());
        await visit.TypeAsync("crew", "2");
        await visit.SubmitAsync("Replan", outcome: "No schedule exists");

        await visit.TypeAsync("crew", "3");
        await visit.SubmitAsync("Replan");

        await Expect(visit["#changes-state"]).ToHaveTextAsync("Nothing moved");
    }

    [Fact]
    public async Task With_hours_lengths_and_rates_are_typed_in_days()
    {
        var project = Dated();
        project.Calendar.PeriodMinutes = 30;
        project.Calendar.Hours.Add(
            [new() { From = "08:00", Until = "12:00" }, new WorkingHours { From = "13:00", Until = "17:00" }]);
        await using var visit = await SolvedAsync(project);
        await visit.SelectAsync("Cure");

        await Expect(visit["#facts"]).ToContainTextAsync("1 Mar 2027 14:00 to 1 Mar 2027 15:00");
        await visit.TypeAsync("Duration of wet", "1.5");
        await visit.TypeAsync("Overhead a day", "800");

        var edited = await DownloadAsync(visit, "Project as JSON");
        Assert.Equal((24, 50), (edited.Activities[2].Modes[0].Duration, edited.OverheadCost));
    }

    [Fact]
    public async Task A_stored_project_keeps_its_placement_until_it_is_asked_to_go_early()
    {
        var project = Projects.Slab();
        project.Deadline = 20;
        await using var visit = await SolvedAsync(project);
        await Expect(visit["#figures .figure"].Nth(1)).ToHaveTextAsync("20");

        await visit.SubmitAsync("Place it early");

        await Expect(visit["#figures .figure"].Nth(1)).ToHaveTextAsync("12");
    }

    [Fact]
    public async Task A_new_project_is_placed_early_and_gains_and_loses_activities()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.SubmitAsync("Start a new project");
        await visit["#structure summary"].ClickAsync();

        foreach (var added in new[] { "A2", "A3" })
        {
            await visit.SubmitAsync("Add an activity after");
            await Expect(visit["#details h2"]).ToHaveTextAsync(added);
        }

        await visit.PressAsync("Add a bid");
        await visit.SelectAsync("A2");
        await visit.SubmitAsync("Remove");

        var project = (await visit.JobAsync()).Project;
        Assert.Equal(Placement.Early, project.Placement);
        Assert.Equal(["A1"], project.Activities[1].Predecessors);
        Assert.Equal(2, project.Activities[1].Modes.Count);
        await Expect(visit["#gantt .name"]).ToHaveTextAsync(["First activity", "A3"]);
    }

    private static Project Dated()
    {
        var project = Projects.Slab();
        project.ClearDeadline();
        (project.Calendar, project.Placement) = (new Calendar { StartDate = "2027-03-01" }, Placement.Early);
        return project;
    }

    private static async Task<Project> DownloadAsync(Visit visit, string button)
    {
        var (name, content) = await visit.DownloadAsync(button);
        return ProjectFile.Read(content, name, ReadOptions.Default).Project;
    }

    private async Task<Visit> SolvedAsync(Project project)
    {
        var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.SolveAsync("Optimiser");
        return visit;
    }
}
