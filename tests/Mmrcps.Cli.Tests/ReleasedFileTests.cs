using System.IO.Compression;
using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests;

/// <summary>The releases wrote these files with <c>convert</c> and <c>solve</c>. Never write them again.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("09ac836", "json", "1,885,422.88")]
    [InlineData("09ac836", "csv", "1,885,422.88")]
    [InlineData("09ac836", "xlsx", "1,885,422.88")]
    [InlineData("34c426d", "json", "705,300.00")]
    [InlineData("34c426d", "csv", "705,300.00")]
    [InlineData("34c426d", "xlsx", "705,300.00")]
    public async Task A_project_opens_whole_and_its_result_is_still_valid_at_the_same_cost(
        string release, string format, string cost)
    {
        await ZipFile.ExtractToDirectoryAsync(
            Repository.PathOf($"tests/Mmrcps.Cli.Tests/files-{release}.zip"),
            work.PathOf("."),
            TestContext.Current.CancellationToken);

        await work.RunAsync($"convert project.{format} today.json");
        var run = await work.RunAsync($"verify project.{format} result.{format}");

        Assert.Equal(Project("project.json"), Project("today.json"));
        Assert.Equal(0, run.Code);
        Assert.Contains(cost, run.Out);
    }

    private V1.Project Project(string name) => V1.Project.Parser.ParseJson(work.Read(name));
}
