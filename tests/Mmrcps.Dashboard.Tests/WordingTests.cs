namespace Mmrcps.Dashboard.Tests;

/// <summary>
/// The page knows a few of the server's sentences by their wording, in <c>lib/wording.js</c>. These tests have the
/// server say each of them, so one fails if a sentence changes.
/// </summary>
public sealed class WordingTests(Chromium chromium)
{
    [Fact]
    public async Task Notes_and_causes_name_the_pages_controls_and_no_flags()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Slab());
        await visit.TypeAsync("Status date", "5");
        await visit.TypeAsync("Deadline", "20");
        await visit.SubmitAsync("Replan");
        await Expect(visit["#notes"]).ToContainTextAsync("tick “As planned up to the status date”");

        await visit.TypeAsync("Status date", "");
        await visit.TypeAsync("Deadline", "10");
        await visit.SolveAsync("MU-1", outcome: "No schedule found");
        await Expect(visit["#cause"]).ToContainTextAsync("try the optimiser.");

        await visit.TypeAsync("Deadline", "5");
        await visit.SolveAsync("Optimiser", outcome: "No schedule exists");
        await Expect(visit["#cause"]).ToContainTextAsync("fewest days to take off, or offer measures such as overtime");
        await Expect(visit["#cause"]).Not.ToContainTextAsync("--");
    }

    [Fact]
    public async Task Faults_name_the_pages_controls()
    {
        var project = Projects.Slab();
        project.Uncertainty = new() { LowFactor = 1, HighFactor = 1.5 };
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.SetAsync("Time limit, seconds", "0");
        await visit["#method"].SelectOptionAsync("MU-1");
        await visit.ShowTabAsync("Risk");
        await visit.TypeAsync("Confidence, %", "80");
        await visit.ShowTabAsync("Measures");
        await visit.PressAsync("+ Overtime");
        await visit.TypeAsync("Crew, % of now", "0");

        await visit.PressAsync("Solve");

        await Expect(visit["main"]).ToContainTextAsync("For no change, leave it empty.");
        await Expect(visit["main"]).ToContainTextAsync("For no time limit, leave it empty.");
        await Expect(visit["main"]).ToContainTextAsync("cannot plan to a confidence. Use the optimiser.");
    }

    [Fact]
    public async Task A_download_names_the_box_that_links_waiting_work()
    {
        var project = Projects.Dated();
        project.Activities[2].Predecessors[0] = "dig";
        await using var visit = await Visit.SolvedAsync(chromium, project);

        await visit.DownloadAsync("Primavera");

        await Expect(visit["#notice"]).ToContainTextAsync("tick “Link work that waits for a resource”");
    }

    [Fact]
    public async Task The_note_on_whose_the_stages_are_is_beside_the_stages_alone()
    {
        var project = Projects.Slab();
        project.Deadline = 10;
        await using var visit = await Visit.SolvedAsync(chromium, project);

        await visit.StepAsync();

        await Expect(visit["#stages"]).ToContainTextAsync("and not of this one.");
        await Expect(visit["#summary"]).Not.ToContainTextAsync("stages");
    }

    [Fact]
    public async Task A_stored_project_keeps_its_placement_until_it_is_asked_to_go_early()
    {
        var project = Projects.Slab();
        project.Deadline = 20;
        await using var visit = await Visit.SolvedAsync(chromium, project);
        await Expect(visit["#figures .figure"].Nth(1)).ToHaveTextAsync("20");
        await Expect(visit["#notes"]).Not.ToContainTextAsync("placement");

        await visit.SubmitAsync("Place it early");

        await Expect(visit["#figures .figure"].Nth(1)).ToHaveTextAsync("12");
    }
}
