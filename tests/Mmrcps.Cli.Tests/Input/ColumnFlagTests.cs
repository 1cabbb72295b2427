namespace Mmrcps.Cli.Tests.Input;

public sealed class ColumnFlagTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task The_flags_of_a_refusal_read_the_file_when_they_are_pasted_into_a_shell()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        work.Write("list.csv", "Namn,Antal dagar,Efter,Eva's $score\nGrund,3,,8\nTak,5,Grund,2");

        var refused = await work.RunAsync("solve list.csv");
        var flags = refused.Errors[^1].Split("These flags would read the file: ")[1];
        var run = await Workspace.RunAsync(
            work.StartInfo("sh", ["-c", $"{Workspace.InShell} solve list.csv --format json {flags}"]));

        Assert.Equal(2, refused.Code);
        Assert.EndsWith("To read 'Namn' as 'Activity', use --column 'Namn=Activity'.", refused.Errors[0]);
        Assert.Equal(8, run.Result.Schedule.Finish);
    }

    [Fact]
    public async Task A_flag_with_no_meaning_is_bad_usage()
    {
        var run = await work.RunAsync("solve shed.json --column Owner");

        Assert.Equal(2, run.Code);
        Assert.Contains("--column takes a heading and its meaning", run.Error);
    }
}
