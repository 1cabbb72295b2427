namespace Mmrcps.Cli.Tests.Input;

public sealed class RaiseLimitsTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Every_overload_is_listed_at_once_and_the_flag_that_is_offered_lifts_them_all()
    {
        work.Variables["COLUMNS"] = "400";
        work.Write(
            "yard.csv", "Resource,Capacity\nhoist,1\nsaw,1\n\nActivity,Duration,Resources\na,2,hoist[4]\nb,3,saw[2]");

        var refused = await work.RunAsync("solve yard.csv");
        var raised = await work.RunAsync("solve yard.csv --raise-limits --format json");

        Assert.Equal(1, refused.Code);
        Assert.Matches("(?s)'hoist'.*'saw'.*--raise-limits", refused.Out);
        Assert.Equal(3, raised.Result.Schedule.Finish);
        Assert.Contains("yard.csv: The limit of 'hoist' is raised from 1 to 4, which 'a' needs.", raised.Result.Notes);
    }
}
