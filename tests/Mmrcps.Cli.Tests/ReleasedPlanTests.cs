using System.IO.Compression;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests;

/// <summary>
/// Release 34c426d wrote these plans, the projects that it read from them and their results. Never write them again.
/// </summary>
public sealed class ReleasedPlanTests : IDisposable
{
    private readonly Workspace work = new();

    public ReleasedPlanTests() =>
        ZipFile.ExtractToDirectory(Repository.PathOf("tests/Mmrcps.Cli.Tests/plans-34c426d.zip"), work.PathOf("."));

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("xer")]
    [InlineData("xml")]
    public async Task A_plan_opens_whole_and_its_result_is_still_valid_at_the_same_cost(string format)
    {
        await work.RunAsync($"convert plan.{format} today.json");
        var run = await work.RunAsync($"verify plan.{format} result-{format}.json");

        Assert.Equal(Read($"plan-{format}.json"), Read("today.json"));
        Assert.Equal(0, run.Code);
        Assert.Contains("32,740.00", run.Out);
    }

    // That release did not keep Primavera's finish milestones to their calendars' working time.
    private Project Read(string name) => Project.Parser.ParseJson(
        work.Read(name).Replace("PLACEMENT_WORKING_TIME", "PLACEMENT_UNSPECIFIED", StringComparison.Ordinal));
}
