using System.Text;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>Nothing that the user has typed is lost without a word.</summary>
public sealed class KeepingTests(Chromium chromium)
{
    [Fact]
    public async Task Unsolved_edits_last_through_a_reload_and_new_asks_before_it_drops_them()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.TypeAsync("Deadline", "11");

        await visit.PressAsync("New");
        await visit.PressAsync("Keep working");
        await visit.ReloadAsync(hasEdits: true);

        await Expect(visit["#deadline"]).ToHaveValueAsync("11");
        await Expect(visit["#edited"]).ToBeVisibleAsync();
        await visit.PressAsync("New");
        await visit.PressAsync("Discard the edits");
        await Expect(visit["#project-name"]).ToHaveTextAsync("New project");
    }

    [Fact]
    public async Task Closing_the_tab_asks_first_until_the_edits_are_solved()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit["#deadline"].ClearAsync();
        await visit["#deadline"].PressSequentiallyAsync("11");
        var question = visit.NextDialogAsync();

        await visit.Page.CloseAsync(new() { RunBeforeUnload = true });
        await (await question).DismissAsync();

        await Expect(visit["#edited"]).ToBeVisibleAsync();
        await visit.SubmitAsync("Solve");
        Assert.Equal(11, (await visit.JobAsync()).Project.Deadline);
        await visit.Page.GotoAsync("about:blank");
    }

    [Theory]
    [InlineData("Price of wet", "-5", "It cannot be below 0.")]
    [InlineData("Duration of wet", "2.5", "It must be a whole number.")]
    public async Task A_figure_that_cannot_be_taken_stays_with_the_reason_and_holds_up_the_solve(
        string label, string text, string reason)
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        var link = visit.Page.Url;
        await visit.SelectAsync("Cure");
        await visit.TypeAsync(label, text);
        await visit.PressAsync("Close");

        await visit.PressAsync("Solve");

        await Expect(visit.Field(label)).ToBeFocusedAsync();
        await Expect(visit.Field(label)).ToHaveValueAsync(text);
        await Expect(visit["#editor .error:visible"]).ToHaveTextAsync(reason);
        Assert.Equal(link, visit.Page.Url);
        await visit.TypeAsync(label, "1");
        await visit.SubmitAsync("Solve");
    }

    [Fact]
    public async Task Progress_pins_the_bid_on_show_only_for_as_long_as_it_is_there()
    {
        var project = Projects.Slab();
        project.Deadline = 10;
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await visit.SelectAsync("Dig out", "Progress", "Pin");

        await visit.TypeAsync("% complete", "50");
        await Expect(visit.Field("Pinned bid")).ToHaveValueAsync("digger");
        await visit.TypeAsync("% complete", "");

        Assert.Equal(project, await visit.DownloadProjectAsync());
    }

    [Fact]
    public async Task A_dropped_sheet_of_choices_is_added_to_the_project_and_its_edits()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.TypeAsync("Deadline", "11");

        await visit.DropAsync("bids.csv", Encoding.UTF8.GetBytes("Activity,Mode,Duration,Cost\ncure,heated,1,70\n"));
        await Expect(visit["#notice"]).ToContainTextAsync("bids.csv is added to the project.");
        await visit.SubmitAsync("Solve");

        await Expect(visit["#figures .figure"]).ToHaveTextAsync(["370.00", "11", "1 period"]);
        await Expect(visit["#deadline"]).ToHaveValueAsync("11");
    }

    [Fact]
    public async Task A_time_limit_is_in_view_and_goes_with_its_project()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await visit.SetAsync("Time limit, seconds", "700");
        await visit.SubmitAsync("Solve");
        await Expect(visit["#more"]).ToContainTextAsync("700 s");

        await visit.OpenAsync(Projects.Dated());
        await visit.SubmitAsync("Solve");

        Assert.False((await visit.JobAsync()).Options.HasTimeLimitSeconds);
    }

    [Fact]
    public async Task Progress_that_is_taken_as_planned_is_in_the_download_and_in_the_next_update_after_a_reload()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Dated());
        await visit.TypeAsync("Status date", "2027-03-09");
        await visit["#as-planned"].CheckAsync();
        var first = await visit.DownloadProjectAsync();
        await visit.SubmitAsync("Replan");

        await visit.ReloadAsync();
        await visit.ShowsAsync();
        await visit.TypeAsync("Status date", "2027-03-16");
        await visit["#as-planned"].CheckAsync();
        await visit.SubmitAsync("Replan");

        var dug = new Progress { ActualStartDate = "2027-03-01", ActualFinishDate = "2027-03-04" };
        Assert.Equal(
            [dug, new() { ActualStartDate = "2027-03-05", RemainingDuration = 4 }, null],
            first.Activities.Select(activity => activity.Progress));
        Assert.Equal(
            [
                dug,
                new() { ActualStartDate = "2027-03-05", ActualFinishDate = "2027-03-12" },
                new() { ActualStartDate = "2027-03-15", RemainingDuration = 1 },
            ],
            (await visit.JobAsync()).Project.Activities.Select(activity => activity.Progress));
    }

    [Fact]
    public async Task An_actual_finish_clears_the_days_that_were_left()
    {
        var project = Projects.Dated();
        project.StatusDate = "2027-03-03";
        project.Activities[0].Progress = new() { ActualStartDate = "2027-03-01", RemainingDuration = 2 };
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await visit.TypeAsync("Status date", "2027-03-08");
        await visit.SelectAsync("Dig out", "Progress");

        await visit.TypeAsync("Actual finish", "2027-03-05");
        await visit.SubmitAsync("Replan");

        Assert.Equal(
            new() { ActualStartDate = "2027-03-01", ActualFinishDate = "2027-03-05" },
            (await visit.JobAsync()).Project.Activities[0].Progress);
    }
}
