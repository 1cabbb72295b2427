using System.IO.Compression;
using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests;

/// <summary>The first release wrote these files with <c>convert</c> and <c>solve</c>. Never write them again.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly Workspace work = new();

    public ReleasedFileTests() => ZipFile.ExtractToDirectory(
        Repository.PathOf("tests/Mmrcps.Cli.Tests/released-files.zip"), work.PathOf("."));

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task A_project_opens_whole_and_its_result_is_still_valid_at_the_same_cost(string format)
    {
        await work.RunAsync($"convert project.{format} today.json");
        var run = await work.RunAsync($"verify project.{format} result.{format}");

        Assert.Equal(Project("project.json"), Project("today.json"));
        Assert.Equal(0, run.Code);
        Assert.Contains("1,885,422.88", run.Out);
    }

    private V1.Project Project(string name) => V1.Project.Parser.ParseJson(work.Read(name));
}
