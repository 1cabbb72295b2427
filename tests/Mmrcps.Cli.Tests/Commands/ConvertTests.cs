using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class ConvertTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_project_comes_back_through_every_format()
    {
        foreach (var files in new[] { "shed.json a.csv", "a.csv b.XLSX", "b.XLSX c.json" })
            Assert.Equal(0, (await workspace.RunAsync($"convert {files}")).Code);

        Assert.Equal(Project.Parser.ParseJson(Workspace.Shed), Project.Parser.ParseJson(workspace.Read("c.json")));
    }

    [Fact]
    public async Task A_faulty_sheet_gets_every_fault_and_replaces_nothing()
    {
        workspace.Write("bad.csv", "Activity,Duration,Predecessors\nbase,soon\nroof,2,bass");

        var outcome = await workspace.RunAsync("convert bad.csv shed.json");

        Assert.Equal(2, outcome.Code);
        Assert.Collection(
            outcome.Errors,
            error => Assert.Contains("cell B2: 'soon' is not a number", error),
            error => Assert.Matches("cell C3: .*Did you mean 'base'", error));
        Assert.Equal(Workspace.Shed, workspace.Read("shed.json"));
    }

    [Theory]
    [InlineData("convert shed.json shed.mm", ".xlsx, .csv or .json")]
    [InlineData("convert shed.json ./shed.json", "the project's own file")]
    [InlineData("convert shed.json absent/shed.csv", "does not exist")]
    [InlineData("new shed.json", "give --force")]
    public async Task A_bad_target_is_refused(string arguments, string cause)
    {
        var outcome = await workspace.RunAsync(arguments);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error);
        Assert.Equal(Workspace.Shed, workspace.Read("shed.json"));
    }

    [Fact]
    public async Task The_starter_sheet_saved_by_LibreOffice_becomes_a_report()
    {
        var office = Repository.Program("soffice");
        await workspace.RunAsync("new");
        var profile = $"-env:UserInstallation={new Uri(workspace.PathOf("profile"))}";
        await Workspace.RunAsync(workspace.StartInfo(
            office, [profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "project.xlsx"]));

        var outcome = await workspace.RunAsync("solve saved/project.xlsx --output plan.html --output plan.csv");

        Assert.Equal(0, outcome.Code);
        Assert.Contains("Raise the frame", workspace.Read("plan.html"));
        Assert.Equal(0, (await workspace.RunAsync("verify project.xlsx plan.csv")).Code);
    }
}
