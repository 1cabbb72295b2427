namespace Mmrcps.Dashboard.Tests;

public sealed class FindingTests(Chromium chromium)
{
    [Fact]
    public async Task Activities_are_found_by_id_name_code_and_resource_and_keep_their_groups()
    {
        var project = Projects.Estate(10);
        project.Resources[1].Name = "Erectors";
        await using var visit = await Visit.SolvedAsync(chromium, project);

        (string, int)[] searches =
            [("joinery 3.1", 6), ("Zone: East", 100), ("erectors", 70), ("west f2", 25), ("a712", 1)];
        foreach (var (text, count) in searches)
        {
            await visit["#search"].ClearAsync();
            await visit["#search"].PressSequentiallyAsync(text);
            await Expect(visit["#caption"]).ToHaveTextAsync($"{count} of 200 activities");
        }

        await Expect(visit["#gantt :is(.id, .name)"]).ToHaveTextAsync(["Block 7", "A712", "Steel 7.12"]);
        await visit["#search"].PressAsync("Enter");
        await visit.PressAsync("Steel 7.13");
        await Expect(visit["#gantt .selected .id"]).ToHaveTextAsync("A713");
        await Expect(visit["#gantt .selected"]).ToBeInViewportAsync();
        await Expect(visit["#search"]).ToBeEmptyAsync();
    }

    [Fact]
    public async Task Filters_leave_the_critical_the_late_the_next_weeks_and_the_changed()
    {
        var project = Projects.Estate(3);
        project.Activities[2].Due = new() { Date = "2027-03-31" };
        await using var visit = await Visit.SolvedAsync(chromium, project);
        var ids = visit["#gantt .id"];

        await visit["#filter"].SelectOptionAsync("Critical");
        await Expect(visit["#caption"]).ToHaveTextAsync("22 of 60 activities");
        await visit["#filter"].SelectOptionAsync("Late");
        await Expect(ids).ToHaveTextAsync(["A100", "A101", "A102"]);
        await visit["#filter"].SelectOptionAsync("Next 2 weeks");
        await Expect(ids).ToHaveTextAsync(["A100", "A200", "A300"]);

        await visit["#search"].FillAsync("A118");
        await visit["#filter"].SelectOptionAsync("All work");
        await visit.SelectAsync("Joinery 1.18");
        await visit["#own-bids input[type=number]"].First.FillAsync("11");
        await visit.SubmitAsync("Replan");
        await visit.PressAsync("Show all");
        await visit["#filter"].SelectOptionAsync("Changed");
        await Expect(ids).ToHaveTextAsync(["A118", "A119"]);
    }

    [Fact]
    public async Task An_activity_that_a_note_or_a_cause_names_is_a_link_to_its_row()
    {
        var project = Projects.Estate(10);
        project.Activities[150].Due = new() { Date = "2027-03-31" };
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await visit["#levels"].SelectOptionAsync("Level 1");

        await visit["#notes a"].ClickAsync();
        await Expect(visit["#gantt .selected .id"]).ToHaveTextAsync("A810");
        await Expect(visit["#gantt .selected"]).ToBeInViewportAsync();

        await visit.TypeAsync("Deadline", "2027-12-01");
        await visit.SubmitAsync("Solve", outcome: "No schedule exists");
        await visit["#cause a"].First.ClickAsync();
        await Expect(visit["#gantt .selected .id"]).ToHaveTextAsync("A100");
    }
}
