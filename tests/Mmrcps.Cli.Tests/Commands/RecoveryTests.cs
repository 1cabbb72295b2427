using System.Text.Json;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class RecoveryTests : IDisposable
{
    private readonly Workspace work = new();

    public RecoveryTests()
    {
        work.Write("march.json", Plan(frameHours: 80));
        work.Write("april.json", Plan(frameHours: 160));
    }

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Changes_gives_the_slip_and_its_cause_in_days()
    {
        var text = (await work.RunAsync("changes march.json april.json")).Out;
        var json = JsonElement.Parse((await work.RunAsync("changes march.json april.json --format json")).Out);

        Assert.Contains("from 2027-03-19 to 2027-04-02, which is 10 working days later.", text);
        Assert.Contains("+10  duration  'frame' now takes 20 working days, not 10 working days", text);
        Assert.Equal(80, json.GetProperty("finishChange").GetInt32());
    }

    [Fact]
    public async Task A_fault_in_either_update_names_its_file()
    {
        work.Write("bad.json", """{ "activities": [{ "id": "a" }] }""");

        Assert.StartsWith("error: bad.json:1:", (await work.RunAsync("changes march.json bad.json")).Error);
        Assert.StartsWith("error: bad.json:1:", (await work.RunAsync("changes bad.json march.json")).Error);
    }

    [Fact]
    public async Task A_plan_can_be_the_baseline_and_the_slip_is_in_working_days() => Assert.Contains(
        "finishes 10 working days later", (await work.RunAsync("solve april.json --baseline march.json")).Out);

    [Fact]
    public async Task A_deadline_that_cannot_be_met_points_to_shortening_and_to_measures() => Assert.Matches(
        @"(?s)--shorten.*'mmrcps\s+choices'.*--with",
        (await work.RunAsync("solve april.json --deadline 2027-03-26")).Out);

    [Fact]
    public async Task Shorten_says_which_days_to_take_off()
    {
        var text = (await work.RunAsync("solve april.json --deadline 2027-03-26 --shorten 25%")).Out;

        Assert.Contains("Doing nothing, it would finish on 2 Apr 2027, 5 working days later.", text);
        Assert.Matches("Take [45] working days off 'frame'", text);
        Assert.Contains("Days off  5", text);
    }

    [Fact]
    public async Task Days_that_are_taken_off_are_never_called_a_cost()
    {
        var text = (await work.RunAsync(
            "solve april.json --deadline 2027-03-31 --shorten 25% --uncertainty 0.9,1.2 --confidence 90%")).Out;

        Assert.Matches(@"Safety +takes \d more days off", text);
        Assert.DoesNotMatch(@"costs? \d", text);
    }

    private static string Plan(int frameHours) => $$"""
        {
          "calendar": { "startDate": "2027-03-01", "periodMinutes": 60,
              "hours": [{ "from": "08:00", "until": "16:00" }] },
          "activities": [
            { "id": "dig", "modes": [{ "duration": 40 }] },
            { "id": "frame", "predecessors": ["dig"], "modes": [{ "duration": {{frameHours}} }] }]
        }
        """;
}
