using Mmrcps.Server.Jobs;
using Mmrcps.V1;

namespace Mmrcps.Server.Tests.Jobs;

/// <summary>Jobs that start from another job.</summary>
public sealed class ParentTests
{
    [Fact]
    public async Task A_what_if_keeps_the_parents_options_and_is_compared_with_its_plan()
    {
        await using var server = await TestServer.StartAsync();
        var parent = await server.RunAsync(
            new() { Project = Samples.Shed(), Options = new() { Seed = 7, Threads = 2 }, Labels = { ["bid"] = "1" } });
        SubmitJobRequest request = new()
        {
            Parent = new() { JobId = parent.Id, Changes = new() { Deadline = 7 } },
            Options = new() { Threads = 1 },
            RequestId = "sooner",
        };

        var child = await server.RunAsync(request);
        await server.DeleteAsync(parent);

        var options = (await server.SubmittedAsync(child)).Options;
        Assert.Equal((parent.Id, 800, 300), (child.ParentJobId, child.TotalCost, child.Result.CostChange));
        Assert.Equal((7u, 1, 0), (options.Seed, options.Threads, child.Labels.Count));
        Assert.Equal(child, await server.SubmitAsync(request));
        await server.SubmitAsync(new(request) { RequestId = "" }).FailsAsync(ErrorReason.JobNotFound);
    }

    [Fact]
    public async Task Keeping_going_starts_from_the_best_so_far_of_a_job_that_still_runs()
    {
        await using var server = await TestServer.StartAsync();
        var parent = await server.GetAsync(await server.StartEndlessAsync());

        var child = await server.RunAsync(
            new() { Parent = new() { JobId = parent.Id }, Options = new() { TimeLimitSeconds = 0.01 } });

        Assert.InRange(child.TotalCost, 1, parent.TotalCost);
    }

    [Fact]
    public async Task Any_kind_of_job_starts_from_any_other()
    {
        await using var server = await TestServer.StartAsync();
        var options = new SolveOptions { Rule = Samples.Mt23, UnimprovedLimitSeconds = 60 };
        var ruled = await server.RunAsync(new() { Project = Samples.Shed(), Options = options });
        var again = await server.RunAsync(new() { Parent = new() { JobId = ruled.Id } });
        var unruled = new JobParent { JobId = ruled.Id, Clear = { "options.rule" } };
        var curve = await server.RunAsync(new() { Parent = unruled, Tradeoff = new() { MaxPoints = 4 } });
        var varied = new Project { Uncertainty = new() { HighFactor = 1.1 } };
        var shortest = new JobParent { JobId = curve.Id, PointNumber = 1, Changes = varied };
        var risk = await server.RunAsync(new() { Parent = shortest, Risk = new() { Runs = 100 } });
        var solve = await server.RunAsync(new() { Parent = new() { JobId = risk.Id } });

        Assert.Equal(ruled.Result.Schedule, again.Result.Schedule);
        Assert.Equal((4, 1), (curve.PointCount, risk.Risk.Risk.OnTimeProbability));
        Assert.Equal(500 - 1500, solve.Result.CostChange);
    }

    [Theory]
    [InlineData("""{ "project": {}, "parent": { "jobId": "ID" } }""", "project")]
    [InlineData("""{ "options": {}, "tradeoff": {}, "parent": { "jobId": "ID" } }""", "options")]
    [InlineData("""{ "tradeoff": { "maxPoints": 1 }, "parent": { "jobId": "ID" } }""", "tradeoff.max_points")]
    [InlineData("""{ "parent": {} }""", "parent.job_id")]
    [InlineData("""{ "parent": { "jobId": "ID", "pointNumber": 1 } }""", "parent.point_number")]
    [InlineData("""{ "parent": { "jobId": "ID", "clear": ["project.name", "project.nme"] } }""", "parent.clear[1]")]
    [InlineData("""{ "parent": { "jobId": "ID", "changes": { "deadline": -1 } } }""", "project.deadline")]
    [InlineData("""{ "parent": { "jobId": "ID", "clear": ["project"] } }""", "project")]
    [InlineData("""{ "parent": { "jobId": "ID" }, "labels": { "a b": "" } }""", "labels")]
    public async Task A_request_that_makes_no_sense_is_refused_by_its_field(string json, string path)
    {
        await using var server = await TestServer.StartAsync();
        var parent = await server.SubmitAsync(new() { Project = Samples.Shed() });

        var faults =
            await server.SubmitAsync(SubmitJobRequest.Parser.ParseJson(json.Replace("ID", parent.Id))).FaultsAsync();

        Assert.Equal([path], faults);
    }

    [Fact]
    public void Changes_are_merged_by_id_and_a_date_replaces_a_period()
    {
        var project = Samples.Shed();
        var changes = Project.Parser.ParseJson("""
            { "deadlineDate": "2030-01-07",
              "resources": [{ "id": "crew", "unitCost": 5 }, { "id": "crane" }], "activities": [
              { "id": "base", "modes": [{ "id": "hand", "demands": { "crane": 1 } }] },
              { "id": "roof", "predecessors": ["wall"], "modes": [{ "id": "2", "fixedCost": 900 }] },
              { "id": "wall" }] }
            """);

        Patch.Apply(project, changes, Probes.Token);

        Assert.Equal(
            Project.Parser.ParseJson("""
                { "name": "Shed", "deadlineDate": "2030-01-07",
                  "resources": [{ "id": "crew", "capacity": 3, "unitCost": 5 }, { "id": "crane" }], "activities": [
                  { "id": "base", "modes": [
                    { "id": "hand", "duration": 4, "fixedCost": 200, "demands": { "crew": 2, "crane": 1 } },
                    { "id": "mixer", "duration": 2, "fixedCost": 500 }] },
                  { "id": "roof", "predecessors": ["wall"], "modes": [
                    { "duration": 5, "fixedCost": 300 }, { "id": "2", "duration": 1, "fixedCost": 900 }] },
                  { "id": "wall" }] }
                """),
            project);
    }

    [Fact]
    public void A_path_clears_a_field_an_item_or_an_entry()
    {
        var project = Samples.Shed();
        string[] paths =
        [
            "deadlineDate", "due.period", """resources["crew"].capacity""", """activities["base"].modes["mixer"]""",
            """activities["base"].modes["hand"].demands["crew"]""", """activities["roof"].predecessors["base"]""",
            """activities["roof"].modes["1"]""",
        ];

        Assert.All(paths, path => Assert.Null(Patch.Clear(project, path)));

        Assert.Equal(
            Project.Parser.ParseJson("""
                { "name": "Shed", "resources": [{ "id": "crew" }], "activities": [
                  { "id": "base", "modes": [{ "id": "hand", "duration": 4, "fixedCost": 200 }] },
                  { "id": "roof", "modes": [{ "duration": 1, "fixedCost": 1000 }] }] }
                """),
            project);
    }

    [Theory]
    [InlineData("", "Write a path")]
    [InlineData("activities[0]", "Write a path")]
    [InlineData("due.perod", "Due has no field 'perod'")]
    [InlineData("activities.pin", "Name one item")]
    [InlineData("""activities["wall"]""", "There is no 'wall' in activities")]
    [InlineData("""name["x"]""", "not a list")]
    [InlineData("name.x", "has no fields")]
    public void A_path_that_names_nothing_is_explained(string path, string words) =>
        Assert.Contains(words, Patch.Clear(Samples.Shed(), path));
}
